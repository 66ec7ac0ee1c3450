package io.giftiff.bench;

import io.giftiff.testing.Plugins;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** One vendor's plugin from memory to memory: it decodes every image, and encodes the first. */
@State(Scope.Thread)
public class PluginBenchmark {
  @Param("")
  public String file;

  @Param public Plugins plugin;

  private String format;
  private byte[] bytes;
  private BufferedImage image;
  private ImageWriteParam param;

  @Setup
  public void load() throws IOException {
    Input input = Input.of(file);
    format = input.format();
    bytes = Files.readAllBytes(input.file());
    image = input.firstImage();
    param = Input.param(plugin, format, input.compression());
  }

  @Benchmark
  public void decode(Blackhole images) throws IOException {
    ImageReader reader = plugin.reader(format, bytes);
    for (int index = 0, count = reader.getNumImages(true); index < count; index++) {
      images.consume(reader.read(index));
    }
    reader.dispose();
  }

  @Benchmark
  public byte[] encode() throws IOException {
    return plugin.write(format, image, param);
  }
}

package io.giftiff.bench;

import io.giftiff.testing.Plugins;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.FileImageOutputStream;
import javax.imageio.stream.ImageOutputStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Our plugin on a file's first image, by the routes that a program can take to it. */
@State(Scope.Thread)
public class RouteBenchmark {
  @Param("")
  public String file;

  private Input input;
  private byte[] bytes;
  private BufferedImage image;
  private ImageWriteParam param;
  private Path target;

  @Setup
  public void load() throws IOException {
    input = Input.of(file);
    bytes = Files.readAllBytes(input.file());
    image = input.firstImage();
    param = Input.param(Plugins.OURS, input.format(), input.compression());
    target = Files.createTempFile("giftiff", "." + input.format());
  }

  @TearDown
  public void deleteTarget() throws IOException {
    Files.delete(target);
  }

  @Benchmark
  public BufferedImage readMemory() throws IOException {
    return Plugins.OURS.read(input.format(), bytes);
  }

  @Benchmark
  public BufferedImage readFile() throws IOException {
    return ImageIO.read(input.file().toFile());
  }

  @Benchmark
  public BufferedImage readStream() throws IOException {
    return ImageIO.read(new ByteArrayInputStream(bytes));
  }

  @Benchmark
  public byte[] writeMemory() throws IOException {
    return Plugins.OURS.write(input.format(), image, param);
  }

  @Benchmark
  public void writeFile() throws IOException {
    try (ImageOutputStream out = new FileImageOutputStream(target.toFile())) {
      ImageWriter writer = Plugins.OURS.writer(input.format());
      writer.setOutput(out);
      writer.write(null, new IIOImage(image, null, null), param);
    }
  }
}

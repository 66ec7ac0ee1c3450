package io.giftiff;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.gif.GifWriteParam;
import io.giftiff.plugin.Parallelism;
import io.giftiff.testing.Plugins;
import io.giftiff.testing.Processes;
import io.giftiff.testing.Textures;
import io.giftiff.tiff.TiffWriteParam;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.plugins.tiff.TIFFTagSet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One large strip or GIF frame is encoded in pieces, on several threads. */
class LargeChunksTest {
  private static final int WIDTH = 1531;
  private static final int HEIGHT = 3001;

  @TempDir Path folder;

  private interface Writing {
    byte[] on(Parallelism parallelism) throws IOException;
  }

  @ParameterizedTest
  @CsvSource({"LZW,NONE", "LZW,HORIZONTAL", "Deflate,NONE", "Deflate,HORIZONTAL"})
  void aStripIsTheSameOnAnyThreads(String compression, TiffWriteParam.Predictor predictor)
      throws IOException {
    byte[] pixels = Textures.MIXED.bytes(WIDTH * HEIGHT, 256, 1);
    byte[] file = onAnyThreads(threads -> strip(pixels, compression, predictor, threads));
    assertThat(Arrays.mismatch(pixelsOf(Plugins.JDK.read("tiff", file)), pixels)).isEqualTo(-1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFrameIsTheSameOnAnyThreads(boolean interlaced) throws IOException {
    byte[] pixels = Textures.MIXED.bytes(WIDTH * HEIGHT, 256, 2);
    byte[] file = onAnyThreads(threads -> frame(pixels, 8, interlaced, threads));
    assertThat(Arrays.mismatch(pixelsOf(Plugins.JDK.read("gif", file)), pixels)).isEqualTo(-1);
  }

  @Tag("peers")
  @ParameterizedTest
  @EnumSource
  void libtiffReadsAStrip(Textures texture) throws Exception {
    byte[] pixels = texture.bytes(WIDTH * HEIGHT, 256, 3);
    for (String compression : List.of("LZW", "Deflate")) {
      byte[] ours =
          strip(pixels, compression, TiffWriteParam.Predictor.COMPATIBLE, Parallelism.ofThreads(3));
      Path file = Files.write(folder.resolve("ours.tif"), ours);
      Path plain = folder.resolve("plain.tif");
      assertThat(Processes.succeed("tiffcp", "-c", "none", file, plain).err()).isEmpty();
      BufferedImage read = Plugins.JDK.read("tiff", Files.readAllBytes(plain));
      assertThat(Arrays.mismatch(pixelsOf(read), pixels)).isEqualTo(-1);
    }
  }

  @Tag("peers")
  @ParameterizedTest
  @EnumSource
  void giflibReadsAFrame(Textures texture) throws Exception {
    for (int bits : new int[] {2, 5, 8}) {
      byte[] pixels = texture.bytes(WIDTH * HEIGHT, 1 << bits, 4);
      Path file =
          Files.write(
              folder.resolve("ours.gif"), frame(pixels, bits, false, Parallelism.ofThreads(3)));
      byte[] indexes = Processes.succeed("giftext", "-r", file).bytes();
      assertThat(Arrays.mismatch(indexes, pixels)).isEqualTo(-1);
    }
  }

  /** Returns the file, having seen that helpers were asked and made no difference to it. */
  private static byte[] onAnyThreads(Writing writing) throws IOException {
    AtomicInteger helpers = new AtomicInteger();
    Executor counting =
        task -> {
          helpers.incrementAndGet();
          new Thread(task).start();
        };
    byte[] alone = writing.on(Parallelism.none());
    assertThat(Arrays.mismatch(writing.on(Parallelism.on(counting, 4)), alone)).isEqualTo(-1);
    assertThat(helpers).hasValueGreaterThan(1);
    return alone;
  }

  private static byte[] strip(
      byte[] pixels, String compression, TiffWriteParam.Predictor predictor, Parallelism threads)
      throws IOException {
    TiffWriteParam param = new TiffWriteParam();
    param.setCompression(compression);
    param.setPredictor(predictor);
    param.setParallelism(threads);
    BaselineTIFFTagSet tags = BaselineTIFFTagSet.getInstance();
    TIFFDirectory directory = new TIFFDirectory(new TIFFTagSet[] {tags}, null);
    directory.addTIFFField(
        new TIFFField(tags.getTag(BaselineTIFFTagSet.TAG_ROWS_PER_STRIP), HEIGHT));
    BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_BYTE_GRAY);
    image.getRaster().setDataElements(0, 0, WIDTH, HEIGHT, pixels);
    byte[] file =
        Plugins.OURS.writing(
            "tiff",
            writer ->
                writer.write(null, new IIOImage(image, null, directory.getAsMetadata()), param));
    assertThat(Plugins.JDK.reader("tiff", file).getTileHeight(0)).isEqualTo(HEIGHT);
    return file;
  }

  private static byte[] frame(byte[] pixels, int bits, boolean interlaced, Parallelism threads)
      throws IOException {
    GifWriteParam param = new GifWriteParam();
    param.setInterlaced(interlaced);
    param.setParallelism(threads);
    int[] colors = IntStream.range(0, 1 << bits).toArray();
    IndexColorModel palette =
        new IndexColorModel(8, colors.length, colors, 0, false, -1, DataBuffer.TYPE_BYTE);
    BufferedImage image =
        new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_BYTE_INDEXED, palette);
    image.getRaster().setDataElements(0, 0, WIDTH, HEIGHT, pixels);
    return Plugins.OURS.write("gif", image, param);
  }

  private static byte[] pixelsOf(BufferedImage image) {
    return (byte[]) image.getRaster().getDataElements(0, 0, WIDTH, HEIGHT, null);
  }
}

package io.giftiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.giftiff.io.RandomInput;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.ReadParam;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import io.giftiff.testing.Processes;
import io.giftiff.tiff.OnePage;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileCacheImageInputStream;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Streams that never end, and senders who wait for an answer without closing. */
class UnboundedStreamsTest {
  private static final long FAR_AWAY = 23L << 30;
  private static final int MOST = 6 << 20;
  private static final Limits LIMITS = Limits.defaults().with(Limits.Kind.STREAM_BYTES, MOST);

  /** Gives some bytes and then zeros for ever, and counts what it has given. */
  private static final class Endless extends InputStream {
    private final byte[] start;
    private long given;

    Endless(byte[] start) {
      this.start = start;
    }

    @Override
    public int read() {
      return given++ < start.length ? start[(int) given - 1] & 0xff : 0;
    }

    @Override
    public int read(byte[] into, int offset, int length) {
      for (int i = 0; i < length; i++) {
        into[offset + i] = (byte) read();
      }
      return length;
    }
  }

  /** A BigTIFF of 146 bytes, whose first directory is said to be 23 GB further on. */
  private static byte[] farDirectory() {
    return ByteBuffer.allocate(146)
        .put(OnePage.bytes('M', 'M', 0, 43, 0, 8, 0, 0))
        .putLong(FAR_AWAY)
        .array();
  }

  @ParameterizedTest
  @ValueSource(strings = {"memory", "file"})
  void aFarDirectoryIsRefusedUnderTheDefaultsInASmallHeap(String cache) throws Exception {
    assertThat(Processes.succeed(Processes.java("32m", FarDirectory.class, cache)).out())
        .contains("STREAM_BYTES", "giftiff.maxStreamBytes");
  }

  @Test
  void aFarStripIsFollowedOnlyToTheLimit() throws IOException {
    Endless stream = new Endless(new OnePage(1, 1).stripWithin(new byte[1], 1 << 30, 1));
    assertThatThrownBy(() -> read("tiff", stream)).isInstanceOf(LimitException.class);
    assertThat(stream.given).isLessThanOrEqualTo(MOST + 1);
  }

  @Test
  void aGifWhoseCommentNeverEndsIsRefused() {
    byte[] start = OnePage.bytes('G', 'I', 'F', '8', '9', 'a', 1, 0, 1, 0, 0, 0, 0, 0x21, 0xfe);
    InputStream fullBlocks =
        new InputStream() {
          @Override
          public int read() {
            return 0xff;
          }
        };
    assertThatThrownBy(
            () -> read("gif", new SequenceInputStream(new ByteArrayInputStream(start), fullBlocks)))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("STREAM_BYTES");
  }

  @Test
  void aStreamIsNotSpooledPastTheLimit() throws IOException {
    assertThatThrownBy(() -> RandomInput.of(new Endless(farDirectory()), LIMITS))
        .isInstanceOf(LimitException.class);
    byte[] bytes = new byte[MOST];
    new Random(1).nextBytes(bytes);
    try (RandomInput whole = RandomInput.of(new ByteArrayInputStream(bytes), LIMITS)) {
      byte[] back = new byte[(int) whole.size()];
      whole.stream().readFully(back);
      assertThat(Arrays.equals(back, bytes)).isTrue();
    }
  }

  static Stream<Path> wellFormedFiles() throws IOException {
    try (Stream<Path> gifs = Files.list(Path.of("samples/gif"));
        Stream<Path> tiffs = Files.list(Pictures.TIFFS)) {
      return Stream.concat(gifs, tiffs)
          .filter(file -> file.toString().matches(".*\\.(gif|tif)"))
          .sorted()
          .toList()
          .stream();
    }
  }

  @ParameterizedTest
  @MethodSource("wellFormedFiles")
  void noByteBeyondASampleIsAskedFor(Path file) throws IOException {
    assertReadsNoFurther(Files.readAllBytes(file));
  }

  @ParameterizedTest
  @CsvSource({"JDK, gif", "JDK, tiff", "OURS, gif", "OURS, tiff", "TWELVE_MONKEYS, tiff"})
  void noByteBeyondAWritersFileIsAskedFor(Plugins plugin, String format) throws IOException {
    for (int side : new int[] {1, 40, 700}) {
      assertReadsNoFurther(
          plugin.write(format, Pictures.noise(BufferedImage.TYPE_BYTE_GRAY, side, side), null));
    }
  }

  /** A read past the end would block on a connection that is kept open. */
  private static void assertReadsNoFurther(byte[] file) throws IOException {
    Endless stream = new Endless(file);
    ImageInputStream in = new MemoryCacheImageInputStream(stream);
    ImageReader reader =
        ImageIO.getImageReadersByFormatName(file[0] == 'G' ? "gif" : "tiff").next();
    assertThat(reader.getOriginatingProvider().canDecodeInput(in)).isTrue();
    reader.setInput(in);
    reader.addIIOReadWarningListener((source, warning) -> {});
    for (int i = 0; i < reader.getNumImages(true); i++) {
      reader.readAll(i, null);
    }
    assertThat(stream.given).isLessThanOrEqualTo(file.length);
  }

  private static void read(String format, InputStream stream) throws IOException {
    ImageReader reader = Plugins.OURS.reader(format, new byte[0]);
    reader.setInput(new MemoryCacheImageInputStream(stream));
    ReadParam param = new ReadParam();
    param.setLimits(LIMITS);
    reader.read(0, param);
  }

  /** Reads the far directory through one of the JDK's two caches, and prints the refusal. */
  static final class FarDirectory {
    public static void main(String[] args) throws IOException {
      InputStream stream = new Endless(farDirectory());
      try {
        ImageIO.read(
            args[0].equals("file")
                ? new FileCacheImageInputStream(stream, null)
                : new MemoryCacheImageInputStream(stream));
      } catch (LimitException refusal) {
        System.out.print(refusal.getMessage());
      }
    }
  }
}

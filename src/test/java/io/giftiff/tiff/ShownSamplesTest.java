package io.giftiff.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.format.png.FilteredRows;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.NumberKind;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Samples;
import io.giftiff.testing.Plugins;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.pixel.Bits;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The colours that ImageIO shows for samples that Java has no model of its own for. */
class ShownSamplesTest {
  @ParameterizedTest
  @CsvSource({
    "16, 0, 0",
    "16, -5, 0",
    "16, 16384, 128",
    "16, 32767, 255",
    "32, 0, 0",
    "32, 255, 255"
  })
  void signedAlphaStartsAtZero(int depth, int alpha, int shown) throws IOException {
    byte[] pixel = new byte[depth / 4];
    Bits.put(pixel, 0, depth, depth, ByteOrder.LITTLE_ENDIAN, alpha);
    byte[] file =
        new OnePage(1, 1)
            .with(Tags.SAMPLES_PER_PIXEL, 2)
            .with(Tags.BITS_PER_SAMPLE, depth, depth)
            .with(Tags.SAMPLE_FORMAT, NumberKind.SIGNED.code())
            .with(Tags.EXTRA_SAMPLES, Samples.UNASSOCIATED_ALPHA)
            .strips(pixel);
    assertThat(Plugins.OURS.read("tiff", file).getRGB(0, 0) >>> 24).isEqualTo(shown);
  }

  /** The page is one strip, so the threads share out only its inversion. */
  @Test
  void everyShortOfALargeWhiteIsZeroPageIsInvertedOnce() throws IOException {
    int side = 700;
    ByteBuffer stored = ByteBuffer.allocate(2 * side * side).order(ByteOrder.LITTLE_ENDIAN);
    IntStream.range(0, side * side).forEach(i -> stored.putShort((short) i));
    byte[] file =
        new OnePage(side, side)
            .with(Tags.PHOTOMETRIC, Photometric.WHITE_IS_ZERO.code())
            .with(Tags.BITS_PER_SAMPLE, 16)
            .with(Tags.COMPRESSION, Compression.ZLIB.code())
            .strips(FilteredRows.deflate(stored.array()));
    int[] shown =
        Plugins.OURS.read("tiff", file).getRaster().getPixels(0, 0, side, side, (int[]) null);
    assertThat(
            Arrays.mismatch(shown, IntStream.range(0, side * side).map(i -> ~i & 0xffff).toArray()))
        .isEqualTo(-1);
  }
}

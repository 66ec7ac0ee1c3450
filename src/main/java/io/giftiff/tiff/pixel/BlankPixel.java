package io.giftiff.tiff.pixel;

import io.giftiff.metadata.NoData;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.NumberKind;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Samples;
import io.giftiff.tiff.directory.Directory;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The pixel that fills a sparse strip or tile. GDAL leaves out a chunk whose samples all have the
 * no-data value, or are all zero if there is none, so those samples are what the chunk means.
 *
 * <p>Zero is black in gray and RGB. In YCbCr and ICCLab it would be a vivid colour that nobody
 * stored, so black is put there. In CMYK and white-is-zero gray it stays white, because there GDAL
 * leaves out the chunks that are blank paper.
 */
public final class BlankPixel {

  private BlankPixel() {}

  /** The bits of each sample, as a file would store them. */
  public static long[] of(Directory directory, Samples samples) throws IOException {
    String noData = noData(directory);
    long[] pixel = new long[samples.count()];
    if (noData != null) {
      Arrays.setAll(pixel, band -> bitsOf(noData, samples.format(), samples.bits()[band]));
    }
    boolean threeColors = samples.colors() == 3 && samples.format() == NumberKind.UNSIGNED;
    if (threeColors && samples.photometric() == Photometric.YCBCR && samples.depth() <= 16) {
      // GDAL shows YCbCr as RGB, so its no-data value is a level of red, green and blue.
      System.arraycopy(YCbCr.gray(directory, samples.depth(), pixel[0]), 0, pixel, 0, 3);
    } else if (threeColors && samples.photometric() == Photometric.ICC_LAB && noData == null) {
      pixel[1] = 1L << samples.bits()[1] - 1;
      pixel[2] = 1L << samples.bits()[2] - 1;
    }
    return pixel;
  }

  private static @Nullable String noData(Directory directory) throws IOException {
    return directory.count(Tags.GDAL_NO_DATA) <= NoData.LONGEST
        ? NoData.textOf(directory.field(Tags.GDAL_NO_DATA))
        : null;
  }

  /**
   * {@code number} as a sample's bits. If it does not fit, it is rounded and clamped as in GDAL.
   */
  private static long bitsOf(String number, NumberKind format, int depth) {
    if (format == NumberKind.FLOAT) {
      return Floats.encode(NoData.parse(number), depth);
    }
    if (!NoData.isDecimal(number)) {
      return 0;
    }
    BigInteger range = BigInteger.ONE.shiftLeft(depth);
    BigInteger least = format == NumberKind.SIGNED ? range.shiftRight(1).negate() : BigInteger.ZERO;
    BigInteger most = least.add(range).subtract(BigInteger.ONE);
    BigInteger value = new BigDecimal(number).setScale(0, RoundingMode.HALF_UP).toBigInteger();
    return value.max(least).min(most).mod(range).longValue();
  }
}

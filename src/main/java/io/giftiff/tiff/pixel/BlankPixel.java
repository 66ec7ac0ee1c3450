package io.giftiff.tiff.pixel;

import io.giftiff.plugin.support.Text;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.Field;
import io.giftiff.tiff.directory.FieldType;
import io.giftiff.tiff.directory.Photometric;
import io.giftiff.tiff.directory.Samples;
import io.giftiff.tiff.directory.Tags;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The pixel that fills a sparse strip or tile. GDAL leaves out a chunk whose samples all have the
 * no-data value, or are all zero if there is none, so those samples are what the chunk means.
 *
 * <p>Zero is black in gray and RGB. In YCbCr and ICCLab it would be a vivid colour that nobody
 * stored, so black is put there. In inks and white-is-zero gray it stays white, because there GDAL
 * leaves out the chunks that are blank paper.
 */
public final class BlankPixel {
  /** Longer text is no number that GDAL wrote, and would be slow to parse. */
  private static final int LONGEST_NUMBER = 400;

  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d{1,3})?");

  private BlankPixel() {}

  /** The bits of each sample, as a file would store them. */
  public static long[] of(Directory directory, Samples samples) throws IOException {
    String noData = noData(directory);
    long[] pixel = new long[samples.count()];
    if (noData != null) {
      Arrays.setAll(pixel, band -> bitsOf(noData, samples.format(), samples.bits()[band]));
    }
    boolean threeColors = samples.colors() == 3 && samples.format() == Samples.Format.UNSIGNED;
    if (threeColors && samples.photometric() == Photometric.YCBCR && samples.depth() <= 16) {
      // GDAL shows YCbCr as RGB, so its no-data value is a level of red, green and blue.
      System.arraycopy(YCbCr.gray(directory, samples.depth(), pixel[0]), 0, pixel, 0, 3);
    } else if (threeColors && samples.photometric() == Photometric.ICC_LAB && noData == null) {
      pixel[1] = 1L << samples.bits()[1] - 1;
      pixel[2] = 1L << samples.bits()[2] - 1;
    }
    return pixel;
  }

  /** The number in a GDAL_NODATA field, or NaN if there is no such field. */
  public static double noDataValue(@Nullable Field field) {
    String number = numberIn(field);
    return number == null ? Double.NaN : real(number);
  }

  private static @Nullable String noData(Directory directory) throws IOException {
    return directory.count(Tags.GDAL_NO_DATA) <= LONGEST_NUMBER
        ? numberIn(directory.field(Tags.GDAL_NO_DATA))
        : null;
  }

  private static @Nullable String numberIn(@Nullable Field field) {
    if (field == null || field.type() != FieldType.ASCII || field.count() > LONGEST_NUMBER) {
      return null;
    }
    // Old versions of GDAL wrote a decimal comma in some locales.
    return Text.decode(field.bytes()).trim().toLowerCase(Locale.ROOT).replace(',', '.');
  }

  /** A number that the samples cannot hold is rounded and clamped, as GDAL does it. */
  private static long bitsOf(String number, Samples.Format format, int depth) {
    if (format == Samples.Format.FLOAT) {
      return Floats.encode(real(number), depth);
    }
    if (!DECIMAL.matcher(number).matches()) {
      return 0;
    }
    BigInteger range = BigInteger.ONE.shiftLeft(depth);
    BigInteger least =
        format == Samples.Format.SIGNED ? range.shiftRight(1).negate() : BigInteger.ZERO;
    BigInteger most = least.add(range).subtract(BigInteger.ONE);
    BigInteger value = new BigDecimal(number).setScale(0, RoundingMode.HALF_UP).toBigInteger();
    return value.max(least).min(most).mod(range).longValue();
  }

  private static double real(String number) {
    if (DECIMAL.matcher(number).matches()) {
      return Double.parseDouble(number);
    }
    if (number.contains("inf")) {
      return number.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return number.contains("nan") ? Double.NaN : 0;
  }
}

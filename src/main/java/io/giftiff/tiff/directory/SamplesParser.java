package io.giftiff.tiff.directory;

import io.giftiff.metadata.Tags;
import io.giftiff.picture.NumberKind;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Samples;
import io.giftiff.plugin.FormatException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Works out a page's {@link Samples}, guessing as libtiff does where fields are missing. */
public final class SamplesParser {
  private static final int MAX_SAMPLES = 0xffff;

  /** What Corel Draw writes for unassociated alpha. */
  private static final int COREL_ALPHA = 999;

  // The photometric interpretations that Photometric does not list.
  private static final int ITU_LAB = 10;
  private static final int LOG_L = 32844;
  private static final int LOG_LUV = 32845;

  // The sample formats beyond those of NumberKind.
  private static final int COMPLEX_INTEGER = 5;
  private static final int COMPLEX_FLOAT = 6;

  private final Directory directory;
  private final long compression;

  private SamplesParser(Directory directory) throws IOException {
    this.directory = directory;
    this.compression = directory.compression();
  }

  static Samples parse(Directory directory) throws IOException {
    SamplesParser parser = new SamplesParser(directory);
    return isLogLuv(directory) ? parser.linearLight() : parser.parse();
  }

  /** Whether the page is LogL or LogLuv, which we decode to floats of linear light. */
  public static boolean isLogLuv(Directory directory) throws IOException {
    long compression = directory.compression();
    return compression == Codes.LOG_LUV || compression == Codes.LOG_LUV_24;
  }

  /** LogLuv always decodes to floats. The page's depth and format only describe the source. */
  private Samples linearLight() throws IOException {
    long code = directory.integer(Tags.PHOTOMETRIC, 0);
    if (code != LOG_LUV && (code != LOG_L || count() != 1)) {
      throw directory.error(
          TiffRule.BAD_LAYOUT, Tags.PHOTOMETRIC, "LogLuv compression needs LogL or LogLuv colour");
    }
    Photometric photometric = code == LOG_L ? Photometric.BLACK_IS_ZERO : Photometric.RGB;
    long[] depths = directory.integers(Tags.BITS_PER_SAMPLE, photometric.colors());
    List<Long> usual =
        switch (format()) {
          case UNSIGNED -> List.of(8L, 16L);
          case SIGNED -> List.of(16L);
          case FLOAT -> List.of(32L);
        };
    if (count() != photometric.colors()
        || Arrays.stream(depths).distinct().count() != 1
        || !usual.contains(depths[0])) {
      directory.report(
          TiffRule.FIELD_VALUE,
          Tags.BITS_PER_SAMPLE,
          "the samples are none that LogLuv can stand for");
    }
    return Samples.uniform(photometric, NumberKind.FLOAT, photometric.colors(), Float.SIZE);
  }

  private Samples parse() throws IOException {
    int count = count();
    Photometric photometric = photometric(count);
    int colors = photometric.colors();
    if (photometric == Photometric.SEPARATED
        && directory.integer(Tags.INK_SET, Codes.CMYK_INKS) != Codes.CMYK_INKS) {
      colors = (int) Math.max(1, count - directory.count(Tags.EXTRA_SAMPLES));
    } else if (count < colors
        && (photometric == Photometric.RGB || photometric == Photometric.YCBCR)) {
      if (photometric == Photometric.RGB) {
        directory.report(
            TiffRule.TOO_FEW_SAMPLES,
            Tags.SAMPLES_PER_PIXEL,
            "an RGB page has " + count + " samples, and is read as gray");
      }
      photometric = Photometric.BLACK_IS_ZERO;
      colors = 1;
    } else if (count < colors) {
      colors = photometric == Photometric.SEPARATED ? count : 1;
    }
    NumberKind format = format();
    if (photometric == Photometric.PALETTE && format == NumberKind.SIGNED) {
      // The JDK's writer leaves such a page if its metadata says so, and its reader takes it.
      directory.report(
          TiffRule.FIELD_VALUE, Tags.SAMPLE_FORMAT, "a palette's indexes cannot be signed");
      format = NumberKind.UNSIGNED;
    }
    Samples samples =
        new Samples(photometric, format, bits(count), extras(count - colors, photometric));
    requireSupported(samples);
    return samples;
  }

  /** How many samples a pixel has if SamplesPerPixel is missing. */
  private long impliedCount() throws IOException {
    long photometric = directory.integer(Tags.PHOTOMETRIC, Photometric.YCBCR.code());
    if (compression == Codes.OLD_JPEG && photometric > Photometric.BLACK_IS_ZERO.code()) {
      return Photometric.YCBCR.colors();
    }
    return photometric == Photometric.RGB.code()
        ? Math.max(1, directory.count(Tags.BITS_PER_SAMPLE))
        : 1;
  }

  private int count() throws IOException {
    long count = directory.integer(Tags.SAMPLES_PER_PIXEL, impliedCount());
    if (count < 1 || count > MAX_SAMPLES) {
      throw directory.error(
          TiffRule.BAD_LAYOUT, Tags.SAMPLES_PER_PIXEL, "a pixel cannot have " + count + " samples");
    }
    return (int) count;
  }

  private Photometric photometric(int count) throws IOException {
    if (!directory.has(Tags.PHOTOMETRIC)) {
      Photometric guess = guessPhotometric(count);
      directory.report(
          TiffRule.NO_PHOTOMETRIC,
          Tags.PHOTOMETRIC,
          "PhotometricInterpretation is missing; " + guess + " is assumed");
      return guess;
    }
    long code = directory.integer(Tags.PHOTOMETRIC, 0);
    Photometric photometric = Photometric.of(code);
    if (photometric == null) {
      throw directory.unsupported(Tags.PHOTOMETRIC, nameOfUnsupported(code));
    }
    // Old-style JPEG writers say RGB, and store YCbCr.
    return photometric == Photometric.RGB && compression == Codes.OLD_JPEG
        ? Photometric.YCBCR
        : photometric;
  }

  private static String nameOfUnsupported(long photometric) {
    if (photometric == LOG_L || photometric == LOG_LUV) {
      return "LogLuv colour without its compression";
    }
    return photometric == ITU_LAB ? "ITU Lab colour" : "photometric interpretation " + photometric;
  }

  private Photometric guessPhotometric(int count) {
    long colors = count - directory.count(Tags.EXTRA_SAMPLES);
    if (colors == 4) {
      return Photometric.SEPARATED;
    }
    if (colors >= 3) {
      return isJpeg() ? Photometric.YCBCR : Photometric.RGB;
    }
    if (directory.has(Tags.COLOR_MAP)) {
      return Photometric.PALETTE;
    }
    boolean fax = compression >= Codes.CCITT_RLE && compression <= Codes.GROUP_4;
    return fax ? Photometric.WHITE_IS_ZERO : Photometric.BLACK_IS_ZERO;
  }

  private NumberKind format() throws IOException {
    long[] codes = directory.integers(Tags.SAMPLE_FORMAT, MAX_SAMPLES);
    long code = codes.length == 0 ? NumberKind.UNSIGNED.code() : codes[0];
    for (long other : codes) {
      if (other != code) {
        throw directory.unsupported(Tags.SAMPLE_FORMAT, "a mix of sample formats");
      }
    }
    if (code == COMPLEX_INTEGER || code == COMPLEX_FLOAT) {
      throw directory.unsupported(Tags.SAMPLE_FORMAT, "a complex sample format");
    }
    if (code < NumberKind.UNSIGNED.code() || code > COMPLEX_FLOAT) {
      directory.report(
          TiffRule.FIELD_VALUE, Tags.SAMPLE_FORMAT, "SampleFormat has the undefined value " + code);
    }
    if (code == NumberKind.FLOAT.code()) {
      return NumberKind.FLOAT;
    }
    return code == NumberKind.SIGNED.code() ? NumberKind.SIGNED : NumberKind.UNSIGNED;
  }

  private int[] bits(int count) throws IOException {
    long[] given = directory.integers(Tags.BITS_PER_SAMPLE, count);
    if (given.length > 0 && directory.count(Tags.BITS_PER_SAMPLE) != count) {
      directory.report(
          TiffRule.BITS_PER_SAMPLE_COUNT,
          Tags.BITS_PER_SAMPLE,
          "BitsPerSample has "
              + directory.count(Tags.BITS_PER_SAMPLE)
              + " values for "
              + count
              + " samples");
    }
    int[] bits = new int[count];
    int implied = isJpeg() ? Byte.SIZE : 1;
    for (int i = 0; i < count; i++) {
      long depth = given.length == 0 ? implied : given[Math.min(i, given.length - 1)];
      if (depth < 1 || depth > 64) {
        throw directory.unsupported(Tags.BITS_PER_SAMPLE, "a depth of " + depth + " bits");
      }
      bits[i] = (int) depth;
    }
    return bits;
  }

  private int[] extras(int count, Photometric photometric) throws IOException {
    long[] given = directory.integers(Tags.EXTRA_SAMPLES, count);
    if (directory.count(Tags.EXTRA_SAMPLES) != count) {
      directory.report(
          TiffRule.EXTRA_SAMPLES,
          Tags.EXTRA_SAMPLES,
          "ExtraSamples describes " + directory.count(Tags.EXTRA_SAMPLES) + " samples of " + count);
    }
    int[] extras = new int[count];
    for (int i = 0; i < given.length; i++) {
      boolean defined = given[i] >= 0 && given[i] <= Samples.UNASSOCIATED_ALPHA;
      if (!defined) {
        directory.report(
            TiffRule.EXTRA_SAMPLES,
            Tags.EXTRA_SAMPLES,
            "ExtraSamples has the undefined value " + given[i]);
      }
      int meant = given[i] == COREL_ALPHA ? Samples.UNASSOCIATED_ALPHA : Samples.UNSPECIFIED;
      extras[i] = defined ? (int) given[i] : meant;
    }
    if (given.length == 0
        && count == 1
        && (photometric == Photometric.RGB || photometric == Photometric.BLACK_IS_ZERO)) {
      extras[0] = Samples.UNASSOCIATED_ALPHA;
    }
    return extras;
  }

  private void requireSupported(Samples samples) throws FormatException {
    int depth = samples.depth();
    if (samples.format() == NumberKind.FLOAT) {
      if (!samples.isUniform() || depth != 16 && depth != 24 && depth != 32 && depth != 64) {
        throw directory.unsupported(Tags.BITS_PER_SAMPLE, "a float of " + depth + " bits");
      }
    } else if (depth > 32 && !samples.areLongs()) {
      throw directory.unsupported(
          Tags.BITS_PER_SAMPLE,
          depth == 64 ? "a mix of 64-bit and other samples" : "a " + depth + "-bit integer sample");
    }
  }

  private boolean isJpeg() {
    return compression == Codes.OLD_JPEG || compression == Codes.JPEG;
  }
}

package io.giftiff.format.png;

import io.giftiff.color.ProfileBuilder;
import io.giftiff.color.Srgb;
import io.giftiff.format.MeaningBuilder;
import io.giftiff.format.Reading;
import io.giftiff.picture.PixelFormat;
import io.giftiff.plugin.RefusedException;
import io.giftiff.plugin.RefusedException.Remedy;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Gives a PNG's colour space as an ICC profile, so that the samples themselves stay exact. The
 * chunks rank in the order cICP, iCCP, sRGB, gAMA (W3C PNG, third edition, section 4.3).
 */
final class PngColorSpace {
  /** The unit of the numbers in gAMA and cHRM. */
  private static final double SCALE = 100_000;

  // Code points of ITU-T H.273.
  private static final int SRGB_PRIMARIES = 1;
  private static final int SRGB_TRANSFER = 13;
  private static final Set<Integer> UNSPECIFIED = Set.of(0, 2);
  private static final Set<Integer> HDR_TRANSFERS = Set.of(16, 18);

  private PngColorSpace() {}

  /**
   * The profile for the pixels of {@code file}; empty for sRGB.
   *
   * @param embedded the profile in its iCCP chunk, if it has one
   */
  static byte[] profileOf(
      PngFile file, byte @Nullable [] embedded, PixelFormat format, Reading reading)
      throws RefusedException {
    ByteBuffer codePoints = file.find("cICP", 4);
    byte[] coded = codePoints == null ? null : ofCodePoints(codePoints, format, reading);
    if (coded != null) {
      return coded;
    }
    if (embedded != null && MeaningBuilder.profileFor(embedded, format, reading) != null) {
      return embedded;
    }
    return file.find("sRGB", 1) == null ? ofGamma(file, format) : new byte[0];
  }

  /**
   * The profile for the cICP chunk's {@code body}, or null if the next chunk in rank is to decide.
   */
  private static byte @Nullable [] ofCodePoints(
      ByteBuffer body, PixelFormat format, Reading reading) throws RefusedException {
    int primaries = body.get(0) & 0xff;
    int transfer = body.get(1) & 0xff;
    if (UNSPECIFIED.contains(primaries) || UNSPECIFIED.contains(transfer)) {
      return null;
    }
    double[] points = points(primaries);
    DoubleUnaryOperator toLight = toLight(transfer);
    boolean fullRangeRgb = body.get(2) == 0 && body.get(3) == 1;
    if (points == null || toLight == null || !fullRangeRgb) {
      String space =
          HDR_TRANSFERS.contains(transfer)
              ? "high dynamic range"
              : fullRangeRgb ? "an unusual colour space" : "other than full-range RGB";
      reading.missing(
          "its colours cannot be shown, since its cICP chunk declares " + space, Remedy.SALVAGE);
      return null;
    }
    if (transfer == SRGB_TRANSFER && (primaries == SRGB_PRIMARIES || format.isGray())) {
      return new byte[0];
    }
    return format.isGray() ? ProfileBuilder.gray(toLight) : ProfileBuilder.rgb(toLight, points);
  }

  /**
   * The x and y of white, red, green and blue for the code {@code primaries} (H.273 table 2), or
   * null.
   */
  private static double @Nullable [] points(int primaries) {
    return switch (primaries) {
      case SRGB_PRIMARIES -> ProfileBuilder.srgbPoints();
      case 4 -> new double[] {0.31, 0.316, 0.67, 0.33, 0.21, 0.71, 0.14, 0.08}; // NTSC of 1953
      case 5 -> new double[] {0.3127, 0.329, 0.64, 0.33, 0.29, 0.6, 0.15, 0.06}; // PAL
      case 6, 7 -> new double[] {0.3127, 0.329, 0.63, 0.34, 0.31, 0.595, 0.155, 0.07}; // SMPTE C
      case 8 -> new double[] {0.31, 0.316, 0.681, 0.319, 0.243, 0.692, 0.145, 0.049}; // film
      case 9 -> new double[] {0.3127, 0.329, 0.708, 0.292, 0.17, 0.797, 0.131, 0.046}; // BT.2020
      case 11 -> new double[] {0.314, 0.351, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06}; // DCI-P3
      case 12 -> new double[] {0.3127, 0.329, 0.68, 0.32, 0.265, 0.69, 0.15, 0.06}; // Display P3
      case 22 -> new double[] {0.3127, 0.329, 0.63, 0.34, 0.295, 0.605, 0.155, 0.077}; // EBU 3213
      default -> null;
    };
  }

  /** The tone curve for the code {@code transfer} (H.273 table 3), or null. */
  private static @Nullable DoubleUnaryOperator toLight(int transfer) {
    return switch (transfer) {
      // Video is shown with the gamma of BT.1886, as in Chromium, and not by the camera's curve.
      case 1, 6, 11, 14, 15 -> level -> StrictMath.pow(level, 2.4);
      case 4 -> level -> StrictMath.pow(level, 2.2);
      case 5 -> level -> StrictMath.pow(level, 2.8);
      case 8 -> level -> level;
      case SRGB_TRANSFER -> Srgb::toLight;
      default -> null;
    };
  }

  private static byte[] ofGamma(PngFile file, PixelFormat format) {
    ByteBuffer gamma = file.find("gAMA", 4);
    if (gamma == null || gamma.getInt(0) <= 0) {
      return new byte[0];
    }
    double exponent = SCALE / gamma.getInt(0);
    if (format.isGray()) {
      return ProfileBuilder.gray(exponent);
    }
    ByteBuffer stated = file.find("cHRM", 32);
    double[] points = ProfileBuilder.srgbPoints();
    for (int i = 0; stated != null && i < points.length; i++) {
      points[i] = stated.getInt(4 * i) / SCALE;
    }
    return ProfileBuilder.rgb(new double[] {exponent, exponent, exponent}, points);
  }
}

package io.giftiff.picture;

import java.awt.Dimension;

/**
 * How many pixels there are to a unit of length, across and down the stored picture.
 *
 * @param imposed whether it was asked for, in place of what the file said
 */
public record Resolution(double across, double down, Unit unit, boolean imposed) {
  /** Square pixels of no stated size. */
  public static final Resolution UNKNOWN = new Resolution(1, 1, Unit.NONE);

  private static final double CENTIMETRES_PER_INCH = 2.54;

  /**
   * Beyond any microscope, and its inverse beyond any map. Products and ratios of such figures stay
   * finite.
   */
  private static final double LARGEST = 1e15;

  /** The units of length. Without one, a resolution tells only the shape of a pixel. */
  public enum Unit {
    NONE,
    INCH,
    CENTIMETRE
  }

  private Resolution(double across, double down, Unit unit) {
    this(across, down, unit, /* imposed= */ false);
  }

  /** The step that sets the resolution in dots per inch. The pixels do not change. */
  public static Step impose(double dpi) {
    return (picture, context) ->
        picture.with(
            picture
                .meaning()
                .withResolution(new Resolution(dpi, dpi, Unit.INCH, /* imposed= */ true)));
  }

  /** A resolution from a file, or {@link #UNKNOWN} if its figures make no sense. */
  public static Resolution of(double across, double down, Unit unit) {
    boolean sound = Math.min(across, down) >= 1 / LARGEST && Math.max(across, down) <= LARGEST;
    return sound ? new Resolution(across, down, unit) : UNKNOWN;
  }

  /** A resolution in whole pixels per metre, which can state 300 dpi only as 299.9994. */
  public static Resolution perMetre(long across, long down) {
    return of(dpiOf(across), dpiOf(down), Unit.INCH);
  }

  private static double dpiOf(long perMetre) {
    double dpi = perMetre * CENTIMETRES_PER_INCH / 100;
    return dpi >= 1 && Math.abs(dpi - Math.rint(dpi)) < CENTIMETRES_PER_INCH / 100
        ? Math.rint(dpi)
        : dpi;
  }

  /** Dots per inch as whole pixels per metre. */
  public static int toPerMetre(double dpi) {
    return (int)
        Math.max(1, Math.min(Integer.MAX_VALUE, Math.round(dpi * 100 / CENTIMETRES_PER_INCH)));
  }

  /** Whether it tells how large a pixel is. */
  public boolean hasUnit() {
    return unit != Unit.NONE;
  }

  /** The same resolution in dots per inch, if it has a unit. */
  public Resolution inInches() {
    return unit == Unit.CENTIMETRE
        ? new Resolution(across * CENTIMETRES_PER_INCH, down * CENTIMETRES_PER_INCH, Unit.INCH)
        : this;
  }

  /** A pixel's height over its width. */
  public double tallness() {
    return across / down;
  }

  /** Whether pixels are so nearly square that nobody would see the difference. */
  public boolean isSquare() {
    return Math.abs(tallness() - 1) < 0.01;
  }

  Resolution swapped() {
    return new Resolution(down, across, unit, imposed);
  }

  /**
   * The resolution at which a resized picture is as large as before. Whole pixels rarely keep its
   * shape exactly, and that small error does not make square pixels oblong.
   */
  Resolution scaled(double x, double y, Dimension size) {
    if (equals(UNKNOWN)) {
      return this;
    }
    Resolution exact = new Resolution(across * x, down * y, unit);
    boolean square = Math.abs(exact.tallness() - 1) <= 1.0 / Math.min(size.width, size.height);
    double side = size.width >= size.height ? exact.across : exact.down;
    return square ? new Resolution(side, side, unit) : exact;
  }
}

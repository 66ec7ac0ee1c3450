package io.giftiff.metadata;

import java.awt.Dimension;

/** How many pixels there are to a unit of length, across and down the stored picture. */
public record Resolution(double across, double down, Unit unit) {
  /** Square pixels of no stated size. */
  public static final Resolution UNKNOWN = new Resolution(1, 1, Unit.NONE);

  private static final double CENTIMETRES_PER_INCH = 2.54;

  /** Beyond any microscope, and its inverse beyond any map, yet products and ratios stay finite. */
  private static final double LARGEST = 1e15;

  /** The units of length. Without one, a resolution gives only a pixel's aspect ratio. */
  public enum Unit {
    NONE,
    INCH,
    CENTIMETRE;

    @SuppressWarnings("EnumOrdinal") // the constants stand in the order of ResolutionUnit's values
    int code() {
      return ordinal() + 1;
    }
  }

  /**
   * A resolution that a caller asks for, in dots per inch.
   *
   * @throws IllegalArgumentException if a TIFF's fields cannot hold {@code across} or {@code down}
   */
  public static Resolution dpi(double across, double down) {
    if (!(Math.min(across, down) >= 1e-6 && Math.max(across, down) <= 1e9)) {
      throw new IllegalArgumentException(
          "a resolution must be positive, from 0.000001 to 1000000000");
    }
    return new Resolution(across, down, Unit.INCH);
  }

  /**
   * The resolution that {@code fields} state. If one axis has none that makes sense, the other
   * stands for both.
   */
  public static Resolution in(Fields fields) {
    double x = fields.real(Tags.X_RESOLUTION);
    double y = fields.real(Tags.Y_RESOLUTION);
    double across = isSound(x) ? x : y;
    double down = isSound(y) ? y : x;
    long unit = fields.integer(Tags.RESOLUTION_UNIT, Unit.INCH.code());
    return of(
        across,
        down,
        unit == Unit.NONE.code()
            ? Unit.NONE
            : unit == Unit.CENTIMETRE.code() ? Unit.CENTIMETRE : Unit.INCH);
  }

  /** Puts this resolution in {@code fields}, unless it is square and has no unit. */
  public void putIn(Fields fields) {
    if (hasUnit() || !isSquare()) {
      fields
          .put(Field.ofRationals(Tags.X_RESOLUTION, FieldType.RATIONAL, across))
          .put(Field.ofRationals(Tags.Y_RESOLUTION, FieldType.RATIONAL, down))
          .put(Field.ofShorts(Tags.RESOLUTION_UNIT, unit.code()));
    }
  }

  /** Adds the resolution tags that baseline TIFF requires: 1 by 1 with no unit, if unknown. */
  public static void complete(Fields fields) {
    Field known =
        fields.has(Tags.X_RESOLUTION)
            ? fields.get(Tags.X_RESOLUTION)
            : fields.get(Tags.Y_RESOLUTION);
    for (int tag : new int[] {Tags.X_RESOLUTION, Tags.Y_RESOLUTION}) {
      if (!fields.has(tag)) {
        fields.put(
            known == null
                ? Field.ofRationals(tag, FieldType.RATIONAL, 1)
                : Field.ofBytes(tag, known.type(), known.bytes()));
      }
    }
    if (known == null || !fields.has(Tags.RESOLUTION_UNIT)) {
      fields.put(
          Field.ofShorts(
              Tags.RESOLUTION_UNIT, known == null ? Unit.NONE.code() : Unit.INCH.code()));
    }
  }

  /** A resolution from a file, or {@link #UNKNOWN} if its figures make no sense. */
  public static Resolution of(double across, double down, Unit unit) {
    return isSound(across) && isSound(down) ? new Resolution(across, down, unit) : UNKNOWN;
  }

  private static boolean isSound(double figure) {
    return figure >= 1 / LARGEST && figure <= LARGEST;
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

  /** Whether it gives a pixel's physical size, and not only its aspect ratio. */
  public boolean hasUnit() {
    return unit != Unit.NONE;
  }

  /** The same resolution in dots per inch, if it has a unit. */
  public Resolution inInches() {
    return unit == Unit.CENTIMETRE
        ? new Resolution(across * CENTIMETRES_PER_INCH, down * CENTIMETRES_PER_INCH, Unit.INCH)
        : this;
  }

  /** The dots per inch across, or NaN if there is no unit. */
  public double dpiAcross() {
    return hasUnit() ? inInches().across : Double.NaN;
  }

  /** The dots per inch down, or NaN if there is no unit. */
  public double dpiDown() {
    return swapped().dpiAcross();
  }

  /** A pixel's height over its width. */
  public double tallness() {
    return across / down;
  }

  /** Whether pixels are so nearly square that nobody would see the difference. */
  public boolean isSquare() {
    return Math.abs(tallness() - 1) < 0.01;
  }

  /** The resolution of square pixels that are as wide as these. */
  public Resolution squared() {
    return hasUnit() ? new Resolution(across, across, unit) : UNKNOWN;
  }

  /** The resolution once rows and columns have changed places. */
  public Resolution swapped() {
    return new Resolution(down, across, unit);
  }

  /**
   * The resolution that keeps the physical size of a picture scaled by {@code x} and {@code y} to
   * {@code size}. Rounding the size to whole pixels does not make square pixels non-square.
   */
  public Resolution scaled(double x, double y, Dimension size) {
    if (unit == Unit.NONE && across == 1 && down == 1) {
      return this;
    }
    Resolution exact = new Resolution(across * x, down * y, unit);
    boolean square = Math.abs(exact.tallness() - 1) <= 1.0 / Math.min(size.width, size.height);
    double side = size.width >= size.height ? exact.across : exact.down;
    return square ? new Resolution(side, side, unit) : exact;
  }
}

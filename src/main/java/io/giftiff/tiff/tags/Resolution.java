package io.giftiff.tiff.tags;

import io.giftiff.tiff.directory.Field;
import io.giftiff.tiff.directory.FieldType;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Tags;

/** A page's resolution in dots per inch, whatever unit its fields use. */
public final class Resolution {
  private static final int NO_UNIT = 1;
  private static final int INCH = 2;
  private static final int CENTIMETRE = 3;

  private Resolution() {}

  /** The dots per inch by the X or Y resolution tag, or NaN if the size is not known. */
  public static double dpi(Fields fields, int tag) {
    double resolution = fields.real(fields.has(tag) ? tag : Tags.X_RESOLUTION);
    long unit = fields.integer(Tags.RESOLUTION_UNIT, INCH);
    return unit == NO_UNIT || !(resolution > 0 && resolution < 1e7)
        ? Double.NaN
        : unit == CENTIMETRE ? resolution * 2.54 : resolution;
  }

  public static void putDpi(Fields fields, double across, double down) {
    fields.put(Field.ofRationals(Tags.X_RESOLUTION, FieldType.RATIONAL, across));
    fields.put(Field.ofRationals(Tags.Y_RESOLUTION, FieldType.RATIONAL, down));
    fields.put(Field.ofShorts(Tags.RESOLUTION_UNIT, INCH));
  }

  /** Baseline TIFF requires a resolution. Square pixels of no stated size invent nothing. */
  public static void complete(Fields fields) {
    Field known =
        fields.has(Tags.X_RESOLUTION)
            ? fields.get(Tags.X_RESOLUTION)
            : fields.get(Tags.Y_RESOLUTION);
    for (int tag : new int[] {Tags.X_RESOLUTION, Tags.Y_RESOLUTION}) {
      if (!fields.has(tag)) {
        fields.put(Field.ofRationals(tag, FieldType.RATIONAL, known == null ? 1 : known.real(0)));
      }
    }
    if (known == null || !fields.has(Tags.RESOLUTION_UNIT)) {
      fields.put(Field.ofShorts(Tags.RESOLUTION_UNIT, known == null ? NO_UNIT : INCH));
    }
  }
}

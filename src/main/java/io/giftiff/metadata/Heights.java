package io.giftiff.metadata;

import java.util.stream.IntStream;

/**
 * The third axis of a GeoTIFF, which turns samples into heights: a scale and an offset in the tags
 * that place the pixels, and the keys of a vertical coordinate system (GeoTIFF 1.1 annex D).
 */
final class Heights {
  private static final int FIRST_VERTICAL_KEY = 4096;
  private static final int LAST_VERTICAL_KEY = 4099;

  /** The key directory is a header and then keys, each of this many numbers. */
  private static final int KEY = 4;

  // In the header.
  private static final int MINOR_REVISION = 2;
  private static final int KEY_COUNT = 3;

  // In the matrix.
  private static final int SCALE = 10;
  private static final int OFFSET = 11;

  private Heights() {}

  /**
   * Repeats the vertical scale and offset of a new {@code matrix} in GDAL's metadata. GDAL reads
   * them from a pixel scale and tie point of GeoTIFF 1.1, but not from the matrix that has replaced
   * those.
   */
  static void restate(Fields fields, double[] matrix) {
    double[] keys = MapTags.values(fields, Tags.GEO_KEY_DIRECTORY);
    double scale = matrix[SCALE];
    double offset = matrix[OFFSET];
    boolean stated = scale != 0 && (scale != 1 || offset != 0) && Double.isFinite(scale + offset);
    if (stated && withoutVertical(keys).length < keys.length && keys[MINOR_REVISION] >= 1) {
      GdalMetadata.addScale(fields, scale, offset);
    }
  }

  /** Removes all that takes the samples for heights, and returns whether there was any. */
  static boolean remove(Fields fields) {
    boolean scaled = clear(fields, Tags.MODEL_PIXEL_SCALE, 2);
    scaled |= clear(fields, Tags.MODEL_TRANSFORMATION, SCALE, OFFSET);
    // Without a scale, tie points are ground control points, whose heights are the ground's.
    if (fields.has(Tags.MODEL_PIXEL_SCALE)) {
      scaled |= clear(fields, Tags.MODEL_TIEPOINT, 2, 5);
    }
    double[] keys = MapTags.values(fields, Tags.GEO_KEY_DIRECTORY);
    int[] kept = withoutVertical(keys);
    boolean controlPoints = fields.has(Tags.MODEL_TIEPOINT) && !fields.has(Tags.MODEL_PIXEL_SCALE);
    if (kept.length == keys.length || controlPoints) {
      return scaled;
    }
    kept[KEY_COUNT] -= (keys.length - kept.length) / KEY;
    fields.put(Field.ofShorts(Tags.GEO_KEY_DIRECTORY, kept));
    return true;
  }

  /** Sets the values of {@code tag} at {@code indexes} to 0, and returns whether any was not. */
  private static boolean clear(Fields fields, int tag, int... indexes) {
    double[] values = MapTags.values(fields, tag);
    int[] set =
        IntStream.of(indexes)
            .filter(index -> index < values.length && values[index] != 0)
            .toArray();
    for (int index : set) {
      values[index] = 0;
      fields.put(Field.ofDoubles(tag, values));
    }
    return set.length > 0;
  }

  private static int[] withoutVertical(double[] keys) {
    return IntStream.range(0, keys.length)
        .filter(
            at ->
                at < KEY
                    || keys[at - at % KEY] < FIRST_VERTICAL_KEY
                    || keys[at - at % KEY] > LAST_VERTICAL_KEY)
        .map(at -> (int) keys[at])
        .toArray();
  }
}

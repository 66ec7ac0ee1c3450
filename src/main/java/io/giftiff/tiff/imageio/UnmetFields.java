package io.giftiff.tiff.imageio;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Tags;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the fields of a caller's metadata that a page does not get. */
final class UnmetFields {
  /** Fields that the writer always works out itself, whatever the metadata says. */
  private static final Set<Integer> DERIVED =
      Set.of(
          Tags.WIDTH,
          Tags.HEIGHT,
          Tags.STRIP_OFFSETS,
          Tags.STRIP_BYTE_COUNTS,
          Tags.TILE_OFFSETS,
          Tags.TILE_BYTE_COUNTS,
          Tags.JPEG_TABLES);

  /** What it means when a field is absent. */
  private static final Map<Integer, Long> DEFAULTS =
      Map.of(
          Tags.PREDICTOR, 1L, Tags.YCBCR_POSITIONING, 1L, Tags.T4_OPTIONS, 0L, Tags.T6_OPTIONS, 0L);

  private UnmetFields() {}

  /** The tags of the given fields that are left out of the written ones, or differ there. */
  static List<Integer> between(Fields given, Fields written) {
    List<Integer> unmet = new ArrayList<>();
    for (Field field : given) {
      boolean empty = field.count() == 0 && field.children().stream().allMatch(c -> c.size() == 0);
      if (!empty && !DERIVED.contains(field.tag()) && !isMet(field, written)) {
        unmet.add(field.tag());
      }
    }
    return unmet;
  }

  private static boolean isMet(Field given, Fields page) {
    Field written = page.get(given.tag());
    if (!given.children().isEmpty()) {
      return written != null;
    }
    if (written == null) {
      return Long.valueOf(given.integer(0)).equals(DEFAULTS.get(given.tag()));
    }
    return switch (given.tag()) {
      case Tags.ROWS_PER_STRIP ->
          Math.min(given.integer(0), page.integer(Tags.HEIGHT, 0)) == written.integer(0);
      // One value may stand for all samples.
      case Tags.BITS_PER_SAMPLE, Tags.SAMPLE_FORMAT -> given.integer(0) == written.integer(0);
      case Tags.PLANAR_CONFIGURATION ->
          given.integer(0) == written.integer(0) || page.integer(Tags.SAMPLES_PER_PIXEL, 1) == 1;
      // Java's colour management rewrites the header of a profile that it has loaded.
      case Tags.ICC_PROFILE -> given.count() == written.count();
      default ->
          given.type().size() == 1
              ? Arrays.equals(given.bytes(), written.bytes())
              : Arrays.equals(given.reals(), written.reals());
    };
  }
}

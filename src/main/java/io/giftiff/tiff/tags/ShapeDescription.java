package io.giftiff.tiff.tags;

import io.giftiff.plugin.support.Allocation;
import io.giftiff.tiff.directory.Field;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Tags;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The description in which tifffile keeps an array's shape: JSON, which may hold the user's own
 * members too, or in old files just "shape=(3, 4)". Without a shape, tifffile goes by the pages.
 */
final class ShapeDescription {
  private static final Pattern SHAPE =
      Pattern.compile("(?:\"shape\": ?\\[|^shape=\\()([\\d, ]{1,400})[\\])]");
  private static final Pattern NUMBER = Pattern.compile("\\d{1,18}");
  private static final String TRUNCATED = "\"truncated\": ?true";
  private static final String SHAPE_MEMBER = "\"shape\": ?\\[[\\d, ]{0,400}]";
  private static final String AXES = "\"axes\": ?\"\\w{0,64}\"";

  private ShapeDescription() {}

  static long planesInOneDirectory(Field description, long samplesInPlane) {
    String text = description.firstString();
    Matcher shape = SHAPE.matcher(text);
    return shape.find() && Pattern.compile(TRUNCATED).matcher(text).find()
        ? Arrays.stream(sides(shape)).reduce(1, Allocation::product) / samplesInPlane
        : 1;
  }

  static @Nullable Field update(Field description, @Nullable Change change, Fields storage) {
    // Every plane that we write has a directory.
    String text = without(TRUNCATED, description.firstString());
    Matcher shape = SHAPE.matcher(text);
    long[] sides = shape.find() && change != null ? resized(sides(shape), change, storage) : null;
    if (sides == null) {
      text = text.startsWith("{") ? without(AXES, without(SHAPE_MEMBER, text)) : "{}";
    } else if (!Arrays.equals(sides, sides(shape))) {
      text =
          text.substring(0, shape.start(1))
              + Arrays.stream(sides).mapToObj(Long::toString).collect(Collectors.joining(", "))
              + text.substring(shape.end(1));
    }
    return text.equals("{}") ? null : Field.ofText(Tags.DESCRIPTION, text);
  }

  /** The shape with the new height and width, or null if it does not end as the pages now do. */
  private static long @Nullable [] resized(long[] sides, Change change, Fields storage) {
    long samples = storage.integer(Tags.SAMPLES_PER_PIXEL, 1);
    boolean planar = storage.integer(Tags.PLANAR_CONFIGURATION, 1) == 2;
    for (int at = sides.length - 2; at >= 0; at--) {
      long after = Arrays.stream(sides, at + 2, sides.length).reduce(1, Allocation::product);
      if (sides[at] == change.before().height
          && sides[at + 1] == change.before().width
          && after == (planar ? 1 : samples)
          && change.samples() != Change.Effect.NEW_MEANING) {
        sides[at] = change.after().height;
        sides[at + 1] = change.after().width;
        return sides;
      }
    }
    // An array of one dimension is stored as one row.
    return sides.length == 1 && change.keepsPixels() ? sides : null;
  }

  private static long[] sides(Matcher shape) {
    return NUMBER
        .matcher(shape.group(1))
        .results()
        .mapToLong(side -> Long.parseLong(side.group()))
        .toArray();
  }

  /** A JSON object without a member, and without the comma that went with it. */
  private static String without(String member, String json) {
    return json.replaceFirst(member + ", ?|(, ?)?" + member + "(?=})", "");
  }
}

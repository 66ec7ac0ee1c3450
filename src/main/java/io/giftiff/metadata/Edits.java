package io.giftiff.metadata;

import java.util.List;
import java.util.Set;

/**
 * What a caller has done to a page's metadata.
 *
 * @param set the fields to write as they are, whatever has become of the pixels
 * @param removed the tags that the page no longer has
 * @param strips whether every tag is removed that an image does not need to be read and shown
 */
public record Edits(Fields set, Set<Integer> removed, boolean strips) {
  public static final Edits NONE = new Edits(new Fields(), Set.of(), /* strips= */ false);

  /** Whether {@code tag} is to be left out of the page's masks, overviews and thumbnails too. */
  public boolean removes(int tag) {
    return removed.contains(tag) || strips && !isNeeded(tag);
  }

  public boolean removesAny() {
    return strips || !removed.isEmpty();
  }

  private static boolean isNeeded(int tag) {
    return switch (tag) {
      case Tags.NEW_SUBFILE_TYPE,
          Tags.ORIENTATION,
          Tags.X_RESOLUTION,
          Tags.Y_RESOLUTION,
          Tags.RESOLUTION_UNIT,
          Tags.GDAL_NO_DATA ->
          true;
      case Tags.ICC_PROFILE -> false;
      default -> Dependency.STORAGE.binds(tag) || Dependency.MEANING.binds(tag);
    };
  }

  /** Puts the {@link #set} fields in {@code page}, and merges a child IFD with an existing one. */
  public void setIn(Fields page) {
    for (Field field : set) {
      Fields child = page.child(field.tag());
      page.put(
          child == null || field.children().isEmpty()
              ? field
              : Field.ofChildren(
                  field.tag(), List.of(child.copy().putAll(field.children().get(0)))));
    }
  }
}

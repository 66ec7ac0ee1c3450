package io.giftiff.metadata;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * Where a tag lies in a picture's metadata.
 *
 * @param pointerTag the tag that points to its IFD, or {@link TagSets#PAGE}
 */
public record TagAddress(int pointerTag, int tag) {
  private static final List<Integer> DIRECTORIES =
      List.of(TagSets.PAGE, Tags.EXIF_IFD, Tags.GPS_IFD);

  private static final Map<String, List<Integer>> GROUPS =
      Map.of(
          "exif",
              List.of(
                  Tags.EXIF_IFD,
                  Tags.GPS_IFD,
                  Tags.MAKE,
                  Tags.MODEL,
                  Tags.SOFTWARE,
                  Tags.DATE_TIME,
                  Tags.HOST_COMPUTER),
          "gps", List.of(Tags.GPS_IFD),
          "geotiff",
              List.of(
                  Tags.MODEL_PIXEL_SCALE,
                  Tags.MODEL_TIEPOINT,
                  Tags.MODEL_TRANSFORMATION,
                  Tags.GEO_KEY_DIRECTORY,
                  Tags.GEO_DOUBLE_PARAMS,
                  Tags.GEO_ASCII_PARAMS,
                  Tags.INTERGRAPH_MATRIX,
                  Tags.RPC_COEFFICIENTS,
                  Tags.GEO_METADATA));

  /**
   * The tag of a page, of Exif or of GPS that has this {@code name} or number.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static TagAddress of(String name) {
    if (isNumber(name)) {
      int tag = Integer.parseInt(name);
      return new TagAddress(
          DIRECTORIES.stream()
              .filter(pointerTag -> TagSets.named(pointerTag).contains(tag))
              .findFirst()
              .orElse(TagSets.PAGE),
          tag);
    }
    for (int pointerTag : DIRECTORIES) {
      OptionalInt tag = TagNames.find(pointerTag, name);
      if (tag.isPresent()) {
        return new TagAddress(pointerTag, tag.getAsInt());
      }
    }
    throw new IllegalArgumentException(
        "no tag is named \"" + name + "\"; use a name that info shows, or a number");
  }

  /**
   * As {@link #of}, but {@code name} may be a group's, and each tag is given wherever it may lie.
   */
  public static List<TagAddress> allOf(String name) {
    List<Integer> tags = GROUPS.get(TagNames.key(name));
    if (tags == null) {
      TagAddress named = of(name);
      if (named.pointerTag == Tags.GPS_IFD) {
        return List.of(named);
      }
      tags = List.of(named.tag);
    }
    // Some writers put Exif's tags among the page's own, or the other way round.
    return tags.stream()
        .flatMap(
            tag -> Stream.of(new TagAddress(TagSets.PAGE, tag), new TagAddress(Tags.EXIF_IFD, tag)))
        .toList();
  }

  private static boolean isNumber(String name) {
    return name.matches("\\d{1,5}") && Integer.parseInt(name) <= Character.MAX_VALUE;
  }

  public String name() {
    return TagSets.name(pointerTag, tag);
  }

  /** Whether it is the tag {@code number} of the page's own IFD. */
  public boolean is(int number) {
    return pointerTag == TagSets.PAGE && tag == number;
  }

  /** Puts {@code field} in its IFD under {@code page}, which is made if need be. */
  void putIn(Fields page, Field field) {
    Fields child = Objects.requireNonNullElseGet(page.child(pointerTag), Fields::new);
    page.put(
        pointerTag == TagSets.PAGE
            ? field
            : Field.ofChildren(pointerTag, List.of(child.copy().put(field))));
  }

  /** Removes the tag from {@code page}, and then its IFD if that is empty. */
  void removeFrom(Fields page) {
    Fields child = page.child(pointerTag);
    if (pointerTag == TagSets.PAGE) {
      page.remove(tag);
    } else if (child != null && child.has(tag)) {
      page.remove(pointerTag);
      if (child.size() > 1) {
        page.put(Field.ofChildren(pointerTag, List.of(child.copy().remove(tag))));
      }
    }
  }
}

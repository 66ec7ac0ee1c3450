package io.giftiff.metadata;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Filters the fields of a page and of its Exif, GPS and other IFDs after a change of pixels. */
final class DescriptiveFields {
  /** An unknown tag is kept if it has at most this many numbers, such as a matrix of 4 by 4. */
  private static final int FEW_NUMBERS = 16;

  /** An unknown tag of more bytes than this counts as a blob. */
  private static final int FEW_BYTES = 4;

  /** The longest UNDEFINED field that is kept: Exif uses that type for versions and short codes. */
  private static final int LONGEST_CODE = 256;

  /** Tags that other classes filter, and the ICC profile, whose tables can look like a picture. */
  private static final Set<Integer> SIFTED_APART =
      Set.of(Tags.XMP, Tags.IPTC, Tags.PHOTOSHOP, Tags.GDAL_METADATA, Tags.ICC_PROFILE);

  /** Descriptive tags that may be long, and that the JDK's tag sets lack or type as UNDEFINED. */
  private static final Set<Integer> LONG_DESCRIPTIONS =
      Set.of(
          Tags.USER_COMMENT,
          Tags.IMAGE_TITLE,
          Tags.PHOTOGRAPHER,
          Tags.IMAGE_EDITOR,
          Tags.XP_TITLE,
          Tags.XP_COMMENT,
          Tags.XP_AUTHOR,
          Tags.XP_KEYWORDS,
          Tags.XP_SUBJECT,
          Tags.INTERGRAPH_MATRIX,
          Tags.RPC_COEFFICIENTS,
          Tags.GEO_METADATA);

  /** These hold a preview or the layers' pixels, in forms that have no signature to detect. */
  private static final Map<Integer, String> OPAQUE_PICTURES =
      Map.of(Tags.MAKER_NOTE, "the maker note", Tags.PHOTOSHOP_LAYERS, "Photoshop's layers");

  private static final Set<Integer> DESCRIPTIVE_IFDS =
      Set.of(Tags.EXIF_IFD, Tags.GPS_IFD, Tags.INTEROPERABILITY_IFD);

  private DescriptiveFields() {}

  /**
   * Removes from {@code page} what {@code sieve} drops.
   *
   * @param isInherited whether a field of a child IFD came with the old pixels. Any other is the
   *     caller's own, and stays
   */
  static void sift(Fields page, Sieve sieve, Predicate<Field> isInherited) {
    sift(page, TagSets.PAGE, sieve, isInherited);
  }

  private static void sift(
      Fields fields, int pointerTag, Sieve sieve, Predicate<Field> isInherited) {
    for (Field field : fields.copy()) {
      int tag = field.tag();
      String name = TagSets.name(pointerTag, tag);
      if (!field.children().isEmpty()) {
        fields.remove(tag);
        if (!sieve.drops(name, DESCRIPTIVE_IFDS.contains(tag), "")) {
          Fields child = field.children().get(0).copy();
          sift(child, tag, sieve, isInherited);
          fields.put(Field.ofChildren(tag, List.of(child)));
        }
      } else if (pointerTag == TagSets.PAGE
          ? !SIFTED_APART.contains(tag)
          : isInherited.test(field)) {
        if (drops(field, name, pointerTag, sieve)) {
          fields.remove(tag);
        }
      }
    }
  }

  private static boolean drops(Field field, String name, int pointerTag, Sieve sieve) {
    String opaque = OPAQUE_PICTURES.get(field.tag());
    if (opaque != null) {
      sieve.note(opaque);
      return true;
    }
    String content = field.type().size() == 1 ? Sieve.content(field.bytes()) : "";
    return sieve.drops(name, isKnown(field, pointerTag) || isBrief(field, content), content);
  }

  private static boolean isKnown(Field field, int pointerTag) {
    int tag = field.tag();
    boolean specified =
        TagSets.find(TagSets.under(pointerTag), tag) != null
            && (field.type() != FieldType.UNDEFINED || field.count() <= LONGEST_CODE);
    return specified
        || LONG_DESCRIPTIONS.contains(tag)
        || pointerTag == TagSets.PAGE
            && Stream.of(Dependency.values()).anyMatch(dependency -> dependency.binds(tag));
  }

  private static boolean isBrief(Field field, String content) {
    if (field.type() == FieldType.ASCII) {
      return Sieve.isLine(content.replace('\0', ' '));
    }
    return field.count() <= (field.type().size() == 1 ? FEW_BYTES : FEW_NUMBERS);
  }
}

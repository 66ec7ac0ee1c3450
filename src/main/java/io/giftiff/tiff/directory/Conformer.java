package io.giftiff.tiff.directory;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.TagSets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import javax.imageio.plugins.tiff.TIFFTag;
import org.jspecify.annotations.Nullable;

/** Brings fields to the types, counts and values that their tags are specified to have. */
public final class Conformer {
  /** In order of preference. */
  private static final List<FieldType> INTEGERS =
      List.of(FieldType.SHORT, FieldType.LONG, FieldType.BYTE, FieldType.SSHORT, FieldType.SLONG);

  /** The count of the longest ColorMap. Converting a type takes some fifty bytes a value. */
  private static final int MOST_RENUMBERED = 3 << 16;

  private Conformer() {}

  /** The fields of {@code page}, repaired to conform. One that cannot be repaired is left out. */
  public static Fields conform(Fields page) {
    return conform(page, TagSets.PAGE);
  }

  private static Fields conform(Fields fields, int pointerTag) {
    Fields conforming = new Fields();
    for (Field field : fields) {
      if (!field.children().isEmpty()) {
        List<Fields> children =
            field.children().stream()
                .map(child -> conform(child, field.tag()))
                .filter(child -> child.size() > 0)
                .toList();
        if (!children.isEmpty()) {
          conforming.put(Field.ofChildren(field.tag(), children));
        }
        continue;
      }
      TIFFTag known = TagSets.find(TagSets.under(pointerTag), field.tag());
      Field typed = retype(field, known);
      // The JDK's Exif tables are stricter than cameras are, so there a field stays as it is.
      Field kept =
          pointerTag == TagSets.PAGE
              ? mended(typed, known)
              : Objects.requireNonNullElse(typed, field);
      if (kept != null && kept.count() > 0) {
        conforming.put(terminated(kept));
      }
    }
    return conforming;
  }

  private static @Nullable Field mended(@Nullable Field typed, @Nullable TIFFTag known) {
    return typed == null || known == null ? typed : FieldRules.mend(typed, known);
  }

  /**
   * Converts {@code given} to a type that the tag definition {@code known} allows, and from 64 to
   * 32 bits if the values fit; null if no type will do.
   */
  public static @Nullable Field retype(Field given, @Nullable TIFFTag known) {
    Field field = narrow(given);
    FieldType type = field.type();
    if (known == null || allows(known, type)) {
      return field;
    }
    if (type.size() == 1) {
      for (FieldType other : List.of(FieldType.UNDEFINED, FieldType.BYTE, FieldType.ASCII)) {
        if (allows(known, other)) {
          return new Field(field.tag(), other, field.bytes(), List.of(), field.origin());
        }
      }
    }
    return type == FieldType.ASCII || field.count() > MOST_RENUMBERED
        ? null
        : renumber(field, known);
  }

  private static @Nullable Field renumber(Field field, TIFFTag known) {
    double[] values = field.reals();
    for (FieldType type : INTEGERS) {
      Field converted = Field.ofWords(field.tag(), type, field.integers());
      if (allows(known, type) && Arrays.equals(converted.reals(), values)) {
        return converted;
      }
    }
    if (allows(known, FieldType.DOUBLE)) {
      return Field.ofDoubles(field.tag(), values);
    }
    FieldType rational =
        allows(known, FieldType.RATIONAL) ? FieldType.RATIONAL : FieldType.SRATIONAL;
    return allows(known, rational) && Arrays.stream(values).allMatch(Double::isFinite)
        ? Field.ofRationals(field.tag(), rational, values)
        : null;
  }

  private static Field narrow(Field field) {
    if (field.type() != FieldType.LONG8 && field.type() != FieldType.SLONG8) {
      return field;
    }
    Field narrow =
        Field.ofWords(
            field.tag(),
            field.type() == FieldType.LONG8 ? FieldType.LONG : FieldType.SLONG,
            field.integers());
    return Arrays.equals(narrow.integers(), field.integers()) ? narrow : field;
  }

  private static Field terminated(Field field) {
    byte[] text = field.bytes();
    boolean open = field.type() == FieldType.ASCII && text[text.length - 1] != 0;
    return open
        ? Field.ofBytes(field.tag(), FieldType.ASCII, Arrays.copyOf(text, text.length + 1))
        : field;
  }

  private static boolean allows(TIFFTag tag, FieldType type) {
    return type.code() <= TIFFTag.MAX_DATATYPE && tag.isDataTypeOK(type.code());
  }
}

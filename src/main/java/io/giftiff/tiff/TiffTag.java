package io.giftiff.tiff;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.TagSets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One tag with its values. A value of any numeric type can be had as a long or as a double. */
public final class TiffTag {
  /** The types of TIFF 6.0 section 2, of Technical Note 1, and of BigTIFF. */
  public enum Type {
    BYTE,
    ASCII,
    SHORT,
    LONG,
    RATIONAL,
    SBYTE,
    UNDEFINED,
    SSHORT,
    SLONG,
    SRATIONAL,
    FLOAT,
    DOUBLE,
    IFD,
    LONG8,
    SLONG8,
    IFD8
  }

  /** The values of a long tag that {@link #toString} shows. */
  private static final int MOST_SHOWN = 16;

  private final Field field;
  private final int pointerTag;

  TiffTag(Field field, int pointerTag) {
    this.field = field;
    this.pointerTag = pointerTag;
  }

  public int number() {
    return field.tag();
  }

  /** The name, which is the JDK's where it has one; or "tag" and the number. */
  public String name() {
    return TagSets.name(pointerTag, field.tag());
  }

  public Type type() {
    return field.children().isEmpty() ? Type.valueOf(field.type().name()) : Type.IFD;
  }

  /** How many values or directories there are. Text counts its bytes. */
  public int count() {
    return field.children().isEmpty() ? field.count() : field.children().size();
  }

  /**
   * The first string, from UTF-8 or else Latin-1. A tag of bytes, such as XMP, gives its text too.
   *
   * @throws IllegalStateException if the tag holds numbers
   */
  public String asText() {
    requireText();
    return field.firstString();
  }

  /** Every string of a tag that has several, such as InkNames. */
  public List<String> asTexts() {
    requireText();
    return field.strings();
  }

  /**
   * The first value, without any fraction.
   *
   * @throws IllegalStateException if the tag holds text or directories
   */
  public long asLong() {
    requireNumbers();
    return field.integer(0);
  }

  /** Every value, as {@link #asLong} gives the first. */
  public long[] asLongs() {
    requireNumbers();
    return field.integers();
  }

  /**
   * The first value. A rational is its quotient.
   *
   * @throws IllegalStateException if the tag holds text or directories
   */
  public double asDouble() {
    requireNumbers();
    return field.real(0);
  }

  /** Every value, as {@link #asDouble} gives the first. */
  public double[] asDoubles() {
    requireNumbers();
    return field.reals();
  }

  /** A copy of the values' bytes, big-endian. A rational is its numerator and its denominator. */
  public byte[] asBytes() {
    return field.bytes().clone();
  }

  /** The directories that a tag of type {@link Type#IFD} points to; none for any other. */
  public List<TiffTags> directories() {
    return field.children().stream().map(child -> TiffTags.under(field.tag(), child)).toList();
  }

  private void requireText() {
    if (field.type().size() != 1) {
      throw new IllegalStateException(name() + " is of type " + type() + ", which is not text");
    }
  }

  private void requireNumbers() {
    if (type() == Type.ASCII || type() == Type.IFD) {
      throw new IllegalStateException(name() + " is of type " + type() + ", which is no number");
    }
  }

  /** The name and the first values, for people. */
  @Override
  public String toString() {
    if (type() == Type.ASCII || type() == Type.IFD) {
      return name() + " = " + (type() == Type.IFD ? directories() : String.join(", ", asTexts()));
    }
    String values =
        IntStream.range(0, Math.min(count(), MOST_SHOWN))
            .mapToObj(
                i ->
                    field.type().isInteger()
                        ? Long.toString(field.integer(i))
                        : Double.toString(field.real(i)))
            .collect(Collectors.joining(", "));
    return name() + " = " + values + (count() > MOST_SHOWN ? ", ..." : "");
  }
}

package io.giftiff.tiff;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.NoData;
import io.giftiff.metadata.Resolution;
import io.giftiff.metadata.TagNames;
import io.giftiff.metadata.TagSets;
import io.giftiff.metadata.Tags;
import io.giftiff.tiff.write.TagValues;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * The tags of a page, or of its Exif or GPS directory, in the order of their numbers. An instance
 * never changes: each {@code with} method returns a new one.
 *
 * <p>Names are those of {@code javax.imageio.plugins.tiff}, in any case. A name that the directory
 * cannot have throws {@link IllegalArgumentException}, so that a misspelling is not taken for an
 * absent tag.
 */
public final class TiffTags implements Iterable<TiffTag> {

  private final Fields fields;
  private final int pointerTag;

  /** The tags that the caller has set, which are written as they are. */
  private final Set<Integer> chosen;

  /** The page that the other tags speak of. */
  private final @Nullable TiffPage page;

  private final Arrangement arrangement;

  /** What the caller has said of the pixels that the tags are to be written with. */
  enum Arrangement {
    UNSTATED,
    STORED,
    UPRIGHT
  }

  private TiffTags(
      Fields fields,
      int pointerTag,
      Set<Integer> chosen,
      @Nullable TiffPage page,
      Arrangement arrangement) {
    this.arrangement = arrangement;
    this.fields = fields;
    this.pointerTag = pointerTag;
    this.chosen = chosen;
    this.page = page;
  }

  /** A page's tags, with none in them yet. */
  public static TiffTags none() {
    return under(TagSets.PAGE, new Fields());
  }

  static TiffTags of(Fields fields, TiffPage page) {
    return new TiffTags(fields, TagSets.PAGE, Set.of(), page, Arrangement.UNSTATED);
  }

  static TiffTags under(int pointerTag, Fields fields) {
    return new TiffTags(fields, pointerTag, Set.of(), null, Arrangement.UNSTATED);
  }

  /** The tag with {@code number}, if there is one. */
  public Optional<TiffTag> get(int number) {
    return Optional.ofNullable(fields.get(number)).map(field -> new TiffTag(field, pointerTag));
  }

  /** A tag by its name, such as {@code "ImageDescription"}. */
  public Optional<TiffTag> get(String name) {
    return get(numberOf(name));
  }

  /** The Exif directory, which is empty if the page has none. */
  public TiffTags exif() {
    return child(Tags.EXIF_IFD);
  }

  /** The GPS directory, which is empty if the page has none. */
  public TiffTags gps() {
    return child(Tags.GPS_IFD);
  }

  /** The dots per inch across, whatever unit the tags use; nothing if they give no size. */
  public OptionalDouble dpiAcross() {
    return known(Resolution.in(fields).dpiAcross());
  }

  /** The dots per inch down. */
  public OptionalDouble dpiDown() {
    return known(Resolution.in(fields).dpiDown());
  }

  public int size() {
    return fields.size();
  }

  @Override
  public Iterator<TiffTag> iterator() {
    return StreamSupport.stream(fields.spliterator(), false)
        .map(field -> new TiffTag(field, pointerTag))
        .iterator();
  }

  /**
   * These tags with a text, in UTF-8.
   *
   * @throws IllegalArgumentException here and in each other {@code with}, if the tag cannot have
   *     the value, or says how pixels are stored, which is the writer's to set
   */
  public TiffTags with(String name, String text) {
    return with(numberOf(name), text);
  }

  /** These tags with a text, in UTF-8. */
  public TiffTags with(int number, String text) {
    // XMP is typed as bytes, and has no closing NUL.
    return number == Tags.XMP
        ? with(Field.ofBytes(number, FieldType.BYTE, text.getBytes(StandardCharsets.UTF_8)))
        : with(Field.ofText(number, text));
  }

  /** These tags with numbers, in the type that their tag is specified to have. */
  public TiffTags with(String name, double... values) {
    return with(numberOf(name), values);
  }

  /**
   * These tags with {@code values} under the tag {@code number}. A tag that has no name gets them
   * as LONG if it can, else as DOUBLE.
   */
  public TiffTags with(int number, double... values) {
    if (number == Tags.GDAL_NO_DATA && values.length == 1) {
      return with(NoData.field(values[0]));
    }
    return with(TagValues.ofNumbers(number, values));
  }

  /** These tags with a block of bytes, such as an ICC profile. */
  public TiffTags with(String name, byte[] bytes) {
    return with(numberOf(name), bytes);
  }

  /** These tags with a block of bytes. */
  public TiffTags with(int number, byte[] bytes) {
    return with(Field.ofBytes(number, FieldType.UNDEFINED, bytes.clone()));
  }

  /** These tags with {@code exif}, an edit of {@link #exif}, as their Exif IFD. */
  public TiffTags withExif(TiffTags exif) {
    return withChild(Tags.EXIF_IFD, exif);
  }

  /** These tags with {@code gps}, an edit of {@link #gps}, as their GPS IFD. */
  public TiffTags withGps(TiffTags gps) {
    return withChild(Tags.GPS_IFD, gps);
  }

  /** These tags without one. */
  public TiffTags without(String name) {
    return without(numberOf(name));
  }

  /** These tags without one. */
  public TiffTags without(int number) {
    return new TiffTags(fields.copy().remove(number), pointerTag, chosen, page, arrangement);
  }

  /**
   * These tags for pixels that were made upright, such as a redrawn copy of {@link
   * TiffPage#readUpright()}. The Orientation is then reset, and the place on a map is rotated with
   * the pixels. An image that comes straight from a page needs no such word.
   */
  public TiffTags upright() {
    return new TiffTags(fields, pointerTag, chosen, page, Arrangement.UPRIGHT);
  }

  /**
   * These tags for pixels that are arranged as the page stores them. The Orientation then still
   * holds, and bare samples of the page's type mean what the page's do: palette indexes, inks or
   * white-is-zero gray.
   */
  public TiffTags asStored() {
    return new TiffTags(fields, pointerTag, chosen, page, Arrangement.STORED);
  }

  Arrangement arrangement() {
    return arrangement;
  }

  @Override
  public String toString() {
    StringJoiner all = new StringJoiner("; ", "{", "}");
    forEach(tag -> all.add(tag.toString()));
    return all.toString();
  }

  /** The page that these were read from, if any. */
  @Nullable TiffPage page() {
    return page;
  }

  /** The fields that came with the page, and that a change of its pixels can make stale. */
  Fields inherited() {
    if (pointerTag != TagSets.PAGE) {
      throw new IllegalArgumentException("these are the tags of a directory within a page's");
    }
    Fields inherited = fields.copy();
    inherited.removeIf(chosen::contains);
    return inherited;
  }

  /** The fields that the caller has set. */
  Fields chosen() {
    Fields own = fields.copy();
    own.removeIf(tag -> !chosen.contains(tag));
    Fields exif = fields.child(Tags.EXIF_IFD);
    if (exif != null) {
      Fields set = new Fields();
      StreamSupport.stream(exif.spliterator(), false)
          .filter(field -> field.origin() == Field.NO_ORIGIN && field.children().isEmpty())
          .forEach(set::put);
      return set.size() == 0 ? own : own.put(Field.ofChildren(Tags.EXIF_IFD, List.of(set)));
    }
    return own;
  }

  private int numberOf(String name) {
    OptionalInt number = TagNames.find(pointerTag, name);
    if (number.isPresent()) {
      return number.getAsInt();
    }
    String hint = "";
    if (TagNames.find(Tags.EXIF_IFD, name).isPresent()) {
      hint = "; it belongs in exif()";
    } else if (TagNames.find(Tags.GPS_IFD, name).isPresent()) {
      hint = "; it belongs in gps()";
    }
    throw new IllegalArgumentException("no tag is named \"" + name + "\" here" + hint);
  }

  private static OptionalDouble known(double dpi) {
    return Double.isNaN(dpi) ? OptionalDouble.empty() : OptionalDouble.of(dpi);
  }

  private TiffTags child(int tag) {
    return under(tag, Objects.requireNonNullElseGet(fields.child(tag), Fields::new));
  }

  private TiffTags withChild(int tag, TiffTags child) {
    if (child.size() == 0) {
      return without(tag);
    }
    if (child.pointerTag != tag || pointerTag != TagSets.PAGE) {
      throw new IllegalArgumentException("the tags are of another kind of directory");
    }
    Field pointer = Field.ofChildren(tag, List.of(child.fields));
    return new TiffTags(fields.copy().put(pointer), pointerTag, chosen, page, arrangement);
  }

  private TiffTags with(Field given) {
    Field field = TagValues.checked(pointerTag, given);
    Set<Integer> more = new HashSet<>(chosen);
    more.add(field.tag());
    return new TiffTags(fields.copy().put(field), pointerTag, more, page, arrangement);
  }
}

package io.giftiff.tiff.imageio;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.TagSets;
import io.giftiff.metadata.Tags;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.LimitChecks;
import io.giftiff.tiff.directory.Conformer;
import io.giftiff.tiff.directory.FieldRules;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.metadata.IIOInvalidTreeException;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.plugins.tiff.TIFFImageReadParam;
import javax.imageio.plugins.tiff.TIFFTag;
import javax.imageio.plugins.tiff.TIFFTagSet;
import org.jspecify.annotations.Nullable;

/**
 * Carries fields to and from the JDK's public {@link TIFFDirectory}. Its metadata object makes our
 * trees, so the native and the standard one are the JDK's in every detail.
 */
public final class ImageMetadata {
  public static final String FORMAT = "javax_imageio_tiff_image_1.0";

  /**
   * What one value counts towards the metadata limit. The tree has a node for each, so at the
   * default limit it can take up to half the heap.
   */
  private static final int TREE_WEIGHT = 32;

  /** The tree spells out each byte of an UNDEFINED field, in a buffer that grows by doubling. */
  private static final int OPAQUE_WEIGHT = 2;

  /** Beyond this, a private BYTE field is given as UNDEFINED, which takes one node in all. */
  private static final int MOST_BYTE_NODES = 1 << 16;

  /** The fields that decoding takes. The JDK's reader gives only these when it ignores metadata. */
  private static final Set<Integer> ESSENTIAL =
      Set.of(
          Tags.WIDTH,
          Tags.HEIGHT,
          Tags.BITS_PER_SAMPLE,
          Tags.COMPRESSION,
          Tags.PHOTOMETRIC,
          Tags.FILL_ORDER,
          Tags.STRIP_OFFSETS,
          Tags.SAMPLES_PER_PIXEL,
          Tags.ROWS_PER_STRIP,
          Tags.STRIP_BYTE_COUNTS,
          Tags.PLANAR_CONFIGURATION,
          Tags.T4_OPTIONS,
          Tags.T6_OPTIONS,
          Tags.PREDICTOR,
          Tags.COLOR_MAP,
          Tags.TILE_WIDTH,
          Tags.TILE_HEIGHT,
          Tags.TILE_OFFSETS,
          Tags.TILE_BYTE_COUNTS,
          Tags.EXTRA_SAMPLES,
          Tags.SAMPLE_FORMAT,
          Tags.JPEG_TABLES,
          Tags.JPEG_PROCESS,
          Tags.JPEG_INTERCHANGE,
          Tags.JPEG_INTERCHANGE_LENGTH,
          Tags.JPEG_RESTART_INTERVAL,
          Tags.JPEG_Q_TABLES,
          Tags.JPEG_DC_TABLES,
          Tags.JPEG_AC_TABLES,
          Tags.YCBCR_COEFFICIENTS,
          Tags.YCBCR_SUBSAMPLING,
          Tags.REFERENCE_BLACK_WHITE,
          Tags.ICC_PROFILE);

  private final Limits limits;
  private final boolean keepsUnknown;
  private long weight;

  private ImageMetadata(Limits limits, boolean keepsUnknown) {
    this.limits = limits;
    this.keepsUnknown = keepsUnknown;
  }

  /** A copy of {@code fields} without those that only describe the image. */
  public static Fields essentials(Fields fields) {
    Fields kept = fields.copy();
    kept.removeIf(tag -> !ESSENTIAL.contains(tag));
    return kept;
  }

  /** Metadata with every field that a TIFFDirectory can hold. */
  public static IIOMetadata of(Fields fields, Limits limits) throws LimitException {
    return new ImageMetadata(limits, /* keepsUnknown= */ true)
        .directory(fields, TagSets.under(TagSets.PAGE), null)
        .getAsMetadata();
  }

  /** As {@link #of(Fields, Limits)}, for fields that a program gave, to which no limit applies. */
  static IIOMetadata unlimited(Fields fields) {
    try {
      return of(fields, Limits.defaults().with(Limits.Kind.METADATA_BYTES, Long.MAX_VALUE));
    } catch (LimitException e) {
      throw new AssertionError(e);
    }
  }

  /** Whether no tag set has been added to {@code param} or removed from it. */
  static boolean hasDefaultTagSets(TIFFImageReadParam param) {
    return param.getAllowedTagSets().equals(TagSets.under(TagSets.PAGE));
  }

  /** Metadata with the fields that a JDK param allows. */
  public static IIOMetadata of(Fields fields, Limits limits, TIFFImageReadParam param)
      throws LimitException {
    List<TIFFTagSet> sets = new ArrayList<>(param.getAllowedTagSets());
    if (!sets.contains(BaselineTIFFTagSet.getInstance())) {
      sets.add(0, BaselineTIFFTagSet.getInstance());
    }
    return new ImageMetadata(limits, param.getReadUnknownTags())
        .directory(fields, sets, null)
        .getAsMetadata();
  }

  private TIFFDirectory directory(Fields fields, List<TIFFTagSet> sets, @Nullable TIFFTag parent)
      throws LimitException {
    TIFFDirectory directory = new TIFFDirectory(sets.toArray(TIFFTagSet[]::new), parent);
    for (Field field : fields) {
      TIFFTag known = TagSets.find(sets, field.tag());
      if (known != null && known.isIFDPointer() && !field.children().isEmpty()) {
        TIFFDirectory child = directory(field.children().get(0), List.of(known.getTagSet()), known);
        directory.addTIFFField(new TIFFField(known, TIFFTag.TIFF_LONG, 1L, child));
      } else if (field.children().isEmpty()
          && (known != null ? !known.isIFDPointer() : keepsUnknown)) {
        add(directory, Conformer.retype(field, known), known);
      }
    }
    return directory;
  }

  private void add(TIFFDirectory directory, @Nullable Field field, @Nullable TIFFTag known)
      throws LimitException {
    // The JDK's standard tree would give an undefined orientation a null name.
    if (field == null
        || field.type().code() > TIFFTag.TIFF_DOUBLE
        || field.count() == 0
        || field.tag() == Tags.ORIENTATION && !FieldRules.isMeaningful(field)) {
      return;
    }
    boolean blob =
        known == null && field.type() == FieldType.BYTE && field.count() > MOST_BYTE_NODES;
    int type = blob ? TIFFTag.TIFF_UNDEFINED : field.type().code();
    weight +=
        switch (type) {
          case TIFFTag.TIFF_UNDEFINED -> (long) OPAQUE_WEIGHT * field.count();
          case TIFFTag.TIFF_ASCII -> field.count() + (long) TREE_WEIGHT * field.stringCount();
          default -> (long) TREE_WEIGHT * field.count();
        };
    LimitChecks.check(limits, Limits.Kind.METADATA_BYTES, weight, "the metadata tree");
    Object values = values(field);
    TIFFTag tag =
        known != null ? known : new TIFFTag(TIFFTag.UNKNOWN_TAG_NAME, field.tag(), 1 << type);
    directory.addTIFFField(
        new TIFFField(tag, type, java.lang.reflect.Array.getLength(values), values));
  }

  private static Object values(Field field) {
    int count = field.count();
    ByteBuffer bytes = ByteBuffer.wrap(field.bytes());
    Object values =
        field.type() == FieldType.ASCII
            ? field.strings().toArray(String[]::new)
            : TIFFField.createArrayForType(field.type().code(), count);
    switch (field.type()) {
      case BYTE, SBYTE, UNDEFINED -> bytes.get((byte[]) values);
      case SHORT -> bytes.asCharBuffer().get((char[]) values);
      case SSHORT -> bytes.asShortBuffer().get((short[]) values);
      case SLONG -> bytes.asIntBuffer().get((int[]) values);
      case FLOAT -> bytes.asFloatBuffer().get((float[]) values);
      case DOUBLE -> bytes.asDoubleBuffer().get((double[]) values);
      case LONG -> Arrays.setAll((long[]) values, field::word);
      case RATIONAL ->
          Arrays.setAll(
              (long[][]) values, i -> new long[] {field.word(2 * i), field.word(2 * i + 1)});
      case SRATIONAL ->
          Arrays.setAll(
              (int[][]) values, i -> new int[] {bytes.getInt(8 * i), bytes.getInt(8 * i + 4)});
      default -> {}
    }
    return values;
  }

  /**
   * The fields in any plugin's metadata. What a format other than TIFF says of compression or
   * samples does not carry over.
   */
  public static Fields fields(@Nullable IIOMetadata metadata) throws IIOInvalidTreeException {
    if (metadata instanceof DualFormatMetadata ours) {
      return ours.fields();
    }
    if (metadata == null) {
      return new Fields();
    }
    List<String> formats =
        Arrays.asList(Objects.requireNonNullElse(metadata.getMetadataFormatNames(), new String[0]));
    try {
      if (formats.contains(FORMAT)) {
        return fields(TIFFDirectory.createFromMetadata(metadata));
      }
      for (String format : formats) {
        if (format.endsWith(FieldTrees.NAME_ENDING)) {
          return FieldTrees.parse(metadata.getAsTree(format));
        }
      }
      return metadata.isStandardMetadataFormatSupported()
          ? fields(TIFFDirectory.createFromMetadata(metadata))
              .remove(Tags.COMPRESSION, Tags.PHOTOMETRIC)
          : new Fields();
    } catch (RuntimeException e) {
      throw new IIOInvalidTreeException(
          "the metadata cannot be given as TIFF fields: " + e.getMessage(), e, null);
    }
  }

  private static Fields fields(TIFFDirectory directory) {
    Fields fields = new Fields();
    for (TIFFField field : directory.getTIFFFields()) {
      FieldType type = Objects.requireNonNull(FieldType.of(field.getType()));
      if (field.hasDirectory()) {
        fields.put(Field.ofChildren(field.getTagNumber(), List.of(fields(field.getDirectory()))));
      } else if (type != FieldType.IFD
          && !field.getTag().isIFDPointer()
          && field.getTagNumber() <= 0xffff) {
        fields.put(field(field, type));
      }
    }
    return fields;
  }

  private static Field field(TIFFField field, FieldType type) {
    int tag = field.getTagNumber();
    IntStream indices = IntStream.range(0, field.getCount());
    return switch (type) {
      case BYTE, SBYTE, UNDEFINED -> Field.ofBytes(tag, type, field.getAsBytes());
      case ASCII ->
          Field.ofText(
              tag,
              indices
                  .mapToObj(i -> Objects.requireNonNullElse(field.getAsString(i), ""))
                  .toArray(String[]::new));
      case FLOAT ->
          Field.ofWords(
              tag,
              type,
              indices.mapToLong(i -> Float.floatToRawIntBits(field.getAsFloat(i))).toArray());
      case DOUBLE ->
          Field.ofWords(
              tag,
              type,
              indices.mapToLong(i -> Double.doubleToRawLongBits(field.getAsDouble(i))).toArray());
      case RATIONAL ->
          Field.ofWords(
              tag, type, Stream.of(field.getAsRationals()).flatMapToLong(Arrays::stream).toArray());
      case SRATIONAL ->
          Field.ofWords(
              tag,
              type,
              Stream.of(field.getAsSRationals())
                  .flatMapToInt(Arrays::stream)
                  .asLongStream()
                  .toArray());
      default -> Field.ofWords(tag, type, indices.mapToLong(field::getAsLong).toArray());
    };
  }
}

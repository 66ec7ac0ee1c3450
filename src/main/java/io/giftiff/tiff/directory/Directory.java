package io.giftiff.tiff.directory;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Flavor;
import io.giftiff.metadata.Tags;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.Findings;
import io.giftiff.plugin.support.LimitChecks;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** One image file directory (IFD). Its entries are parsed at once, and their values on demand. */
public final class Directory {
  /**
   * One IFD entry.
   *
   * @param position the entry's offset in the file
   * @param valueOffset the offset of its values, which may be inside the entry
   */
  record Entry(int tag, FieldType type, long count, long position, long valueOffset) {
    long size() {
      return Allocation.product(count, type.size());
    }
  }

  /**
   * TIFF 6.0 tells a reader to skip a field of an unknown type, but libtiff refuses the page if it
   * is one of these.
   */
  private static final Set<Integer> ESSENTIAL =
      Set.of(
          Tags.WIDTH,
          Tags.HEIGHT,
          Tags.BITS_PER_SAMPLE,
          Tags.COMPRESSION,
          Tags.STRIP_OFFSETS,
          Tags.SAMPLES_PER_PIXEL,
          Tags.ROWS_PER_STRIP,
          Tags.STRIP_BYTE_COUNTS,
          Tags.MIN_SAMPLE_VALUE,
          Tags.MAX_SAMPLE_VALUE,
          Tags.PLANAR_CONFIGURATION,
          Tags.TILE_WIDTH,
          Tags.TILE_HEIGHT,
          Tags.TILE_OFFSETS,
          Tags.TILE_BYTE_COUNTS,
          Tags.EXTRA_SAMPLES,
          Tags.SAMPLE_FORMAT,
          Tags.S_MIN_SAMPLE_VALUE,
          Tags.S_MAX_SAMPLE_VALUE,
          Tags.DATA_TYPE,
          Tags.IMAGE_DEPTH,
          Tags.TILE_DEPTH);

  /** Without one of these a page still decodes, but to wrong samples or colours. */
  private static final Set<Integer> SAMPLE_TAGS =
      Set.of(
          Tags.BITS_PER_SAMPLE,
          Tags.COLOR_MAP,
          Tags.EXTRA_SAMPLES,
          Tags.SAMPLE_FORMAT,
          Tags.YCBCR_COEFFICIENTS,
          Tags.REFERENCE_BLACK_WHITE);

  private static final int SMALLEST_BLOCK = 64;

  private final TiffSource source;
  private final long offset;
  private final Limits limits;
  private final Findings findings;
  private final byte[] table;
  private final Map<Integer, Entry> entries;

  /** The bytes to add to each strip or tile offset: see {@link #forPlane}. */
  private final long pixelShift;

  /** Set if the file ends before a field that the pixels cannot do without. */
  private @Nullable Finding lostField;

  private boolean valuesCutOff;

  /** Parses the IFD at {@code offset}, which {@link Visits} has checked. */
  public Directory(TiffSource source, long offset, Limits limits, Findings findings)
      throws IOException {
    this.source = source;
    this.offset = offset;
    this.limits = limits;
    this.findings = findings;
    this.entries = new TreeMap<>();
    this.pixelShift = 0;
    Flavor flavor = source.flavor();
    if (offset % 2 != 0) {
      findings.report(TiffRule.ODD_OFFSET, offset, "the directory begins at an odd offset");
    }
    long tableBytes = flavor.linkDistance(entryCount(source, offset));
    table = new byte[(int) source.held(offset, tableBytes)];
    if (table.length < tableBytes) {
      lostField =
          findings.at(TiffRule.DIRECTORY_CUT_OFF, offset, "the file ends inside the directory");
    }
    source.read(offset, table, 0, table.length);
    ByteBuffer rows = ByteBuffer.wrap(table).order(flavor.order()).position(flavor.countSize());
    for (int previous = -1; rows.remaining() >= flavor.entrySize(); ) {
      previous = parseEntry(rows, previous);
    }
  }

  private Directory(Directory parsed, Findings findings, long pixelShift) {
    this.source = parsed.source;
    this.offset = parsed.offset;
    this.limits = parsed.limits;
    this.findings = findings;
    this.table = parsed.table;
    this.entries = parsed.entries;
    this.pixelShift = pixelShift;
    this.lostField = parsed.lostField;
    this.valuesCutOff = parsed.valuesCutOff;
  }

  /** A copy that reports nothing, for work whose findings are reported elsewhere. */
  public Directory quiet() {
    return reportingTo(Findings.IGNORED.listener());
  }

  /** A copy that reports its findings to another listener. */
  public Directory reportingTo(Consumer<Finding> listener) {
    return new Directory(this, findings.lenient(listener), pixelShift);
  }

  /** A copy whose findings name it as a {@code part} of its page, such as "overview 1". */
  public Directory about(String part) {
    return new Directory(this, findings.about(part), pixelShift);
  }

  /** This IFD for another plane of a stack, whose pixels lie {@code distance} bytes further on. */
  public Directory forPlane(int pageNumber, long distance) {
    return new Directory(this, findings.onPage(pageNumber), distance);
  }

  /** The bytes to add to each strip or tile offset: 0, unless this is from {@link #forPlane}. */
  public long pixelShift() {
    return pixelShift;
  }

  /** The bytes from {@code start} to this IFD or one of its values, whichever comes next. */
  public long roomBeforeMetadata(long start) {
    return LongStream.concat(
            LongStream.of(offset), entries.values().stream().mapToLong(Entry::valueOffset))
        .filter(position -> position > start)
        .map(position -> position - start)
        .min()
        .orElse(Long.MAX_VALUE);
  }

  static long entryCount(TiffSource source, long offset) throws IOException {
    ByteBuffer count = source.read(offset, source.flavor().countSize());
    long entries = source.flavor().big() ? count.getLong() : count.getChar();
    return entries < 0 ? DirectoryChain.MAX_ENTRIES : Math.min(entries, DirectoryChain.MAX_ENTRIES);
  }

  private int parseEntry(ByteBuffer rows, int previousTag) throws IOException {
    Flavor flavor = source.flavor();
    long position = offset + rows.position();
    int tag = rows.getChar();
    int typeCode = rows.getChar();
    long count = flavor.getOffset(rows);
    long inPlace = offset + rows.position();
    long pointer = flavor.getOffset(rows);
    FieldType type = FieldType.of(typeCode);
    if (tag < previousTag) {
      findings.report(
          TiffRule.TAGS_UNSORTED, position, "tag " + tag + " comes after tag " + previousTag);
    }
    if (type == null) {
      findings.report(
          ESSENTIAL.contains(tag) ? TiffRule.FIELD_TYPE : TiffRule.UNKNOWN_FIELD_TYPE,
          position,
          "tag " + tag + " has the unknown type " + typeCode + " and is skipped");
    } else if (entries.containsKey(tag)) {
      findings.report(
          TiffRule.TAG_TWICE, position, "tag " + tag + " occurs twice; the first counts");
    } else {
      long size = count < 0 ? Long.MAX_VALUE : Allocation.product(count, type.size());
      admit(new Entry(tag, type, count, position, size <= flavor.offsetSize() ? inPlace : pointer));
    }
    return tag;
  }

  private void admit(Entry entry) throws IOException {
    if (entry.count() < 0 || !source.holds(entry.valueOffset(), entry.size())) {
      Finding cut =
          findings.at(
              TiffRule.FIELD_PAST_END,
              entry.position(),
              "the "
                  + Long.toUnsignedString(entry.count())
                  + " values of tag "
                  + entry.tag()
                  + " lie past the end of the file");
      findings.listener().accept(cut);
      valuesCutOff = true;
      lostField = lostField == null && SAMPLE_TAGS.contains(entry.tag()) ? cut : lostField;
      return;
    }
    if (entry.valueOffset() % 2 != 0 && entry.size() > source.flavor().offsetSize()) {
      findings.report(
          TiffRule.ODD_OFFSET,
          entry.position(),
          "the values of tag " + entry.tag() + " begin at an odd offset");
    }
    entries.put(entry.tag(), entry);
  }

  /** Fails a strict read if the file ends before a field that the pixels depend on. */
  public void requireWhole() throws FormatException {
    findings.refuseLoss(lostField);
  }

  /** Whether the file ends before the IFD's table or one of its values does. */
  public boolean isCutOff() {
    return lostField != null || valuesCutOff;
  }

  public TiffSource source() {
    return source;
  }

  public Limits limits() {
    return limits;
  }

  public Findings findings() {
    return findings;
  }

  /** Whether {@code tag} is present with at least one value. */
  public boolean has(int tag) {
    Entry entry = entries.get(tag);
    return entry != null && entry.count() > 0;
  }

  /** Whether there is an Exif IFD, or a block of bytes or text that could hold a picture. */
  public boolean hasMetadataBlocks() {
    for (Entry entry : entries.values()) {
      boolean forDecoding = entry.tag() == Tags.ICC_PROFILE || entry.tag() == Tags.JPEG_TABLES;
      if (!forDecoding && entry.type().size() == 1 && entry.count() >= SMALLEST_BLOCK) {
        return true;
      }
    }
    return has(Tags.EXIF_IFD);
  }

  /** The field of {@code tag}, or null if it is absent or has no values. */
  public @Nullable Field field(int tag) throws IOException {
    Entry entry = entries.get(tag);
    return entry == null || entry.count() == 0 ? null : load(entry);
  }

  /** The first value of {@code tag}, or {@code otherwise} if it has none. */
  public long integer(int tag, long otherwise) throws IOException {
    Entry entry = entries.get(tag);
    return entry == null || entry.count() == 0 ? otherwise : load(entry, 0, 1).integer(0);
  }

  /** The code of the page's compression. */
  public long compression() throws IOException {
    return integer(Tags.COMPRESSION, Codes.UNCOMPRESSED);
  }

  /** Whether the page's FillOrder puts the low bit of each byte first. */
  public boolean isLowBitFirst() throws IOException {
    return integer(Tags.FILL_ORDER, Codes.HIGH_BIT_FIRST) == Codes.LOW_BIT_FIRST;
  }

  /** The first values of {@code tag}, at most {@code wanted}; none if it is absent. */
  public long[] integers(int tag, long wanted) throws IOException {
    return integers(tag, 0, wanted);
  }

  /** At most {@code wanted} values of {@code tag}, from the index {@code first} on. */
  long[] integers(int tag, long first, long wanted) throws IOException {
    Entry entry = entries.get(tag);
    if (entry == null || first >= entry.count()) {
      return new long[0];
    }
    long count = Math.min(entry.count() - first, wanted);
    LimitChecks.check(
        limits, Limits.Kind.METADATA_BYTES, Allocation.product(count, Long.BYTES), "tag " + tag);
    return load(entry, first, count).integers();
  }

  /** The number of values of {@code tag}; 0 if it is absent. */
  public long count(int tag) {
    Entry entry = entries.get(tag);
    return entry == null ? 0 : entry.count();
  }

  /** Reports a finding at a tag's entry, or at the IFD if the tag is absent. */
  public void report(TiffRule rule, int tag, String message) {
    findings.report(rule, positionOf(tag), message);
  }

  /** An exception to throw, with the same file offset that {@link #report} would give. */
  public FormatException error(TiffRule rule, int tag, String message) {
    return findings.error(rule, positionOf(tag), message);
  }

  /** The exception to throw if {@code tag} asks for the unsupported {@code feature}. */
  public FormatException unsupported(int tag, String feature) {
    return error(TiffRule.UNSUPPORTED, tag, feature + " is not supported");
  }

  long positionOf(int tag) {
    Entry entry = entries.get(tag);
    return entry == null ? offset : entry.position();
  }

  long offset() {
    return offset;
  }

  long nextLink() {
    return offset + table.length;
  }

  Collection<Entry> entries() {
    return entries.values();
  }

  Field load(Entry entry) throws IOException {
    return load(entry, 0, entry.count());
  }

  private Field load(Entry entry, long first, long count) throws IOException {
    long start = entry.valueOffset() + first * entry.type().size();
    long size = count * entry.type().size();
    LimitChecks.check(limits, Limits.Kind.METADATA_BYTES, size, "tag " + entry.tag());
    byte[] bytes =
        Allocation.bytes(
            size, limits.with(Limits.Kind.IMAGE_BYTES, Long.MAX_VALUE), "tag " + entry.tag());
    if (entry.size() <= source.flavor().offsetSize()) {
      System.arraycopy(table, (int) (start - offset), bytes, 0, bytes.length);
    } else {
      source.read(start, bytes, 0, bytes.length);
    }
    return Field.stored(entry.tag(), entry.type(), bytes, source.flavor().order(), start);
  }
}

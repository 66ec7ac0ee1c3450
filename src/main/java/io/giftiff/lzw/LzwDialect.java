package io.giftiff.lzw;

import io.giftiff.lzw.codes.CodeFormat;
import java.util.Objects;

/**
 * One way to lay out an LZW code stream. Dialects are immutable; each {@code with} method returns a
 * changed copy.
 *
 * <p>Literal codes stand for the byte of the same value. The table's entries are numbered from just
 * after the literals and the control codes.
 */
public final class LzwDialect {
  /** Whether codes fill each byte from its least or from its most significant bit. */
  public enum BitOrder {
    LSB_FIRST,
    MSB_FIRST
  }

  /** What an encoder does once the table is full. */
  public enum FullTable {
    /** Writes a clear code. A decoder that gets none keeps the table. */
    CLEAR,
    /** Keeps using the full table, and adds no more entries. */
    KEEP,
    /** Empties the table without a clear code. The decoder does so at the same point. */
    RESTART
  }

  /** The value of a clear or stop code that the dialect does not have. */
  public static final int NONE = -1;

  /** The widest code that the engine supports, in bits. */
  public static final int MAX_WIDTH = 16;

  /** TIFF 6.0 section 13, and PDF's LZWDecode with its default EarlyChange of 1. */
  public static final LzwDialect TIFF =
      of(BitOrder.MSB_FIRST, 256, 9, 12)
          .withControlCodes(256, 257)
          .withEarlyChange(true)
          .withFullTable(FullTable.CLEAR);

  /** TIFF as libtiff wrote it before revision 6.0, which is GIF's layout. */
  public static final LzwDialect OLD_TIFF = gif(8);

  /** PDF's LZWDecode with EarlyChange 0. */
  public static final LzwDialect PDF_LATE = TIFF.withEarlyChange(false);

  /** Welch's paper of 1984: codes of 12 bits, and a table that starts afresh when full. */
  public static final LzwDialect WELCH =
      of(BitOrder.MSB_FIRST, 256, 12, 12).withFullTable(FullTable.RESTART);

  // The bits of the flags.
  private static final int EARLY_CHANGE = 1;
  private static final int GROUP_PADDING = 2;
  private static final int RATIO_WATCH = 4;

  private final BitOrder bitOrder;
  private final int literals;
  private final int firstWidth;
  private final int lastWidth;
  private final int tableSize;
  private final int clearCode;
  private final int stopCode;
  private final FullTable fullTable;
  private final int flags;

  private LzwDialect(
      BitOrder bitOrder,
      int literals,
      int firstWidth,
      int lastWidth,
      int tableSize,
      int clearCode,
      int stopCode,
      FullTable fullTable,
      int flags) {
    this.bitOrder = bitOrder;
    this.literals = literals;
    this.firstWidth = firstWidth;
    this.lastWidth = lastWidth;
    this.tableSize = tableSize;
    this.clearCode = clearCode;
    this.stopCode = stopCode;
    this.fullTable = fullTable;
    this.flags = flags;
    require(
        firstWidth >= 1 && firstWidth <= lastWidth && lastWidth <= MAX_WIDTH,
        "code widths must rise within 1 to 16 bits");
    require(literals >= 1 && clearCode >= NONE && stopCode >= NONE, "codes cannot be negative");
    require(clearCode == NONE || clearCode != stopCode, "the clear and stop codes must differ");
    require(
        firstEntry() + (flags & EARLY_CHANGE) <= 1 << firstWidth,
        "the first width must hold every literal and control code");
    require(
        firstEntry() + 2 < tableSize && tableSize <= 1 << lastWidth,
        "the table must have room for entries, and the last width must hold them all");
    require(
        clearCode != NONE || fullTable != FullTable.CLEAR && !watchesRatio(),
        "clearing needs a clear code");
  }

  /**
   * A dialect without control codes that keeps a full table. Codes grow from {@code firstWidth} to
   * {@code lastWidth} bits.
   *
   * @param literals how many codes, from 0, stand for single symbols
   */
  public static LzwDialect of(BitOrder bitOrder, int literals, int firstWidth, int lastWidth) {
    return new LzwDialect(
        Objects.requireNonNull(bitOrder),
        literals,
        firstWidth,
        lastWidth,
        1 << lastWidth,
        NONE,
        NONE,
        FullTable.KEEP,
        0);
  }

  /** GIF89a appendix F. The specification allows sizes of 2 to 8; files with 1 to 11 exist. */
  public static LzwDialect gif(int minimumCodeSize) {
    require(minimumCodeSize >= 1 && minimumCodeSize <= 11, "GIF's code size must be 1 to 11");
    int clear = 1 << minimumCodeSize;
    return new LzwDialect(
        BitOrder.LSB_FIRST,
        clear,
        minimumCodeSize + 1,
        12,
        4096,
        clear,
        clear + 1,
        FullTable.CLEAR,
        0);
  }

  /**
   * The codes of a Unix {@code .Z} file, which follow its three-byte header.
   *
   * @param maxBits 9 to 16, from the header
   * @param blockMode whether the header allows clear codes, as all but the oldest files do
   */
  public static LzwDialect unixCompress(int maxBits, boolean blockMode) {
    require(maxBits >= 9 && maxBits <= MAX_WIDTH, "compress takes 9 to 16 bits");
    // compress and gzip widen to 10 bits when a 9-bit table fills, though no code needs them.
    return new LzwDialect(
        BitOrder.LSB_FIRST,
        256,
        9,
        Math.max(maxBits, 10),
        1 << maxBits,
        blockMode ? 256 : NONE,
        NONE,
        FullTable.KEEP,
        GROUP_PADDING | (blockMode ? RATIO_WATCH : 0));
  }

  /** Sets the clear and stop codes; either may be {@link #NONE} or take a literal's place. */
  public LzwDialect withControlCodes(int clearCode, int stopCode) {
    return copy(tableSize, clearCode, stopCode, fullTable, flags);
  }

  /** Sets what the encoder does with a full table. */
  public LzwDialect withFullTable(FullTable fullTable) {
    return copy(tableSize, clearCode, stopCode, Objects.requireNonNull(fullTable), flags);
  }

  /** Limits the table to {@code tableSize} codes, fewer than the last width allows. */
  public LzwDialect withTableSize(int tableSize) {
    return copy(tableSize, clearCode, stopCode, fullTable, flags);
  }

  /** Sets whether codes widen one code sooner than they must. */
  public LzwDialect withEarlyChange(boolean early) {
    return withFlag(EARLY_CHANGE, early);
  }

  /**
   * Sets whether the encoder clears the table when the compression ratio falls. With {@link
   * FullTable#KEEP} it checks only once the table is full, and otherwise from the start.
   */
  public LzwDialect withRatioWatch(boolean watch) {
    return withFlag(RATIO_WATCH, watch);
  }

  private LzwDialect withFlag(int flag, boolean set) {
    return copy(tableSize, clearCode, stopCode, fullTable, set ? flags | flag : flags & ~flag);
  }

  private LzwDialect copy(
      int tableSize, int clearCode, int stopCode, FullTable fullTable, int flags) {
    return new LzwDialect(
        bitOrder,
        literals,
        firstWidth,
        lastWidth,
        tableSize,
        clearCode,
        stopCode,
        fullTable,
        flags);
  }

  public BitOrder bitOrder() {
    return bitOrder;
  }

  public int firstWidth() {
    return firstWidth;
  }

  public int lastWidth() {
    return lastWidth;
  }

  /** The number of codes in a full table, literals and control codes included. */
  public int tableSize() {
    return tableSize;
  }

  /** The clear code, or {@link #NONE}. */
  public int clearCode() {
    return clearCode;
  }

  /** The stop code, or {@link #NONE}. */
  public int stopCode() {
    return stopCode;
  }

  public FullTable fullTable() {
    return fullTable;
  }

  /** The code of the first string that is added to the table. */
  public int firstEntry() {
    return Math.max(literals, Math.max(clearCode, stopCode) + 1);
  }

  /** Whether {@code code} stands for a single symbol. */
  public boolean isLiteral(int code) {
    return code >= 0 && code < literals && code != clearCode && code != stopCode;
  }

  /** The width in bits of code number {@code index}, counted from 0 after the last clear. */
  public int widthAt(int index) {
    int highest =
        firstEntry() + Math.min(index, tableSize + 1 - firstEntry()) - 1 + (flags & EARLY_CHANGE);
    return Math.min(Math.max(32 - Integer.numberOfLeadingZeros(highest), firstWidth), lastWidth);
  }

  /** The slot at which to clear. Any later, TIFF's clear code would need 13 bits (section 13). */
  int clearingSlot() {
    return tableSize - 2;
  }

  public boolean hasEarlyChange() {
    return (flags & EARLY_CHANGE) != 0;
  }

  /** Whether the codes of each width are padded to a multiple of eight, as in {@code .Z}. */
  public boolean padsGroups() {
    return (flags & GROUP_PADDING) != 0;
  }

  boolean watchesRatio() {
    return (flags & RATIO_WATCH) != 0;
  }

  CodeFormat format() {
    return new CodeFormat(
        bitOrder == BitOrder.LSB_FIRST,
        firstEntry(),
        firstWidth,
        lastWidth,
        tableSize,
        clearCode,
        stopCode,
        hasEarlyChange(),
        padsGroups(),
        fullTable == FullTable.RESTART);
  }

  @Override
  public String toString() {
    return "LZW[%s, %d literals, %d to %d bits, clear %d, stop %d, early change %d, %s at %d]"
        .formatted(
            bitOrder,
            literals,
            firstWidth,
            lastWidth,
            clearCode,
            stopCode,
            flags & EARLY_CHANGE,
            fullTable,
            tableSize);
  }

  private static void require(boolean condition, String rule) {
    if (!condition) {
      throw new IllegalArgumentException(rule);
    }
  }
}

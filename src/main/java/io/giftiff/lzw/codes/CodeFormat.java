package io.giftiff.lzw.codes;

/** The properties of an {@code LzwDialect} that decide how codes become bits. */
public record CodeFormat(
    boolean lowBitFirst,
    int firstEntry,
    int firstWidth,
    int lastWidth,
    int tableSize,
    int clearCode,
    int stopCode,
    boolean earlyChange,
    boolean padsGroups,
    boolean restartsWhenFull) {
  /** The format of {@code LzwDialect.gif(codeSize)}. */
  public static CodeFormat gif(int codeSize) {
    int clear = 1 << codeSize;
    return new CodeFormat(
        true, clear + 2, codeSize + 1, 12, 4096, clear, clear + 1, false, false, false);
  }
}

package io.giftiff.lzw;

/**
 * Where in its run a code stream stands, and so how wide the next code is. Readers and writers keep
 * the same schedule, which is why widths need not be stored.
 *
 * <p>Each code has a <em>slot</em>: the number of the table entry that extends its string. The slot
 * stops rising at one past the table's size.
 */
final class CodeSchedule {
  private final LzwDialect dialect;
  private int slot;
  private int width;
  private int codesInGroup;

  CodeSchedule(LzwDialect dialect) {
    this.dialect = dialect;
    this.slot = dialect.firstEntry();
    this.width = dialect.firstWidth();
  }

  int slot() {
    return slot;
  }

  int width() {
    return width;
  }

  /** How many codes can pass before the width or the table's state changes. */
  int codesUntilChange() {
    if (slot > dialect.tableSize()) {
      return Integer.MAX_VALUE;
    }
    return Math.min(firstWiderSlot(), dialect.tableSize() + 1) - slot;
  }

  /** Passes at most {@link #codesUntilChange} codes, and returns the padding bits that follow. */
  int advance(int codes) {
    codesInGroup = (codesInGroup + codes) & 7;
    if (slot > dialect.tableSize()) {
      return 0;
    }
    slot += codes;
    if (slot > dialect.tableSize() && dialect.fullTable() == LzwDialect.FullTable.RESTART) {
      return restart();
    }
    return slot == firstWiderSlot() ? changeWidth(width + 1) : 0;
  }

  /** Passes a clear code, and returns the padding bits that follow. */
  int clear() {
    codesInGroup++;
    return restart();
  }

  /** Moves to where another schedule of the same dialect stands. */
  void resume(CodeSchedule other) {
    slot = other.slot;
    width = other.width;
    codesInGroup = other.codesInGroup;
  }

  private int restart() {
    slot = dialect.firstEntry();
    return changeWidth(dialect.firstWidth());
  }

  private int changeWidth(int newWidth) {
    int padding = dialect.padsGroups() ? (-codesInGroup & 7) * width : 0;
    codesInGroup = 0;
    width = newWidth;
    return padding;
  }

  private int firstWiderSlot() {
    return width == dialect.lastWidth()
        ? Integer.MAX_VALUE
        : (1 << width) + 1 - dialect.earlyChange();
  }
}

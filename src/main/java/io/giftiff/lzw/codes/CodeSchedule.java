package io.giftiff.lzw.codes;

/**
 * Counts the codes since the last clear, and so knows how wide the next one is. Readers and writers
 * keep the same count, which is why widths need not be stored.
 *
 * <p>A code's <em>slot</em> is the number of the table entry that is added with it: its string plus
 * the next byte. The slot stops rising at one past the table's size.
 */
final class CodeSchedule {
  private final CodeFormat format;
  private int slot;
  private int width;
  private int codesInGroup;

  CodeSchedule(CodeFormat format) {
    this.format = format;
    this.slot = format.firstEntry();
    this.width = format.firstWidth();
  }

  int slot() {
    return slot;
  }

  int width() {
    return width;
  }

  /** How many more codes there are before the width changes or the table fills. */
  int codesUntilChange() {
    if (slot > format.tableSize()) {
      return Integer.MAX_VALUE;
    }
    return Math.min(firstWiderSlot(), format.tableSize() + 1) - slot;
  }

  /** Counts {@code codes}, at most {@link #codesUntilChange}, and returns the padding bits. */
  int advance(int codes) {
    codesInGroup = (codesInGroup + codes) & 7;
    if (slot > format.tableSize()) {
      return 0;
    }
    slot += codes;
    if (slot > format.tableSize() && format.restartsWhenFull()) {
      return restart();
    }
    return slot == firstWiderSlot() ? changeWidth(width + 1) : 0;
  }

  /** Counts a clear code, and returns the number of padding bits that follow it. */
  int clear() {
    codesInGroup++;
    return restart();
  }

  /** Copies the state of {@code other}, which has the same format. */
  void resume(CodeSchedule other) {
    slot = other.slot;
    width = other.width;
    codesInGroup = other.codesInGroup;
  }

  private int restart() {
    slot = format.firstEntry();
    return changeWidth(format.firstWidth());
  }

  private int changeWidth(int newWidth) {
    int padding = format.padsGroups() ? (-codesInGroup & 7) * width : 0;
    codesInGroup = 0;
    width = newWidth;
    return padding;
  }

  private int firstWiderSlot() {
    return width == format.lastWidth()
        ? Integer.MAX_VALUE
        : (1 << width) + (format.earlyChange() ? 0 : 1);
  }
}

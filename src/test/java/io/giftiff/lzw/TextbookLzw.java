package io.giftiff.lzw;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/** LZW as a textbook has it, with strings in a map and one bit at a time: the engine's judge. */
final class TextbookLzw {
  private final LzwDialect dialect;
  private final StringBuilder bits = new StringBuilder();
  private final Map<String, Integer> table = new HashMap<>();
  private int nextEntry;
  private int width;
  private int groupStart;

  private TextbookLzw(LzwDialect dialect) {
    this.dialect = dialect;
    this.width = dialect.firstWidth();
    this.nextEntry = dialect.firstEntry();
  }

  static byte[] encode(LzwDialect dialect, byte[] input) {
    return new TextbookLzw(dialect).encode(new String(input, StandardCharsets.ISO_8859_1));
  }

  private byte[] encode(String text) {
    if (dialect.clearCode() != LzwDialect.NONE && dialect.stopCode() != LzwDialect.NONE) {
      put(dialect.clearCode());
    }
    for (int start = 0; start < text.length(); ) {
      int end = start + 1;
      while (end < text.length() && table.containsKey(text.substring(start, end + 1))) {
        end++;
      }
      put(end == start + 1 ? text.charAt(start) : table.get(text.substring(start, end)));
      learn(end < text.length() ? text.substring(start, end + 1) : null);
      start = end;
    }
    if (dialect.stopCode() != LzwDialect.NONE) {
      put(dialect.stopCode());
    }
    byte[] bytes = new byte[(bits.length() + 7) / 8];
    for (int i = 0; i < bits.length(); i++) {
      bytes[i / 8] |= (bits.charAt(i) - '0') << (lowFirst() ? i % 8 : 7 - i % 8);
    }
    return bytes;
  }

  private void learn(String string) {
    boolean full = nextEntry == dialect.tableSize();
    if (full && dialect.fullTable() == LzwDialect.FullTable.RESTART) {
      restart();
      return;
    }
    if (nextEntry + (dialect.hasEarlyChange() ? 1 : 0) == 1 << width
        && width < dialect.lastWidth()) {
      setWidth(width + 1);
    }
    if (!full) {
      table.put(string, nextEntry++);
    }
    if (string != null
        && nextEntry == dialect.tableSize() - 2
        && dialect.fullTable() == LzwDialect.FullTable.CLEAR) {
      put(dialect.clearCode());
      restart();
    }
  }

  private void restart() {
    table.clear();
    nextEntry = dialect.firstEntry();
    setWidth(dialect.firstWidth());
  }

  private void setWidth(int newWidth) {
    while (dialect.padsGroups() && (bits.length() - groupStart) % (8 * width) != 0) {
      bits.append('0');
    }
    groupStart = bits.length();
    width = newWidth;
  }

  private void put(int code) {
    for (int i = 0; i < width; i++) {
      bits.append(code >> (lowFirst() ? i : width - 1 - i) & 1);
    }
  }

  private boolean lowFirst() {
    return dialect.bitOrder() == LzwDialect.BitOrder.LSB_FIRST;
  }
}

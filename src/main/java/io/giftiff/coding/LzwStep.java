package io.giftiff.coding;

import io.giftiff.lzw.LzwDialect;
import io.giftiff.lzw.LzwEncoder;
import io.giftiff.lzw.codes.CodeFormat;
import io.giftiff.lzw.codes.LzwCodeReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * One code that the LZW engine wrote, and the part of the text that it stands for. A control code
 * stands for none.
 *
 * @param width the code's size in bits
 * @param entry the code that the table gives to this string and the byte after it, or {@link
 *     LzwDialect#NONE} if no entry is added
 */
public record LzwStep(int code, int width, int start, int length, int entry) {
  /** Encodes {@code text} with the engine, and matches each code to its part of the text. */
  public static List<LzwStep> trace(LzwDialect dialect, byte[] text) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    LzwEncoder.encode(dialect, text, 0, text.length, packed);
    boolean restarts = dialect.fullTable() == LzwDialect.FullTable.RESTART;
    CodeFormat format =
        new CodeFormat(
            dialect.bitOrder() == LzwDialect.BitOrder.LSB_FIRST,
            dialect.firstEntry(),
            dialect.firstWidth(),
            dialect.lastWidth(),
            dialect.tableSize(),
            dialect.clearCode(),
            dialect.stopCode(),
            dialect.hasEarlyChange(),
            dialect.padsGroups(),
            restarts);
    LzwCodeReader reader = new LzwCodeReader(format, packed.toByteArray(), 0, packed.size());
    List<LzwStep> steps = new ArrayList<>();
    int[] lengths = new int[dialect.tableSize()];
    int entry = dialect.firstEntry();
    int at = 0;
    while (at < text.length || dialect.stopCode() != LzwDialect.NONE) {
      int width = reader.width();
      int code = reader.read();
      int length = dialect.isLiteral(code) ? 1 : lengths[code];
      boolean learns = length > 0 && at + length < text.length && entry < dialect.tableSize();
      steps.add(new LzwStep(code, width, at, length, learns ? entry : LzwDialect.NONE));
      at += length;
      if (code == dialect.stopCode()) {
        break;
      } else if (learns) {
        lengths[entry++] = length + 1;
      } else if (length == 0 || restarts) {
        entry = dialect.firstEntry();
      }
    }
    return steps;
  }
}

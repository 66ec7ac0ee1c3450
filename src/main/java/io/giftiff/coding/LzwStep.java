package io.giftiff.coding;

import io.giftiff.lzw.LzwCodeReader;
import io.giftiff.lzw.LzwDialect;
import io.giftiff.lzw.LzwEncoder;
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
 *     LzwDialect#NONE} if it learns nothing here
 */
public record LzwStep(int code, int width, int start, int length, int entry) {
  /** Encodes a text with the engine, and lays the codes that come out against it. */
  public static List<LzwStep> trace(LzwDialect dialect, byte[] text) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    LzwEncoder.encode(dialect, text, 0, text.length, packed);
    LzwCodeReader reader = new LzwCodeReader(dialect, packed.toByteArray(), 0, packed.size());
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
      } else if (length == 0 || dialect.fullTable() == LzwDialect.FullTable.RESTART) {
        entry = dialect.firstEntry();
      }
    }
    return steps;
  }
}

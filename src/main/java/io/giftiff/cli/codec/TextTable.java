package io.giftiff.cli.codec;

import io.giftiff.cli.support.Console;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Columns of text, each as wide as its widest cell. */
final class TextTable {
  private final String alignments;
  private final List<List<String>> rows = new ArrayList<>();

  /** The alignments are a letter for each column: {@code l} for left and {@code r} for right. */
  TextTable(String alignments, String... headings) {
    this.alignments = alignments;
    add((Object[]) headings);
  }

  /** The {@code value} with {@code places} decimal places, written alike in every locale. */
  static String decimal(double value, int places) {
    return BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP).toPlainString();
  }

  void add(Object... cells) {
    rows.add(Stream.of(cells).map(cell -> Console.printable(cell.toString())).toList());
  }

  void print(Console console) throws IOException {
    int[] widths = new int[alignments.length()];
    for (List<String> row : rows) {
      for (int column = 0; column < row.size(); column++) {
        widths[column] = Math.max(widths[column], width(row.get(column)));
      }
    }
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner("  ");
      for (int column = 0; column < row.size(); column++) {
        String cell = row.get(column);
        String padding = " ".repeat(widths[column] - width(cell));
        line.add(alignments.charAt(column) == 'r' ? padding + cell : cell + padding);
      }
      console.print(line.toString().stripTrailing());
    }
  }

  private static int width(String cell) {
    return cell.codePointCount(0, cell.length());
  }
}

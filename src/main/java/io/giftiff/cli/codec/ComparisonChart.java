package io.giftiff.cli.codec;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import javax.xml.stream.XMLStreamException;

/** Draws comparisons one below another, each as bars for size, encoding and decoding. */
record ComparisonChart(List<Comparison> comparisons, Svg svg) {
  private static final int MARGIN = 16;
  private static final int NAMES_WIDTH = 104;
  private static final int COLUMN_WIDTH = 260;
  private static final int FIGURE_WIDTH = 44;
  private static final int LONGEST_BAR = COLUMN_WIDTH - FIGURE_WIDTH - 24;
  private static final int HEADINGS_HEIGHT = 56;
  private static final int ROW_HEIGHT = 20;
  private static final int LONGEST_TITLE = 100;
  private static final String INK = "#222";
  private static final String YARDSTICK = "#999";
  private static final String ENTROPY = "#c0392b";

  private record Column(
      String heading,
      String color,
      int decimals,
      ToDoubleBiFunction<Comparison, Comparison.Result> value) {}

  private static final List<Column> COLUMNS =
      List.of(
          new Column("Bits per symbol (less is better)", "#3b75af", 2, Comparison::bitsPerSymbol),
          new Column("Encoding, MB/s", "#e0912f", 0, (all, result) -> result.encodeSpeed()),
          new Column("Decoding, MB/s", "#4d9a5b", 0, (all, result) -> result.decodeSpeed()));

  static void draw(List<Comparison> comparisons, OutputStream out) throws IOException {
    int panelHeight = HEADINGS_HEIGHT + ROW_HEIGHT * (comparisons.get(0).results().size() + 2);
    int width = MARGIN + NAMES_WIDTH + COLUMN_WIDTH * COLUMNS.size();
    try {
      Svg svg = new Svg(out, width, panelHeight * comparisons.size(), "Codecs compared");
      ComparisonChart chart = new ComparisonChart(comparisons, svg);
      for (int i = 0; i < comparisons.size(); i++) {
        chart.drawPanel(comparisons.get(i), i * panelHeight);
      }
      svg.finish();
    } catch (XMLStreamException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    }
  }

  private void drawPanel(Comparison comparison, int top) throws XMLStreamException {
    String title = comparison.title();
    int excess = title.length() - LONGEST_TITLE;
    svg.text(
        MARGIN, top + 26, "start", 15, INK, excess > 0 ? "…" + title.substring(excess) : title);
    int left = MARGIN + NAMES_WIDTH;
    int firstRow = top + HEADINGS_HEIGHT;
    int height = ROW_HEIGHT * comparison.results().size();
    int y = firstRow;
    for (Comparison.Result result : comparison.results()) {
      svg.text(left - 8, y + 14, "end", 12, INK, result.codec());
      y += ROW_HEIGHT;
    }
    for (int i = 0; i < COLUMNS.size(); i++) {
      drawColumn(comparison, COLUMNS.get(i), left + FIGURE_WIDTH + i * COLUMN_WIDTH, firstRow);
    }
    double line = left + FIGURE_WIDTH + comparison.entropy() * scale(COLUMNS.get(0));
    svg.rectangle(line - 0.75, firstRow, 1.5, height + 6, ENTROPY);
    String label = "order-0 entropy " + TextTable.decimal(comparison.entropy(), 2);
    svg.text(line, firstRow + height + 19, "middle", 12, ENTROPY, label);
  }

  /** Figures stand before their bars, where the entropy's line cannot cross them. */
  private void drawColumn(Comparison comparison, Column column, int left, int y)
      throws XMLStreamException {
    svg.text(left, y - 6, "start", 12, INK, column.heading());
    double scale = scale(column);
    for (Comparison.Result result : comparison.results()) {
      double value = column.value().applyAsDouble(comparison, result);
      String color = result.codec().equals(DeflateCodec.NAME) ? YARDSTICK : column.color();
      svg.rectangle(left, y + 3, value * scale, ROW_HEIGHT - 6, color);
      String figure = TextTable.decimal(value, column.decimals());
      svg.text(left - 6, y + 14, "end", 12, INK, figure);
      y += ROW_HEIGHT;
    }
  }

  /**
   * The pixels per unit in {@code column}. All panels share it, so that they can be compared by
   * eye.
   */
  private double scale(Column column) {
    double most = Double.MIN_NORMAL;
    for (Comparison comparison : comparisons) {
      for (Comparison.Result result : comparison.results()) {
        most = Math.max(most, column.value().applyAsDouble(comparison, result));
      }
      most = Math.max(most, column.equals(COLUMNS.get(0)) ? comparison.entropy() : 0);
    }
    return LONGEST_BAR / most;
  }
}

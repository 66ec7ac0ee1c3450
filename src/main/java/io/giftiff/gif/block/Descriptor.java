package io.giftiff.gif.block;

import org.jspecify.annotations.Nullable;

/** An image descriptor with its local colour table (sections 20 and 21). */
public record Descriptor(
    int left, int top, int width, int height, boolean interlaced, @Nullable ColorTable table) {

  public int right() {
    return left + width;
  }

  public int bottom() {
    return top + height;
  }

  public Descriptor movedTo(int newLeft, int newTop) {
    return new Descriptor(newLeft, newTop, width, height, interlaced, table);
  }

  public Descriptor withInterlace(boolean interlace) {
    return new Descriptor(left, top, width, height, interlace, table);
  }

  public Descriptor withTable(@Nullable ColorTable newTable) {
    return new Descriptor(left, top, width, height, interlaced, newTable);
  }

  /**
   * The picture's row that comes at the position {@code stored} in the file's order (appendix E).
   */
  public int rowAt(int stored) {
    if (!interlaced) {
      return stored;
    }
    int eighths = (height + 7) / 8;
    int quarters = (height + 3) / 4;
    int halves = (height + 1) / 2;
    if (stored < quarters) {
      return stored < eighths ? 8 * stored : 8 * (stored - eighths) + 4;
    }
    return stored < halves ? 4 * (stored - quarters) + 2 : 2 * (stored - halves) + 1;
  }
}

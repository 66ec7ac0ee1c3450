package io.giftiff.color;

import java.awt.Rectangle;
import java.util.Arrays;

/** Finds where two canvases differ. */
public final class ChangedArea {
  private ChangedArea() {}

  /** A rectangle of negative size, which adds nothing to a union. */
  public static Rectangle nowhere() {
    return new Rectangle(0, 0, -1, -1);
  }

  /**
   * The smallest rectangle with every difference between {@code before} and {@code after}, whose
   * rows have {@code width} pixels; or {@link #nowhere}.
   */
  public static Rectangle between(int[] before, int[] after, int width) {
    Rectangle area = nowhere();
    for (int start = 0; start < after.length; start += width) {
      int left = Arrays.mismatch(before, start, start + width, after, start, start + width);
      if (left >= 0) {
        int right = width;
        while (right > area.x + area.width
            && before[start + right - 1] == after[start + right - 1]) {
          right--;
        }
        area.add(new Rectangle(left, start / width, right - left, 1));
      }
    }
    return area;
  }
}

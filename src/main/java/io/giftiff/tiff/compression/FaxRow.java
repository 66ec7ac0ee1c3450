package io.giftiff.tiff.compression;

import io.giftiff.tiff.pixel.Bits;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A bilevel row as T.4 sees it: the columns at which the colour changes, from white on. */
final class FaxRow {
  private final int width;
  private int[] changes = new int[64];
  private int count;

  FaxRow(int width) {
    this.width = width;
  }

  void clear() {
    count = 0;
  }

  /** The number of changes. It is even if the row so far ends in white. */
  int count() {
    return count;
  }

  /** Whether it has more changes than even empty runs explain, which bounds its memory. */
  boolean isOverfull() {
    return count > 2L * width + 8;
  }

  /** Makes the last run white, for a row that breaks off. */
  void endInWhite() {
    count &= ~1;
  }

  /** The column of change number {@code index}, or the row's width if there are not that many. */
  int change(int index) {
    return index < count ? changes[index] : width;
  }

  /**
   * Adds a change at {@code column}, at or after the last. Two at one column both stay: encoders
   * that write empty runs, such as ImageGear's, code the next row relative to them.
   */
  void add(int column) {
    if (count == changes.length) {
      changes = Arrays.copyOf(changes, 2 * count);
    }
    changes[count++] = column;
  }

  /** Sets the row to {@code color} from {@code column} on, without leaving an empty run. */
  void setColor(int color, int column) {
    if ((count & 1) == color) {
      return;
    }
    if (count > 0 && changes[count - 1] == column) {
      count--;
    } else {
      add(column);
    }
  }

  /**
   * The index of T.4's b1: the first change right of {@code a0} to the opposite of {@code color}.
   *
   * @param hint the previous result; the search starts two changes before it
   */
  int findB1(int a0, int color, int hint) {
    int index = Math.max(0, hint - 2);
    index += (index ^ color) & 1;
    while (index < count && changes[index] <= a0) {
      index += 2;
    }
    return index;
  }

  /** Finds the changes in the row of packed bits at {@code start} in {@code bytes}. */
  void scan(byte[] bytes, int start) {
    clear();
    long carried = 0;
    int rowBytes = (width + 7) / 8;
    for (int at = 0; at < rowBytes; at += Long.BYTES) {
      long word = bigEndian(bytes, start + at, Math.min(Long.BYTES, rowBytes - at));
      // A set bit differs from the one to its left.
      for (long edges = word ^ (word >>> 1 | carried);
          edges != 0;
          edges &= ~Long.highestOneBit(edges)) {
        long x = 8L * at + Long.numberOfLeadingZeros(edges);
        if (x < width) {
          add((int) x);
        }
      }
      carried = word << 63;
    }
  }

  private static long bigEndian(byte[] bytes, int at, int count) {
    return count == Long.BYTES
        ? Long.reverseBytes(Bits.word(bytes, at))
        : Bits.get(bytes, at, 0, 8 * count, ByteOrder.BIG_ENDIAN) << Long.SIZE - 8 * count;
  }

  /** Sets the bits of the black runs in a row of zeros. */
  void paint(byte[] bytes, int start) {
    for (int i = 0; i < count; i += 2) {
      int from = changes[i];
      int last = change(i + 1) - 1;
      if (from > last) {
        continue;
      }
      int head = 0xff >> (from & 7);
      int tail = 0xff80 >> (last & 7);
      if (from >> 3 == last >> 3) {
        bytes[start + (from >> 3)] |= (byte) (head & tail);
      } else {
        bytes[start + (from >> 3)] |= (byte) head;
        Arrays.fill(bytes, start + (from >> 3) + 1, start + (last >> 3), (byte) -1);
        bytes[start + (last >> 3)] = (byte) tail;
      }
    }
  }
}

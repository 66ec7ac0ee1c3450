package io.giftiff.color;

import io.giftiff.plugin.support.Interruption;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The opaque colours of a picture with their weights. When there are very many, neighbours merge
 * into their mean, so that building a palette takes bounded time.
 */
final class Histogram {
  /** The most entries for a careful palette: as many as five bits a channel can give. */
  private static final int FINE = 1 << 15;

  /** The most entries for a rough palette. */
  private static final int COARSE = 1 << 13;

  /** A rough count looks at about this many pixels, and at more where they differ. */
  private static final int SAMPLES = 1 << 14;

  /** The pixels that are counted between two checks for an interrupt. */
  private static final int CHECKED_EVERY = 1 << 16;

  /** A hash table, in which a slot holds an entry's number plus one, or 0 if it is free. */
  private final char[] slots;

  private final int mostEntries;
  private final int[] keys;
  private final ColorSums sums;

  /** The bits of a colour that tell entries apart. */
  private int keyMask = 0xffffff;

  private int size;

  /**
   * Begins empty, for up to {@code pixels} colours, and keeps up to {@code mostEntries} entries.
   */
  private Histogram(int pixels, int mostEntries) {
    this.mostEntries = mostEntries;
    int capacity = Math.min(pixels, mostEntries) + 1;
    slots = new char[Integer.highestOneBit(capacity) * 4];
    keys = new int[capacity];
    sums = new ColorSums(capacity);
  }

  /** Counts every pixel. */
  static Histogram of(int[] pixels) throws IOException {
    Histogram histogram = new Histogram(pixels.length, FINE);
    for (int start = 0, end = 0, checked = 0; start < pixels.length; start = end) {
      if (start - checked >= CHECKED_EVERY) {
        Interruption.checkOperation();
        checked = start;
      }
      while (end < pixels.length && pixels[end] == pixels[start]) {
        end++;
      }
      histogram.add(pixels[start], end - start);
    }
    return histogram;
  }

  /**
   * Counts {@code pixels} with their {@code weights}. One pixel stands for a few that follow it
   * within the squared distance {@code alike}.
   */
  static Histogram sampled(int[] pixels, byte[] weights, float alike) throws IOException {
    int stride = 1 + pixels.length / SAMPLES;
    Histogram histogram = new Histogram(pixels.length, COARSE);
    int sample = Rgb.CLEAR;
    int weight = 0;
    for (int i = 0, merged = 0; i < pixels.length; i++) {
      if (i % CHECKED_EVERY == 0) {
        Interruption.checkOperation();
      }
      if (weights[i] > 0) {
        if (++merged > stride || sample == Rgb.CLEAR || Rgb.distance(sample, pixels[i]) > alike) {
          histogram.add(sample, weight);
          sample = pixels[i];
          weight = 0;
          merged = 1;
        }
        weight += weights[i];
      }
    }
    histogram.add(sample, weight);
    return histogram;
  }

  /** Counts a colour, unless it is transparent or has no weight. */
  private void add(int color, long weight) {
    if (color != Rgb.CLEAR && weight > 0) {
      sums.add(entryOf(color), color, weight);
      while (size > mostEntries) {
        coarsen();
      }
    }
  }

  int[] colors() {
    return IntStream.range(0, size).map(sums::mean).toArray();
  }

  long[] weights() {
    return IntStream.range(0, size).mapToLong(sums::weight).toArray();
  }

  private int entryOf(int color) {
    int key = color & keyMask;
    int slot = Rgb.hash(key, Integer.numberOfTrailingZeros(slots.length));
    for (; slots[slot] != 0; slot = slot + 1 & slots.length - 1) {
      if (keys[slots[slot] - 1] == key) {
        return slots[slot] - 1;
      }
    }
    keys[size++] = key;
    slots[slot] = (char) size;
    return size - 1;
  }

  /** Drops one more bit of each channel. Entries only move down, so it works in place. */
  private void coarsen() {
    keyMask = keyMask << 1 & 0xfefefe;
    Arrays.fill(slots, (char) 0);
    int before = size;
    size = 0;
    for (int entry = 0; entry < before; entry++) {
      sums.move(entry, entryOf(keys[entry]));
    }
  }
}

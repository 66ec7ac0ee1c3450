package io.giftiff.lzw;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;

/** For codes of up to 12 bits: one cell for each prefix and symbol, so a look-up is one load. */
final class DirectDictionary extends LzwDictionary {
  static final int CODES = 4096;

  /** Not a power of two, so that one prefix's children fall in different cache sets. */
  private static final int ROW = CODES + 32;

  /** Holds only tables that are all zero. */
  private static final BlockingQueue<char[]> POOL = new ArrayBlockingQueue<>(8);

  private static final char[] RETURNED = {};

  private char[] children;

  /** The cells in use: zeroing these is far cheaper than zeroing two megabytes. */
  private final int[] usedCells = new int[CODES];

  private int used;

  DirectDictionary() {
    char[] pooled = POOL.poll();
    children = pooled != null ? pooled : new char[256 * ROW];
  }

  @Override
  public int child(int prefix, int symbol) {
    return children[symbol * ROW + prefix];
  }

  @Override
  public void add(int prefix, int symbol, int code) {
    int cell = symbol * ROW + prefix;
    usedCells[used] = cell;
    children[cell] = (char) code;
    used++;
  }

  @Override
  public void clear() {
    for (int i = 0; i < used; i++) {
      children[usedCells[i]] = ABSENT;
    }
    used = 0;
  }

  @Override
  public void close() {
    if (children.length > 0) {
      clear();
      POOL.offer(children);
      children = RETURNED;
    }
  }
}

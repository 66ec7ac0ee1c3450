package io.giftiff.lzw.codes;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;

/** For codes of up to 12 bits: one cell for each prefix and symbol, so a look-up is one load. */
final class DirectDictionary extends LzwDictionary {
  static final int CODES = 4096;

  /** The cells for one symbol. With a power of two, a prefix's cells would share a cache set. */
  private static final int ROW = CODES + 32;

  /** The arrays that are pooled, with every child absent. */
  private record Storage(char[] children, int[] usedCells) {}

  private static final BlockingQueue<Storage> POOL = new ArrayBlockingQueue<>(8);

  private static final char[] RETURNED = {};

  /** The cells in use: zeroing these is far cheaper than zeroing two megabytes. */
  private final int[] usedCells;

  private char[] children;
  private int used;

  DirectDictionary() {
    Storage pooled = POOL.poll();
    children = pooled != null ? pooled.children() : new char[256 * ROW];
    usedCells = pooled != null ? pooled.usedCells() : new int[CODES];
  }

  @Override
  public int child(int prefix, int symbol) {
    return children[symbol * ROW + prefix];
  }

  @Override
  public void add(int prefix, int symbol, int code) {
    int cell = symbol * ROW + prefix;
    children[cell] = (char) code;
    usedCells[used++] = cell;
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
      POOL.offer(new Storage(children, usedCells));
      children = RETURNED;
    }
  }
}

package io.giftiff.lzw.codes;

import java.util.Arrays;

/** For wider codes, where a cell for each prefix and symbol would take up to 32 MB. */
final class HashedDictionary extends LzwDictionary {
  private static final int GOLDEN_RATIO = 0x9E3779B1;

  /** Codes by hash, with linear probing. At most a quarter are used, so probes are short. */
  private final char[] cells;

  /** Each code's prefix and symbol. */
  private final int[] keys;

  private final int shift;

  HashedDictionary(int tableSize) {
    cells = new char[Integer.highestOneBit(tableSize - 1) * 8];
    keys = new int[tableSize];
    shift = Integer.numberOfLeadingZeros(cells.length - 1);
  }

  @Override
  public int child(int prefix, int symbol) {
    return cells[find(prefix << 8 | symbol)];
  }

  @Override
  public void add(int prefix, int symbol, int code) {
    int key = prefix << 8 | symbol;
    cells[find(key)] = (char) code;
    keys[code] = key;
  }

  private int find(int key) {
    int cell = key * GOLDEN_RATIO >>> shift;
    while (cells[cell] != ABSENT && keys[cells[cell]] != key) {
      cell = (cell + 1) & (cells.length - 1);
    }
    return cell;
  }

  @Override
  public void clear() {
    Arrays.fill(cells, (char) ABSENT);
  }

  @Override
  public void close() {}
}

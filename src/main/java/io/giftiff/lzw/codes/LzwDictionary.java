package io.giftiff.lzw.codes;

/**
 * An encoder's table: a tree in which each string's code has a child for every symbol that has been
 * seen to follow it. Close it to return it to a pool. It is not thread-safe.
 */
public abstract sealed class LzwDictionary implements AutoCloseable
    permits DirectDictionary, HashedDictionary {
  /** What {@link #child} returns for an unknown string. No entry has this code. */
  public static final int ABSENT = 0;

  LzwDictionary() {}

  /** An empty dictionary for codes below {@code tableSize}. */
  public static LzwDictionary open(int tableSize) {
    return tableSize <= DirectDictionary.CODES
        ? new DirectDictionary()
        : new HashedDictionary(tableSize);
  }

  /** The code of the string {@code prefix} plus {@code symbol} (0 to 255), or {@link #ABSENT}. */
  public abstract int child(int prefix, int symbol);

  /**
   * Adds the string {@code prefix} plus {@code symbol} as {@code code}, in place of any older code
   * for it. Between clears, {@code code} must rise with each call and stay below the table's size.
   */
  public abstract void add(int prefix, int symbol, int code);

  /** Forgets every string. */
  public abstract void clear();

  @Override
  public abstract void close();
}

package io.giftiff.lzw;

/**
 * An encoder's table: a tree in which each string's code has a child for every symbol that has been
 * seen to follow it. Close it to return it to a pool. It is not thread-safe.
 */
public abstract sealed class LzwDictionary implements AutoCloseable
    permits DirectDictionary, HashedDictionary {
  /** What {@link #child} returns for an unknown string. No entry has this code. */
  public static final int ABSENT = 0;

  LzwDictionary() {}

  /** An empty dictionary that is large enough for a dialect. */
  public static LzwDictionary open(LzwDialect dialect) {
    return dialect.tableSize() <= DirectDictionary.CODES
        ? new DirectDictionary()
        : new HashedDictionary(dialect.tableSize());
  }

  /** The code of a string followed by a symbol from 0 to 255, or {@link #ABSENT}. */
  public abstract int child(int prefix, int symbol);

  /**
   * Learns a string. Between clears, each call must bring a higher code, below the table's size. If
   * the string is already known, the new code replaces the old one.
   */
  public abstract void add(int prefix, int symbol, int code);

  /** Forgets every string. */
  public abstract void clear();

  @Override
  public abstract void close();
}

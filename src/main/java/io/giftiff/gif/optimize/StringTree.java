package io.giftiff.gif.optimize;

import io.giftiff.lzw.LzwDialect;
import java.util.Arrays;

/**
 * An LZW table whose strings can be listed by prefix, for encoders that may choose among them.
 *
 * <p>An entry is a code's string plus the first symbol of the next. That symbol is known only when
 * the next string has been chosen, so until then the newest entry is <em>open</em>.
 */
final class StringTree {
  /** The codes in a full table. */
  static final int TABLE = 4096;

  /** Ends a list of children. No entry has this code. */
  static final int END = 0;

  private static final int NONE = -1;

  private final int firstEntry;
  private final char[] parents = new char[TABLE];
  private final byte[] lastSymbols = new byte[TABLE];
  private final char[] firstChildren = new char[TABLE];
  private final char[] siblings = new char[TABLE];
  private int nextEntry;

  /** The string that the open entry extends, or {@link #NONE}. */
  private int openPrefix = NONE;

  StringTree(LzwDialect dialect) {
    this.firstEntry = dialect.firstEntry();
    this.nextEntry = firstEntry;
  }

  void clear() {
    Arrays.fill(firstChildren, 0, nextEntry, (char) END);
    nextEntry = firstEntry;
    openPrefix = NONE;
  }

  /** The code of the open entry, or {@link #TABLE} if the table is full. */
  int nextEntry() {
    return nextEntry;
  }

  /** Whether the open entry extends a code's string. */
  boolean isOpenAfter(int code) {
    return code == openPrefix;
  }

  int firstChild(int code) {
    return firstChildren[code];
  }

  int nextSibling(int code) {
    return siblings[code];
  }

  /** The code of an entry's string less its last symbol. */
  int parent(int code) {
    return parents[code];
  }

  int lastSymbol(int code) {
    return lastSymbols[code] & 0xff;
  }

  /** Closes the open entry, if there is one, with the first symbol of the next string. */
  void close(int symbol) {
    if (openPrefix == NONE) {
      return;
    }
    parents[nextEntry] = (char) openPrefix;
    lastSymbols[nextEntry] = (byte) symbol;
    // A string that is known already uses up an entry, but keeps its older code and children.
    if (!hasChild(openPrefix, symbol)) {
      siblings[nextEntry] = firstChildren[openPrefix];
      firstChildren[openPrefix] = (char) nextEntry;
    }
    nextEntry++;
    openPrefix = NONE;
  }

  /** Opens the entry that extends the code that was written, unless the table is full. */
  void open(int code) {
    openPrefix = nextEntry == TABLE ? NONE : code;
  }

  private boolean hasChild(int code, int symbol) {
    int child = firstChild(code);
    while (child != END && lastSymbol(child) != symbol) {
      child = nextSibling(child);
    }
    return child != END;
  }
}

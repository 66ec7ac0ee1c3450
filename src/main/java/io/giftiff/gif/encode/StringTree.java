package io.giftiff.gif.encode;

import io.giftiff.lzw.LzwDialect;
import java.util.Arrays;

/**
 * An LZW table whose strings can be listed by prefix, for encoders that may choose among them.
 *
 * <p>An entry is a code's string plus the first symbol of the next. That symbol is known only when
 * the next string has been chosen, so until then the newest entry is <em>open</em>. It is listed as
 * the first child of its prefix, and whoever walks the tree supplies its last symbol.
 */
final class StringTree {
  /** The codes in a full table. */
  static final int TABLE = 4096;

  /** Ends a list of children. No entry has this code. */
  static final int END = 0;

  /** In place of a code. */
  static final int NONE = -1;

  private final int firstEntry;
  private final char[] parents = new char[TABLE];
  private final byte[] lastSymbols = new byte[TABLE];
  private final char[] firstChildren = new char[TABLE];
  private final char[] siblings = new char[TABLE];
  private int nextEntry;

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

  /** The string that the open entry extends, or {@link #NONE}. */
  int openPrefix() {
    return openPrefix;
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
    int twin = siblings[nextEntry];
    while (twin != END && lastSymbol(twin) != symbol) {
      twin = siblings[twin];
    }
    // A string that is known already uses up an entry, but keeps its older code and children.
    if (twin != END) {
      firstChildren[openPrefix] = siblings[nextEntry];
    }
    lastSymbols[nextEntry++] = (byte) symbol;
    openPrefix = NONE;
  }

  /** Opens the entry that extends the code that was written, unless the table is full. */
  void open(int code) {
    if (nextEntry < TABLE) {
      openPrefix = code;
      parents[nextEntry] = (char) code;
      siblings[nextEntry] = firstChildren[code];
      firstChildren[code] = (char) nextEntry;
    }
  }
}

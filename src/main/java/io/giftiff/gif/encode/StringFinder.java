package io.giftiff.gif.encode;

import io.giftiff.color.Rgb;
import io.giftiff.lzw.LzwDialect;
import io.giftiff.lzw.codes.LzwDictionary;
import org.jspecify.annotations.Nullable;

/** An LZW table that is searched for the longest string that may stand for the next pixels. */
final class StringFinder implements AutoCloseable {
  /** How much of the drift is left after a pixel, in quarters. */
  private static final int DRIFT_QUARTERS = 3;

  /** A drift's channels are offset by this, so that they can be negative. */
  private static final int MIDDLE = 128;

  private static final int NO_DRIFT = Rgb.of(MIDDLE, MIDDLE, MIDDLE);

  /** Bounds the side branches that one search follows. */
  private static final int BRANCHES = 256;

  private final byte[] preferred;
  private final byte[] other;
  private final Symbols.@Nullable Leeway leeway;
  private final StringTree tree;

  /** The tree's closed entries again, for finding one child without a walk. */
  private final LzwDictionary dictionary;

  // The search under way.
  private int end;
  private int root;
  private int branches;

  // The best that it has found.
  private int bestEnd;
  private int bestCode;
  private int bestRoot;
  private int bestError;

  StringFinder(Symbols symbols, LzwDialect dialect) {
    this.preferred = symbols.preferred();
    this.other = symbols.other();
    this.leeway = symbols.leeway();
    this.tree = new StringTree(dialect);
    this.dictionary = LzwDictionary.open(dialect.tableSize());
  }

  void clear() {
    dictionary.clear();
    tree.clear();
  }

  boolean isFull() {
    return tree.nextEntry() == StringTree.TABLE;
  }

  /** Finds the longest string for the pixels from {@code at} on, and returns where it ends. */
  int find(int at, int limit) {
    end = limit;
    bestEnd = at;
    search(preferred[at] & 0xff, at);
    if (other[at] != preferred[at]) {
      search(other[at] & 0xff, at);
    }
    return bestEnd;
  }

  /** Closes the open entry with the string just found, and returns that string's code. */
  int accept() {
    int prefix = tree.openPrefix();
    if (prefix != StringTree.NONE && dictionary.child(prefix, bestRoot) == LzwDictionary.ABSENT) {
      dictionary.add(prefix, bestRoot, tree.nextEntry());
    }
    tree.close(bestRoot);
    return bestCode;
  }

  /** The code of a string less its last symbol. */
  int shorten(int code) {
    return tree.parent(code);
  }

  /** Opens the entry that extends the code that was written. */
  void open(int code) {
    tree.open(code);
  }

  @Override
  public void close() {
    dictionary.close();
  }

  private void search(int symbol, int at) {
    root = symbol;
    branches = BRANCHES;
    if (leeway == null) {
      follow(symbol, at + 1);
    } else {
      followNear(leeway, symbol, at + 1, 0, NO_DRIFT);
    }
  }

  private int child(int code, int symbol) {
    int child = dictionary.child(code, symbol);
    return child == LzwDictionary.ABSENT && code == tree.openPrefix() && symbol == root
        ? tree.nextEntry()
        : child;
  }

  /** Walks down the table. Where both symbols lead on, the preferred one is followed first. */
  private void follow(int code, int at) {
    for (; at < end; at++) {
      int next = child(code, preferred[at] & 0xff);
      if (other[at] != preferred[at]) {
        int alternative = child(code, other[at] & 0xff);
        if (next == LzwDictionary.ABSENT) {
          next = alternative;
        } else if (alternative != LzwDictionary.ABSENT && branches-- > 0) {
          follow(next, at + 1);
          next = alternative;
        }
      }
      if (next == LzwDictionary.ABSENT) {
        break;
      }
      code = next;
    }
    offer(code, at, 0);
  }

  /**
   * Walks down the table along every colour that is near enough.
   *
   * @param drift the recent errors' fading sum, as a colour around mid-gray. Bounding it too makes
   *     errors cancel out, as in dithering, rather than tint a stretch of pixels
   */
  private void followNear(Symbols.Leeway near, int code, int at, int error, int drift) {
    while (true) {
      offer(code, at, error);
      if (at == end) {
        return;
      }
      int wanted = other[at] & 0xff;
      int first = preferred[at] & 0xff;
      int exact = child(code, first);
      for (int child = tree.firstChild(code);
          child != StringTree.END && branches > 0;
          child = tree.nextSibling(child)) {
        int symbol = child == tree.nextEntry() ? root : tree.lastSymbol(child);
        if (symbol == first || symbol == near.transparent() || wanted == near.transparent()) {
          continue;
        }
        int distance = Rgb.distance(near.colors()[wanted], near.colors()[symbol]);
        if (distance <= near.limit()) {
          int drifted = drift(drift, near.colors()[wanted], near.colors()[symbol]);
          if (Rgb.distance(drifted, NO_DRIFT) <= near.limit()) {
            branches--;
            followNear(near, child, at + 1, error + distance, drifted);
          }
        }
      }
      if (exact == LzwDictionary.ABSENT) {
        return;
      }
      code = exact;
      at++;
      drift = drift(drift, 0, 0);
    }
  }

  /**
   * The drift after one more pixel, which has the colour {@code got} in place of {@code wanted}.
   */
  private static int drift(int drift, int wanted, int got) {
    return Rgb.of(
        fade(Rgb.red(drift)) + Rgb.red(wanted) - Rgb.red(got),
        fade(Rgb.green(drift)) + Rgb.green(wanted) - Rgb.green(got),
        fade(Rgb.blue(drift)) + Rgb.blue(wanted) - Rgb.blue(got));
  }

  private static int fade(int channel) {
    return MIDDLE + (channel - MIDDLE) * DRIFT_QUARTERS / 4;
  }

  private void offer(int code, int at, int error) {
    if (at > bestEnd || at == bestEnd && error < bestError) {
      bestEnd = at;
      bestCode = code;
      bestRoot = root;
      bestError = error;
    }
  }
}

package io.giftiff.gif.encode;

import io.giftiff.lzw.LzwDialect;
import io.giftiff.lzw.codes.CodeFormat;
import io.giftiff.lzw.codes.LzwCodeWriter;
import io.giftiff.plugin.support.Interruption;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Looks for a short code stream: where to clear the table, or not to, and where a shorter string
 * lets the next one reach further.
 */
final class LzwSearch {
  private static final int TABLE = StringTree.TABLE;

  /** How far a string may be shortened. */
  private static final int MOST_BACK_OFF = 5;

  /** The value of a gain that means always taking the longest string. */
  private static final int GREEDY = -1;

  /**
   * What a shorter string must gain, in pixels, while the table grows and the string wastes an
   * entry. As many as time allows are tried on each run.
   */
  private static final int[] GAINS = {GREEDY, TABLE, 3, 1, 8};

  /** Roughly what trying one gain costs. */
  private static final int PASSES_PER_GAIN = 4;

  /** A run with a full table is given up once it is this many bits behind the best. */
  private static final int HOPELESS_BITS = 4000;

  /** The codes that are found between two checks for an interrupt. */
  private static final int CHECKED_EVERY = 64;

  private final LzwDialect dialect;
  private final Interruption interruption = Interruption.ofOperation();
  private final StringFinder finder;
  private final int length;

  // The run since the last clear code.
  private int at;
  private int count;
  private long bits;

  private LzwSearch(Symbols symbols, LzwDialect dialect, StringFinder finder) {
    this.dialect = dialect;
    this.finder = finder;
    this.length = symbols.length();
  }

  /**
   * Searches for the shortest codes, going over each pixel roughly {@code passes} times. With 0, it
   * takes the longest string each time, and clears the table when it is full.
   *
   * @param pixelsDone hears how many more pixels have been searched
   */
  static byte[] encode(Symbols symbols, int passes, IntConsumer pixelsDone) throws IOException {
    LzwDialect dialect = LzwDialect.gif(symbols.codeSize());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    LzwCodeWriter out = new LzwCodeWriter(CodeFormat.gif(symbols.codeSize()), bytes);
    try (StringFinder finder = new StringFinder(symbols, dialect)) {
      LzwSearch search = new LzwSearch(symbols, dialect, finder);
      if (passes == 0) {
        search.writeGreedily(out);
      } else {
        search.writeSearched(out, passes, pixelsDone);
      }
    }
    out.finish();
    return bytes.toByteArray();
  }

  private void writeGreedily(LzwCodeWriter out) throws IOException {
    while (at < length) {
      if (isAboutToFill()) {
        out.write(dialect.clearCode());
        beginRun(at);
      }
      out.write(nextCode(length, GREEDY));
    }
  }

  private void writeSearched(LzwCodeWriter out, int passes, IntConsumer pixelsDone)
      throws IOException {
    int[] places = places(passes);
    int[] next = bestClears(places, pixelsDone);
    for (int i = 0; i < places.length - 1; i = next[i]) {
      int end = places[next[i]];
      int gain = bestGain(places[i], end, Math.min(GAINS.length, passes / PASSES_PER_GAIN));
      if (i > 0) {
        out.write(dialect.clearCode());
      }
      beginRun(places[i]);
      while (at < end) {
        out.write(nextCode(end, gain));
      }
    }
  }

  /**
   * Where a clear code may stand: where the greedy encoder has one, evenly spaced codes between
   * them, and both ends.
   */
  private int[] places(int passes) throws IOException {
    int spacing = Math.max(1, 2 * TABLE / passes);
    IntStream.Builder places = IntStream.builder();
    beginRun(0);
    while (at < length) {
      if (isAboutToFill()) {
        beginRun(at);
      }
      if (count % spacing == 0) {
        places.add(at);
      }
      nextCode(length, GREEDY);
    }
    return places.add(length).build().toArray();
  }

  /** For each place, where the run that begins there should end. Solved from the back. */
  private int[] bestClears(int[] places, IntConsumer pixelsDone) throws IOException {
    int last = places.length - 1;
    long[] bitsToEnd = new long[places.length];
    int[] next = new int[places.length];
    for (int start = last - 1; start >= 0; start--) {
      // Following every run to the end would take quadratic time, so only a few are followed far.
      long mostCodes =
          start == 0 ? Long.MAX_VALUE : TABLE + (long) TABLE / 8 * Integer.lowestOneBit(start);
      bitsToEnd[start] = Long.MAX_VALUE;
      beginRun(places[start]);
      for (int end = start + 1; end <= last && count < mostCodes; end++) {
        while (at < places[end]) {
          nextCode(length, GREEDY);
        }
        long total = bits + dialect.widthAt(count) + bitsToEnd[end];
        if (total <= bitsToEnd[start]) {
          bitsToEnd[start] = total;
          next[start] = end;
        } else if (finder.isFull() && total > bitsToEnd[start] + HOPELESS_BITS) {
          break;
        }
      }
      pixelsDone.accept(places[start + 1] - places[start]);
    }
    return next;
  }

  /**
   * Which of the first {@code tries} gains encodes the run from {@code start} to {@code end} in the
   * fewest bits.
   */
  private int bestGain(int start, int end, int tries) throws IOException {
    int best = GREEDY;
    long fewest = Long.MAX_VALUE;
    for (int i = 0; i < tries && tries > 1; i++) {
      int gain = GAINS[i];
      beginRun(start);
      while (at < end) {
        nextCode(end, gain);
      }
      if (bits < fewest) {
        fewest = bits;
        best = gain;
      }
    }
    return best;
  }

  private boolean isAboutToFill() {
    return dialect.firstEntry() + count >= TABLE - 1;
  }

  private void beginRun(int start) {
    finder.clear();
    at = start;
    count = 0;
    bits = 0;
  }

  private int nextCode(int end, int gain) throws IOException {
    if (count % CHECKED_EVERY == 0) {
      interruption.check();
    }
    int longest = finder.find(at, end);
    int code = finder.accept();
    int stop = gain == GREEDY || longest == end ? longest : lookAhead(longest, end, gain);
    for (int i = stop; i < longest; i++) {
      code = finder.shorten(code);
    }
    finder.open(code);
    at = stop;
    bits += dialect.widthAt(count++);
    return code;
  }

  /** Where to end this string so that the next one reaches furthest. */
  private int lookAhead(int longest, int end, int gain) {
    int needed = finder.isFull() ? 0 : gain;
    if (needed == TABLE || longest == at + 1) {
      return longest;
    }
    int best = longest;
    int reach = finder.find(longest, end) + needed;
    for (int stop = longest - 1; stop > at && stop >= longest - MOST_BACK_OFF; stop--) {
      int reached = finder.find(stop, end);
      if (reached > reach) {
        reach = reached;
        best = stop;
      }
    }
    return best;
  }
}

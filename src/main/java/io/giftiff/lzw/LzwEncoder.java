package io.giftiff.lzw;

import io.giftiff.lzw.codes.LzwCodeWriter;
import io.giftiff.lzw.codes.LzwDictionary;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;

/**
 * Encodes arrays into one code stream, always taking the longest string in the table. How the input
 * is split among calls never changes the output.
 *
 * <p>Close an encoder to return its table to a pool. It is not thread-safe.
 */
public final class LzwEncoder implements AutoCloseable {
  /** The input bytes between two checks of the compression ratio, as in compress and libtiff. */
  private static final int RATIO_INTERVAL = 10_000;

  private static final int NO_STRING = -1;
  private static final int LONG_STRING = 3;

  private final LzwDialect dialect;
  private final LzwCodeWriter writer;
  private final LzwDictionary dictionary;
  private final RunIndex runs;
  private final char[] codes = new char[1024];

  /** The slot at which the table is cleared or started afresh. */
  private final int resetSlot;

  /** The code of the string matched so far. */
  private int prefix = NO_STRING;

  private int slot;
  private boolean ended;

  /** Whether recent strings were long, so that it pays to look for repeats of one byte. */
  private boolean seeksRuns = true;

  // Counted from the last clear.
  private long bytesInRun;
  private long bitsBeforeRun;
  private long bestRatio;

  /** Writes to {@code sink}, which it does not close. */
  public LzwEncoder(LzwDialect dialect, OutputStream sink) {
    this(dialect, new LzwCodeWriter(dialect.format(), sink));
  }

  /** Continues the code stream of {@code writer}, whose table must be empty. */
  LzwEncoder(LzwDialect dialect, LzwCodeWriter writer) {
    this.dialect = dialect;
    this.writer = writer;
    this.dictionary = LzwDictionary.open(dialect.tableSize());
    this.runs = new RunIndex(dictionary);
    this.slot = dialect.firstEntry();
    this.resetSlot =
        switch (dialect.fullTable()) {
          case CLEAR -> dialect.clearingSlot();
          case RESTART -> dialect.tableSize() + 1;
          case KEEP -> Integer.MAX_VALUE;
        };
  }

  /** Encodes the {@code length} bytes at {@code offset} as a whole code stream. */
  public static void encode(
      LzwDialect dialect, byte[] bytes, int offset, int length, OutputStream sink)
      throws IOException {
    try (LzwEncoder encoder = new LzwEncoder(dialect, sink)) {
      encoder.write(bytes, offset, length);
      encoder.finish();
    }
  }

  /**
   * Encodes the {@code length} bytes at {@code offset} as the next input.
   *
   * @throws IllegalArgumentException if one of them is not a literal of the dialect
   */
  public void write(byte[] bytes, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    requireOpen();
    int end = offset + length;
    Literals.require(dialect, bytes, offset, end);
    for (int at = offset; at < end; ) {
      int stop = end;
      if (dialect.watchesRatio()) {
        int untilCheck = RATIO_INTERVAL - (int) (bytesInRun % RATIO_INTERVAL);
        if (untilCheck == RATIO_INTERVAL && bytesInRun > 0) {
          clearIfRatioFell();
        }
        stop = at + Math.min(end - at, untilCheck);
      }
      at = encodeBatch(bytes, at, stop);
    }
  }

  /** Ends the code stream and writes its last bytes to the sink. */
  public void finish() throws IOException {
    endInput();
    writer.finish();
  }

  /** Writes the last string's code, and leaves the code stream open. */
  void endInput() throws IOException {
    requireOpen();
    ended = true;
    if (prefix != NO_STRING) {
      writer.write(prefix);
    }
  }

  /** Writes every complete byte so far to the sink. */
  void drain() throws IOException {
    writer.drain();
  }

  /** Returns the table to its pool. It does not {@link #finish} the stream. */
  @Override
  public void close() {
    ended = true;
    dictionary.close();
  }

  /** Encodes until {@code end}, a full batch or a full table, and returns where it stopped. */
  private int encodeBatch(byte[] bytes, int start, int end) throws IOException {
    int at = start;
    if (prefix == NO_STRING) {
      prefix = bytes[at++] & 0xff;
    }
    int firstSlot = slot;
    at = match(bytes, at, end, slot + Math.min(codes.length, resetSlot - slot));
    writer.write(codes, 0, slot - firstSlot);
    bytesInRun += at - start;
    seeksRuns = at - start >= LONG_STRING * (slot - firstSlot);
    if (slot == resetSlot) {
      endFullRun();
    }
    slot = Math.min(slot, dialect.tableSize());
    return at;
  }

  /** The hot loop. Each byte either extends the string, or ends it and begins the next. */
  private int match(byte[] bytes, int at, int end, int endSlot) {
    LzwDictionary dictionary = this.dictionary;
    char[] codes = this.codes;
    boolean seeksRuns = this.seeksRuns;
    int tableSize = dialect.tableSize();
    int firstSlot = slot;
    int next = firstSlot;
    int string = prefix;
    while (at < end) {
      int symbol = bytes[at++] & 0xff;
      int longer = dictionary.child(string, symbol);
      if (longer != LzwDictionary.ABSENT) {
        string = longer;
        continue;
      }
      codes[next - firstSlot] = (char) string;
      if (next < tableSize) {
        dictionary.add(string, symbol, next);
      }
      string = symbol;
      if (++next == endSlot) {
        break;
      }
      if (seeksRuns && RunIndex.begins(symbol, bytes, at, end)) {
        int length = runs.match(symbol, bytes, at, end);
        string = runs.code(symbol, length);
        at += length - 1;
      }
    }
    slot = next;
    prefix = string;
    return at;
  }

  private void clearIfRatioFell() throws IOException {
    if (dialect.fullTable() == LzwDialect.FullTable.KEEP && slot < dialect.tableSize()) {
      return;
    }
    // The ratio is in 256ths, as in compress. Finer steps would clear the table on mere noise.
    long ratio = 256 * 8 * bytesInRun / Math.max(1, writer.bitsWritten() - bitsBeforeRun);
    if (ratio >= bestRatio) {
      bestRatio = ratio;
      return;
    }
    writer.write(prefix);
    prefix = NO_STRING;
    writer.write(dialect.clearCode());
    beginRun();
  }

  private void endFullRun() throws IOException {
    if (dialect.fullTable() == LzwDialect.FullTable.CLEAR) {
      writer.write(dialect.clearCode());
    }
    beginRun();
  }

  private void beginRun() {
    dictionary.clear();
    runs.clear();
    slot = dialect.firstEntry();
    bytesInRun = 0;
    bitsBeforeRun = writer.bitsWritten();
    bestRatio = 0;
  }

  private void requireOpen() {
    if (ended) {
      throw new IllegalStateException("the encoder is finished or closed");
    }
  }
}

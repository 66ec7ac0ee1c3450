package io.giftiff.lzw;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;

/**
 * Packs codes at the widths that a dialect gives them. This is the encoder's second pass. With an
 * {@link LzwDictionary} it also serves encoders that choose their own strings and clears.
 *
 * <p>The opening clear code and the stop code are written here, where the dialect has them.
 */
public final class LzwCodeWriter {
  private static final int BUFFER = 1 << 13;

  /** The most codes packed between two looks at the buffer's room. */
  private static final int BATCH = 1024;

  private final LzwDialect dialect;
  private final CodeSchedule schedule;
  private final OutputStream sink;
  private final byte[] buffer = new byte[BUFFER];
  private final char[] oneCode = new char[1];
  private int filled;
  private long flushed;

  /** Up to seven bits, in the low end, that do not yet make a byte. */
  private long pending;

  private int pendingBits;

  /** Writes to a stream, which it does not close. */
  public LzwCodeWriter(LzwDialect dialect, OutputStream sink) {
    this.dialect = dialect;
    this.schedule = new CodeSchedule(dialect);
    this.sink = Objects.requireNonNull(sink);
    if (dialect.opensWithClear()) {
      packOne(dialect.clearCode(), schedule.width());
    }
  }

  /** Writes a string's code, or the clear code. */
  public void write(int code) throws IOException {
    if (code < 0 || code >= Math.min(schedule.slot(), dialect.tableSize())) {
      throw new IllegalArgumentException("code " + code + " is not defined yet");
    }
    makeRoom();
    packOne(code, schedule.width());
    pad(code == dialect.clearCode() ? schedule.clear() : schedule.advance(1));
  }

  /** Writes the codes of strings, none of them a control code. */
  void write(char[] codes, int at, int end) throws IOException {
    while (at < end) {
      int count = Math.min(Math.min(end - at, BATCH), schedule.codesUntilChange());
      makeRoom();
      pack(codes, at, at + count, schedule.width());
      pad(schedule.advance(count));
      at += count;
    }
  }

  /** How many bits have been written. */
  public long bitsWritten() {
    return 8 * (flushed + filled) + pendingBits;
  }

  /** Ends the stream and hands the last bytes to the sink. Call it once. */
  public void finish() throws IOException {
    makeRoom();
    if (dialect.stopCode() != LzwDialect.NONE) {
      packOne(dialect.stopCode(), schedule.width());
    }
    pad(-pendingBits & 7);
    drain();
  }

  /** Hands every whole byte to the sink. */
  void drain() throws IOException {
    sink.write(buffer, 0, filled);
    flushed += filled;
    filled = 0;
  }

  private void makeRoom() throws IOException {
    if (filled > BUFFER - 2 * BATCH - 64) {
      drain();
    }
  }

  private void pad(int bits) {
    for (; bits > 0; bits -= Byte.SIZE) {
      packOne(0, Math.min(bits, Byte.SIZE));
    }
  }

  private void packOne(int code, int width) {
    oneCode[0] = (char) code;
    pack(oneCode, 0, 1, width);
  }

  /** Three codes of any width fit beside the pending bits, so one store serves three. */
  private void pack(char[] codes, int at, int end, int width) {
    if (dialect.bitOrder() == LzwDialect.BitOrder.LSB_FIRST) {
      for (; at < end - 2; at += 3) {
        putLowFirst(
            codes[at] | (long) codes[at + 1] << width | (long) codes[at + 2] << 2 * width,
            3 * width);
      }
      for (; at < end; at++) {
        putLowFirst(codes[at], width);
      }
    } else {
      for (; at < end - 2; at += 3) {
        putHighFirst(
            (long) codes[at] << 2 * width | (long) codes[at + 1] << width | codes[at + 2],
            3 * width);
      }
      for (; at < end; at++) {
        putHighFirst(codes[at], width);
      }
    }
  }

  private void putLowFirst(long bits, int count) {
    long word = pending | bits << pendingBits;
    int total = pendingBits + count;
    Words.store(buffer, filled, word);
    filled += total >>> 3;
    pending = word >>> (total & ~7);
    pendingBits = total & 7;
  }

  private void putHighFirst(long bits, int count) {
    int total = pendingBits + count;
    pending = pending << count | bits;
    Words.store(buffer, filled, Long.reverseBytes(pending << Long.SIZE - total));
    filled += total >>> 3;
    pendingBits = total & 7;
  }
}

package io.giftiff.lzw;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Packs codes at the widths that a dialect gives them. This is the encoder's second pass. With an
 * {@link LzwDictionary} it also serves encoders that choose their own strings and clears.
 *
 * <p>The opening clear code and the stop code are written here, where the dialect has them.
 */
public final class LzwCodeWriter {
  private static final int FIRST_BUFFER = 256;

  /** The sink gets the bytes once there are this many bits. */
  private static final int DRAIN_BITS = 6 * 1024 * Byte.SIZE;

  private final LzwDialect dialect;
  private final CodeSchedule schedule;
  private final BitPacker packer;

  /** Null in a part, which keeps its bits until it is appended to another writer. */
  private final @Nullable OutputStream sink;

  private long drained;

  /** Writes to a stream, which it does not close. */
  public LzwCodeWriter(LzwDialect dialect, OutputStream sink) {
    this(dialect, new byte[FIRST_BUFFER], requireNonNull(sink));
    if (dialect.opensWithClear()) {
      packer.put(dialect.clearCode(), schedule.width());
    }
  }

  private LzwCodeWriter(LzwDialect dialect, byte[] buffer, @Nullable OutputStream sink) {
    this.dialect = dialect;
    this.schedule = new CodeSchedule(dialect);
    this.packer = new BitPacker(dialect.bitOrder(), buffer);
    this.sink = sink;
  }

  /** A writer of codes that will follow a clear code in another stream: see {@link #append}. */
  static LzwCodeWriter ofPart(LzwDialect dialect, byte[] buffer) {
    return new LzwCodeWriter(dialect, buffer, null);
  }

  /** Writes a string's code, or the clear code. */
  public void write(int code) throws IOException {
    if (code < 0 || code >= Math.min(schedule.slot(), dialect.tableSize())) {
      throw new IllegalArgumentException("code " + code + " is not defined yet");
    }
    packer.put(code, schedule.width());
    pad(code == dialect.clearCode() ? schedule.clear() : schedule.advance(1));
    drainIfFull();
  }

  /** Writes the codes of strings, none of them a control code. */
  void write(char[] codes, int at, int end) throws IOException {
    while (at < end) {
      int count = Math.min(end - at, schedule.codesUntilChange());
      packer.put(codes, at, at + count, schedule.width());
      pad(schedule.advance(count));
      at += count;
    }
    drainIfFull();
  }

  /** Writes a clear code, unless the table is empty already. */
  void beginRun() throws IOException {
    if (schedule.slot() > dialect.firstEntry()) {
      write(dialect.clearCode());
    }
  }

  /** Begins a run, and goes on with the codes of a part. */
  void append(LzwCodeWriter part) throws IOException {
    beginRun();
    packer.append(part.packer);
    schedule.resume(part.schedule);
    drainIfFull();
  }

  /** The array that holds the bits now, for use again once this writer is done with. */
  byte[] buffer() {
    return packer.array();
  }

  /** How many bits have been written. */
  public long bitsWritten() {
    return 8 * drained + packer.bits();
  }

  /** Ends the stream and hands the last bytes to the sink. Call it once. */
  public void finish() throws IOException {
    if (dialect.stopCode() != LzwDialect.NONE) {
      packer.put(dialect.stopCode(), schedule.width());
    }
    pad((int) -packer.bits() & 7);
    drain();
  }

  /** Hands every whole byte to the sink. */
  void drain() throws IOException {
    if (sink != null) {
      drained += packer.drainTo(sink);
    }
  }

  private void drainIfFull() throws IOException {
    if (packer.bits() >= DRAIN_BITS) {
      drain();
    }
  }

  private void pad(int bits) {
    for (; bits > 0; bits -= Byte.SIZE) {
      packer.put(0, Math.min(bits, Byte.SIZE));
    }
  }
}

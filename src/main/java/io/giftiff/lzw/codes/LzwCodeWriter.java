package io.giftiff.lzw.codes;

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

  /** The buffer is written to the sink once it holds this many bits. */
  private static final int DRAIN_BITS = 6 * 1024 * Byte.SIZE;

  private final CodeFormat format;
  private final CodeSchedule schedule;
  private final BitPacker packer;

  /** Null in a writer from {@link #ofPart}, which keeps its bits until it is appended. */
  private final @Nullable OutputStream sink;

  private long drained;

  /** Writes to {@code sink}, which it does not close. */
  public LzwCodeWriter(CodeFormat format, OutputStream sink) {
    this(format, new byte[FIRST_BUFFER], requireNonNull(sink));
    // Unix compress, which has no stop code, forbids an opening clear code.
    if (format.clearCode() >= 0 && format.stopCode() >= 0) {
      packer.put(format.clearCode(), schedule.width());
    }
  }

  private LzwCodeWriter(CodeFormat format, byte[] buffer, @Nullable OutputStream sink) {
    this.format = format;
    this.schedule = new CodeSchedule(format);
    this.packer = new BitPacker(format.lowBitFirst(), buffer);
    this.sink = sink;
  }

  /** A writer that collects codes in {@code buffer}, for another writer to {@link #append}. */
  public static LzwCodeWriter ofPart(CodeFormat format, byte[] buffer) {
    return new LzwCodeWriter(format, buffer, null);
  }

  /** Writes a string's code, or the clear code. */
  public void write(int code) throws IOException {
    if (code < 0 || code >= Math.min(schedule.slot(), format.tableSize())) {
      throw new IllegalArgumentException("code " + code + " is not defined yet");
    }
    packer.put(code, schedule.width());
    pad(code == format.clearCode() ? schedule.clear() : schedule.advance(1));
    drainIfFull();
  }

  /** Writes {@code codes} from {@code at} to {@code end}, none of them a control code. */
  public void write(char[] codes, int at, int end) throws IOException {
    while (at < end) {
      int count = Math.min(end - at, schedule.codesUntilChange());
      packer.put(codes, at, at + count, schedule.width());
      pad(schedule.advance(count));
      at += count;
    }
    drainIfFull();
  }

  /** Writes a clear code, unless the table is empty already. */
  public void beginRun() throws IOException {
    if (schedule.slot() > format.firstEntry()) {
      write(format.clearCode());
    }
  }

  /** Writes a clear code if one is needed, and then the codes of {@code part}. */
  public void append(LzwCodeWriter part) throws IOException {
    beginRun();
    packer.append(part.packer);
    schedule.resume(part.schedule);
    drainIfFull();
  }

  /** The current array, which may be reused once this writer is no longer needed. */
  public byte[] buffer() {
    return packer.array();
  }

  /** How many bits have been written. */
  public long bitsWritten() {
    return 8 * drained + packer.bits();
  }

  /** Writes the stop code, if there is one, and the last bytes. Call it once. */
  public void finish() throws IOException {
    if (format.stopCode() >= 0) {
      packer.put(format.stopCode(), schedule.width());
    }
    pad((int) -packer.bits() & 7);
    drain();
  }

  /** Writes every complete byte to the sink. */
  public void drain() throws IOException {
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

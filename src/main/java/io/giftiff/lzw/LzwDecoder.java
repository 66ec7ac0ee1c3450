package io.giftiff.lzw;

import io.giftiff.lzw.codes.LzwCodeReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/**
 * Decodes one code stream into arrays, in one call or many. It is fastest when calls are large.
 *
 * <p>A bad code throws no exception: decoding stops, and {@link #ending} says why, so that a caller
 * can keep what came before. {@link LzwInputStream} is the strict form. Close a decoder to return
 * its tables to a pool. It is not thread-safe.
 */
public final class LzwDecoder implements AutoCloseable {
  /** Why decoding stopped. */
  public enum Ending {
    NOT_YET,
    STOP_CODE,
    END_OF_INPUT,
    UNDEFINED_CODE
  }

  private static final byte[] NOTHING = {};

  private final LzwDialect dialect;
  private final LzwCodeReader reader;
  private final StringTable table;
  private Ending ending = Ending.NOT_YET;
  private boolean closed;
  private boolean openedWithClear;
  private int longestRunSlot;

  // The current batch is in slots batchStart to batchEnd; codes before slot are expanded.
  private int batchStart;
  private int batchEnd;
  private int slot;

  // The part of the last string that did not fit the caller's array.
  private byte[] spill = NOTHING;
  private int spillStart;
  private int spillEnd;

  /** Decodes the {@code length} bytes at {@code offset} in {@code bytes}. */
  public LzwDecoder(LzwDialect dialect, byte[] bytes, int offset, int length) {
    this(dialect, new LzwCodeReader(dialect.format(), bytes, offset, length));
  }

  /** Decodes {@code source}. It may read past the stop code, and does not close the stream. */
  public LzwDecoder(LzwDialect dialect, InputStream source) {
    this(dialect, new LzwCodeReader(dialect.format(), source));
  }

  private LzwDecoder(LzwDialect dialect, LzwCodeReader reader) {
    this.dialect = dialect;
    this.reader = reader;
    this.table = StringTable.borrow(dialect);
  }

  /**
   * Decodes up to {@code length} bytes into {@code out} at {@code offset}. It may overwrite the
   * unused rest of that range, but nothing outside it.
   *
   * @return the number of bytes, which is less than {@code length} only when the stream has ended
   * @throws IOException only if the source stream throws it
   */
  public int read(byte[] out, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, out.length);
    if (closed) {
      throw new IllegalStateException("the decoder is closed");
    }
    int end = offset + length;
    int at = offset + drainSpill(out, offset, length);
    if (length >= StringTable.OVERSHOOT) {
      // A shorter read never takes the fast path, which alone copies from earlier output.
      table.forgetPlaces(slot);
    }
    while (at < end && ending == Ending.NOT_YET) {
      if (slot == batchEnd) {
        unpackBatch();
        continue;
      }
      slot = table.expand(slot, batchEnd, out, at, end);
      at = table.position();
      if (slot < batchEnd && at < end) {
        at += decodeCarefully(out, at, end - at);
      }
    }
    return at - offset;
  }

  /** Why decoding stopped, or {@link Ending#NOT_YET}. */
  public Ending ending() {
    return ending;
  }

  /** How many bytes of input the codes decoded so far take, a stop code included. */
  public long bytesConsumed() {
    return (reader.bitsRead() + (long) (slot - batchStart) * reader.width() + 7) / 8;
  }

  /** Whether the first code was a clear, as GIF and TIFF ask. */
  public boolean openedWithClear() {
    return openedWithClear;
  }

  /** Whether codes followed a full table without a clear, which GIF allows and TIFF does not. */
  public boolean outgrewTable() {
    return Math.max(longestRunSlot, slot) > dialect.tableSize();
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      table.release();
    }
  }

  private void unpackBatch() throws IOException {
    longestRunSlot = Math.max(longestRunSlot, slot);
    reader.skip(slot - batchStart);
    slot = reader.slot();

    batchStart = slot;
    batchEnd = slot + reader.peek(table.entries, slot, StringTable.BATCH);
    if (batchEnd == slot) {
      ending = Ending.END_OF_INPUT;
    }
  }

  /** Decodes the one code at which the fast path stopped, and returns the bytes written. */
  private int decodeCarefully(byte[] out, int at, int room) {
    int length = table.admit(slot);
    if (length < 0) {
      obey((int) table.entries[slot]);
      return 0;
    }
    if (length <= room) {
      table.expandExactly(slot++, out, at);
      return length;
    }
    if (spill.length < length) {
      spill = new byte[2 * length];
    }
    table.expandExactly(slot++, spill, 0);
    spillStart = 0;
    spillEnd = length;
    return drainSpill(out, at, room);
  }

  private void obey(int code) {
    if (code == dialect.clearCode()) {
      reader.skip(slot - batchStart);
      openedWithClear |= reader.bitsRead() == 0;
      reader.skipClear();
      batchStart = slot;
      batchEnd = slot;
    } else if (code == dialect.stopCode()) {
      // Moving the batch's start back makes bytesConsumed() count the stop code.
      batchStart--;
      ending = Ending.STOP_CODE;
    } else {
      ending = Ending.UNDEFINED_CODE;
    }
  }

  private int drainSpill(byte[] out, int at, int room) {
    int count = Math.min(room, spillEnd - spillStart);
    System.arraycopy(spill, spillStart, out, at, count);
    spillStart += count;
    return count;
  }
}

package io.giftiff.lzw.codes;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks a stream's codes without expanding them. This is the decoder's first pass, the only one
 * that knows bit order and widths.
 */
public final class LzwCodeReader {
  /** What {@link #read} returns when no whole code is left. */
  public static final int END = -1;

  private static final int STREAM_BUFFER = 1 << 14;

  private final CodeFormat format;
  private final CodeSchedule schedule;
  private final byte[] bytes;
  private final long[] oneCode = new long[1];
  private @Nullable InputStream source;
  private int end;

  /** The next code's bit index in {@link #bytes}. Padding can move it past {@link #end}. */
  private long bit;

  /** Added to an index in {@link #bytes}, gives the offset from the start of the stream. */
  private long origin;

  /** Reads codes from the {@code length} bytes at {@code offset} in {@code bytes}. */
  public LzwCodeReader(CodeFormat format, byte[] bytes, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    this.format = format;
    this.schedule = new CodeSchedule(format);
    this.bytes = bytes;
    this.bit = 8L * offset;
    this.end = offset + length;
    this.origin = -offset;
  }

  /** Reads codes from {@code source}. It reads ahead, and does not close the stream. */
  public LzwCodeReader(CodeFormat format, InputStream source) {
    this(format, new byte[STREAM_BUFFER], 0, 0);
    this.source = Objects.requireNonNull(source);
  }

  /** Returns the next code, control codes included, or {@link #END}. */
  public int read() throws IOException {
    if (peek(oneCode, 0, 1) == 0) {
      return END;
    }
    if (oneCode[0] == format.clearCode()) {
      skipClear();
    } else {
      skip(1);
    }
    return (int) oneCode[0];
  }

  /** The width of the next code. */
  public int width() {
    return schedule.width();
  }

  /** The number of bits that have been consumed. */
  public long bitsRead() {
    return 8 * origin + bit;
  }

  public int slot() {
    return schedule.slot();
  }

  /**
   * Unpacks up to {@code most} codes into {@code codes} at {@code at} without consuming them, and
   * returns how many; 0 means the end. Any after a clear code are garbage, as testing would be
   * slow.
   */
  public int peek(long[] codes, int at, int most) throws IOException {
    int width = schedule.width();
    while (8L * end - bit < width) {
      if (!refill()) {
        return 0;
      }
    }
    int count =
        (int) Math.min(Math.min(most, schedule.codesUntilChange()), (8L * end - bit) / width);
    int start = (int) (bit >>> 3);
    int needed = (count * width >>> 3) + 2 * Long.BYTES;
    if (needed <= bytes.length - start) {
      unpack(bytes, start, codes, at, count);
    } else {
      // Eight-byte loads would pass the array's end, so its last codes come from a padded copy.
      byte[] tail = new byte[needed];
      System.arraycopy(bytes, start, tail, 0, Math.min(needed, end - start));
      unpack(tail, 0, codes, at, count);
    }
    return count;
  }

  /** Consumes {@code count} codes of the last {@link #peek}, none of them a clear code. */
  public void skip(int count) {
    bit += (long) count * schedule.width();
    bit += schedule.advance(count);
  }

  public void skipClear() {
    bit += schedule.width();
    bit += schedule.clear();
  }

  private void unpack(byte[] from, int start, long[] codes, int at, int count) {
    if (format.lowBitFirst()) {
      CodeUnpacker.lowFirst(from, start, (int) bit & 7, schedule.width(), codes, at, at + count);
    } else {
      CodeUnpacker.highFirst(from, start, (int) bit & 7, schedule.width(), codes, at, at + count);
    }
  }

  private boolean refill() throws IOException {
    if (source == null) {
      return false;
    }
    int passed = (int) Math.min(bit >>> 3, end);
    System.arraycopy(bytes, passed, bytes, 0, end - passed);
    origin += passed;
    bit -= 8L * passed;
    end -= passed;
    int count = source.read(bytes, end, bytes.length - 4 * Long.BYTES - end);
    if (count < 0) {
      source = null;
      return false;
    }
    end += count;
    return true;
  }
}

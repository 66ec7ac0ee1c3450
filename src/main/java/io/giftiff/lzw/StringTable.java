package io.giftiff.lzw;

import io.giftiff.lzw.codes.Words;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * The decoder's second pass, the same for every dialect: expands codes into their strings, and adds
 * one entry for each. The package's worked example explains slots and the open entry.
 *
 * <p>Entry {@code n} is the string of the code in slot {@code n}, plus the first byte of the next
 * string. An entry is one {@code long}, whose low byte is the string's first byte:
 *
 * <ul>
 *   <li>A string of up to seven bytes is <em>inline</em>, with its length in the high byte. Such a
 *       code costs one load and one eight-byte store.
 *   <li>A longer string is copied from its <em>place</em>, the index of its earlier copy in the
 *       output. Its entry has the sign bit set, the place in bits 32 to 62, and the length in bits
 *       16 to 31.
 * </ul>
 */
final class StringTable {
  /** The most codes in a batch, and so the spare slots that are needed after a full table. */
  static final int BATCH = 384;

  private static final int POOLED_SIZE = 4096;
  private static final BlockingQueue<StringTable> POOL = new ArrayBlockingQueue<>(16);

  private static final int MOST_INLINE = 7;
  private static final long ONE_INLINE_BYTE = 1L << 56;

  /** The mean string length below which {@link #expandShort} is the faster loop. */
  private static final int SHORT_STRING = 8;

  private static final int FEWEST_SHORT = 32;

  /** The output index of a string whose earlier copy is no longer in the output array. */
  private static final int GONE = Integer.MAX_VALUE;

  /** A control code's entry. Its index reads as {@link #GONE}, which stops the fast path. */
  private static final long NO_STRING = -1;

  /** How far past its start the fast path may write a string, however short. */
  static final int OVERSHOOT = 4 * Long.BYTES;

  /** The codes since the last clear, by slot. {@link #spell} rebuilds any string from them. */
  final char[] codes;

  /** An entry for each slot. After them, {@link #expandShort} lists the gaps that it leaves. */
  private final long[] entries;

  private int gapsEnd;

  /** The dialect whose literals are in the table. Refilling them would slow one-row strips. */
  private @Nullable LzwDialect dialect;

  private int size;
  private int firstSlot;

  /** Whether a code can be wide enough to refer past the table, into the spare slots. */
  private boolean canOverreach;

  /** The newest entry, which lacks its last byte; then the shift at which that byte goes. */
  private long open;

  private int openShift;

  /** Where the last {@link #expand} stopped writing. */
  private int position;

  /** Whether the last batch had short strings. It chooses a loop, and never changes the output. */
  private boolean stringsAreShort;

  private StringTable(int capacity) {
    codes = new char[capacity + 1 + BATCH];
    entries = new long[codes.length + BATCH];
  }

  /** A pooled table need not be wiped, since only entries added since a clear are ever read. */
  static StringTable borrow(LzwDialect dialect) {
    if (dialect.tableSize() - dialect.firstEntry() >= Character.MAX_VALUE) {
      throw new IllegalArgumentException(
          "a dialect of one symbol cannot be decoded with 65536 codes");
    }
    StringTable table = dialect.tableSize() <= POOLED_SIZE ? POOL.poll() : null;
    if (table == null) {
      table = new StringTable(Math.max(dialect.tableSize(), POOLED_SIZE));
    }
    if (!dialect.equals(table.dialect)) {
      table.adopt(dialect);
    }
    return table;
  }

  private void adopt(LzwDialect next) {
    dialect = next;
    size = next.tableSize();
    firstSlot = next.firstEntry();
    canOverreach = size < 1 << next.lastWidth();
    for (int code = 0; code < firstSlot; code++) {
      entries[code] = next.isLiteral(code) ? ONE_INLINE_BYTE | code & 0xff : NO_STRING;
    }
  }

  void release() {
    if (size <= POOLED_SIZE) {
      POOL.offer(this);
    }
  }

  /** Marks the long strings below {@code endSlot} as {@link #GONE}, before the output changes. */
  void forgetPlaces(int endSlot) {
    for (int code = firstSlot; code < endSlot; code++) {
      entries[code] = forgotten(entries[code]);
    }
    open = forgotten(open);
  }

  int position() {
    return position;
  }

  /**
   * The fast path: expands the codes from {@code slot} to {@code endSlot} into {@code out}. It
   * returns the slot of the first that it cannot handle: the first of a run, a control or undefined
   * code, or a string that is too near {@code end} or whose earlier copy is gone.
   */
  int expand(int slot, int endSlot, byte[] out, int at, int end) {
    position = at;
    if (slot == firstSlot) {
      return slot;
    }
    int stop = canOverreach ? firstOverreaching(slot, endSlot) : endSlot;
    int limit = end - OVERSHOOT;
    int count = Math.min(stop - slot, (limit - at) / MOST_INLINE);
    int reached;
    if (stringsAreShort && count >= FEWEST_SHORT) {
      reached = expandShort(slot, slot + count, out, limit);
      fillGaps(out);
    } else {
      reached = expandAny(slot, stop, out, limit);
    }
    stringsAreShort = position - at < SHORT_STRING * (reached - slot);
    return reached;
  }

  /**
   * As {@link #expandAny}, for photographs and noise. It leaves a gap for each long string, with
   * the string's entry at its start, for {@link #fillGaps}. A call to copy it here would spill the
   * loop's registers, and cost a fifth of its speed under G1. The caller has left room for 7 bytes
   * a code.
   */
  private int expandShort(int slot, int endSlot, byte[] out, int limit) {
    char[] codes = this.codes;
    long[] entries = this.entries;
    long newest = open;
    int shift = openShift;
    int at = position;
    int gap = codes.length;
    for (; slot < endSlot; slot++) {
      int code = codes[slot];
      long entry;
      if (code < slot - 1) {
        entry = entries[code];
      } else if (code == slot - 1) {
        entry = newest | (newest & 0xff) << shift;
      } else {
        break;
      }
      entries[slot - 1] = newest | (entry & 0xff) << shift;
      Words.store(out, at, entry);
      int length = (int) (entry >>> 56);
      if (length < MOST_INLINE) {
        newest = entry + ONE_INLINE_BYTE;
        shift = Byte.SIZE * length;
      } else {
        if (length > MOST_INLINE) {
          length = placedLength(entry);
          if (place(entry) == GONE || length > limit - at - MOST_INLINE * (endSlot - slot)) {
            break;
          }
          entries[gap++] = at;
        }
        newest = placed(entry, length + 1, at);
        shift = Byte.SIZE;
      }
      at += length;
    }
    open = newest;
    openShift = shift;
    position = at;
    gapsEnd = gap;
    return slot;
  }

  /** Copies in order: a source may be an earlier gap, or end on this gap's first byte. */
  private void fillGaps(byte[] out) {
    for (int gap = codes.length; gap < gapsEnd; gap++) {
      int to = (int) entries[gap];
      long entry = Words.load(out, to);
      System.arraycopy(out, place(entry), out, to, placedLength(entry));
    }
  }

  private int expandAny(int slot, int endSlot, byte[] out, int limit) {
    char[] codes = this.codes;
    long[] entries = this.entries;
    long newest = open;
    int shift = openShift;
    int at = position;
    for (; slot < endSlot; slot++) {
      int code = codes[slot];
      if (at > limit) {
        break;
      }
      long entry;
      if (code < slot - 1) {
        entry = entries[code];
      } else if (code == slot - 1) {
        // The code names the entry that is still open, whose last byte must then be its first.
        entry = newest | (newest & 0xff) << shift;
        out[at] = (byte) entry;
      } else {
        break;
      }
      entries[slot - 1] = newest | (entry & 0xff) << shift;
      int length = (int) (entry >>> 56);
      if (length < MOST_INLINE) {
        Words.store(out, at, entry);
        newest = entry + ONE_INLINE_BYTE;
        shift = Byte.SIZE * length;
      } else {
        length = copy(entry, out, at, limit);
        if (length == 0) {
          break;
        }
        newest = placed(entry, length + 1, at);
        shift = Byte.SIZE;
      }
      at += length;
    }
    open = newest;
    openShift = shift;
    position = at;
    return slot;
  }

  /** Writes a string of 7 bytes or more, and returns its length; 0 leaves it to the slow path. */
  private static int copy(long entry, byte[] out, int to, int limit) {
    if (entry >= 0) {
      Words.store(out, to, entry);
      return MOST_INLINE;
    }
    int from = place(entry);
    int length = length(entry);
    if (from == GONE || length > limit - to) {
      return 0;
    }
    // The source can end on the target's first byte, which is then already there.
    if (length <= OVERSHOOT) {
      Words.store(out, to, Words.load(out, from));
      Words.store(out, to + 8, Words.load(out, from + 8));
      if (length > 16) {
        Words.store(out, to + 16, Words.load(out, from + 16));
        Words.store(out, to + 24, Words.load(out, from + 24));
      }
    } else {
      System.arraycopy(out, from, out, to, length);
    }
    return length;
  }

  private int firstOverreaching(int slot, int endSlot) {
    while (slot < endSlot && codes[slot] < size) {
      slot++;
    }
    return slot;
  }

  /**
   * Completes the open entry with the code in {@code slot}, and returns the length of that code's
   * string, or -1 if it is a control code or undefined.
   */
  int admit(int slot) {
    int code = codes[slot];
    if (code >= Math.min(slot, size) || code < firstSlot && entries[code] == NO_STRING) {
      return -1;
    }
    if (slot > firstSlot) {
      entries[slot - 1] = open | ((code == slot - 1 ? open : entries[code]) & 0xff) << openShift;
    }
    return length(entries[code]);
  }

  /** The slow path, after {@link #admit}: it writes no extra bytes and reads no earlier output. */
  void expandExactly(int slot, byte[] out, int at) {
    int code = codes[slot];
    long entry = entries[code];
    int length = length(entry);
    spell(code, out, at);
    open = length < MOST_INLINE ? entry + ONE_INLINE_BYTE : placed(entry, length + 1, at);
    openShift = length < MOST_INLINE ? Byte.SIZE * length : Byte.SIZE;
    if (entry < 0) {
      entries[code] = placed(entry, length, at);
    }
  }

  /** Writes the string of {@code code} backwards, by following its chain of prefixes. */
  private void spell(int code, byte[] out, int at) {
    int left = length(entries[code]);
    for (; left > MOST_INLINE; code = codes[code]) {
      out[at + --left] = (byte) entries[codes[code + 1]];
    }
    for (int i = 0; i < left; i++) {
      out[at + i] = (byte) (entries[code] >>> Byte.SIZE * i);
    }
  }

  /** The entry of a long string at output index {@code place}, with the first byte of another. */
  private static long placed(long beginning, int length, int place) {
    return Long.MIN_VALUE | (long) place << 32 | (length & 0xffffL) << 16 | beginning & 0xff;
  }

  private static long forgotten(long entry) {
    return entry | entry >> 63 << 32;
  }

  private static int place(long entry) {
    return (int) (entry >>> 32) & GONE;
  }

  private static int length(long entry) {
    return entry < 0 ? placedLength(entry) : (int) (entry >>> 56);
  }

  private static int placedLength(long entry) {
    return (char) (entry >>> 16);
  }
}

package io.giftiff.lzw;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * The decoder's second pass, the same for every dialect: turns codes into the strings that they
 * name, and learns one new string for each.
 *
 * <p>Entry {@code n} is the string of the code in slot {@code n}, plus the first byte of the next
 * string. An entry is one {@code long}, whose low byte is the string's first:
 *
 * <ul>
 *   <li>Up to seven bytes stand in the entry itself, below their count. Such a code costs one load
 *       and one eight-byte store.
 *   <li>A longer string has already stood in the output, and is copied from there. From the top,
 *       its entry holds a set sign bit, that place, the length in 16 bits, and a byte that is
 *       ignored.
 * </ul>
 */
final class StringTable {
  /** The most codes unpacked at once, and so the spare slots that a full table writes to. */
  static final int BATCH = 384;

  private static final int POOLED_SIZE = 4096;
  private static final BlockingQueue<StringTable> POOL = new ArrayBlockingQueue<>(16);

  private static final int MOST_INLINE = 7;
  private static final long ONE_INLINE_BYTE = 1L << 56;

  /** {@link #expandShort} pays below this mean length, and from this many codes on. */
  private static final int SHORT_STRING = 8;

  private static final int FEWEST_SHORT = 32;

  /** The place of a string that is no longer at hand in the output. */
  private static final int GONE = Integer.MAX_VALUE;

  /** A control code's entry. Its place reads as gone, which stops the fast path. */
  private static final long NO_STRING = -1;

  /** How far past its start the fast path may write a string, however short. */
  static final int OVERSHOOT = 4 * Long.BYTES;

  /** The run's codes by slot. They also spell out any entry: see {@link #spell}. */
  final char[] codes;

  /** An entry for each slot. After them, {@link #expandShort} lists the gaps that it leaves. */
  private final long[] entries;

  private int gapsEnd;

  /** The dialect whose literals are in place. Strips of one row would notice their cost. */
  private @Nullable LzwDialect dialect;

  private int size;
  private int firstSlot;

  /** Whether codes are wide enough to name the spare slots. */
  private boolean canOverreach;

  /** The newest entry, which still lacks its last byte, and the bit at which that belongs. */
  private long open;

  private int openShift;

  /** Where the last {@link #expand} stopped writing. */
  private int position;

  /** Whether it found short strings. This chooses a loop, and never changes the output. */
  private boolean stringsAreShort;

  private StringTable(int capacity) {
    codes = new char[capacity + 1 + BATCH];
    entries = new long[codes.length + BATCH];
  }

  /** A pooled table need not be wiped, since no code can name an entry of an earlier run. */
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

  /** Marks every long string's place as gone, because the next output goes somewhere else. */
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
   * Expands codes from {@code slot} on, and returns the slot of the first that needs care: the
   * first of a run, a control or undefined code, a string too near {@code end}, or one whose place
   * is gone.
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
   * the string's entry at its start. A call to copy it would cost the loop its registers, and under
   * the G1 collector a fifth of its speed. The caller has left room for seven bytes a code.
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

  /** In order, since a source may be an earlier gap. It may end on the gap's own first byte. */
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

  /** Writes a string of seven bytes or more and returns its length, or 0 if it needs care. */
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

  /** Completes the open entry by a slot's code, and returns its string's length, or -1 for none. */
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

  /** The careful form of {@link #expand} for one admitted code: no overshoot, no earlier output. */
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

  /** Writes a string from its last byte back, by way of ever shorter prefixes. */
  private void spell(int code, byte[] out, int at) {
    int left = length(entries[code]);
    for (; left > MOST_INLINE; code = codes[code]) {
      out[at + --left] = (byte) entries[codes[code + 1]];
    }
    for (int i = 0; i < left; i++) {
      out[at + i] = (byte) (entries[code] >>> Byte.SIZE * i);
    }
  }

  /** The entry for a long string that begins as another does. */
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

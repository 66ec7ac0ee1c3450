package io.giftiff.lzw;

import io.giftiff.lzw.codes.Words;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * The decoder's second pass, the same for every dialect: expands codes into their strings, and adds
 * one entry for each. The package's worked example explains slots and the open entry.
 *
 * <p>The first pass leaves each code in its slot of {@link #entries}. Expanding the code replaces
 * it with its entry: the code's string, plus the first byte of the next string. With one array for
 * both, the hot loop fits the processor's registers. An entry is of one of two kinds:
 *
 * <pre>
 * Bits    0 to 7, the tag   8 to 15     16 to 63
 * Inline  8 * (length - 1)  first byte  up to six more bytes
 * Placed  56                first byte  length (16 bits), place (32 bits)
 * </pre>
 *
 * <p>An <em>inline</em> string costs one load and one eight-byte store. A longer one is copied from
 * its <em>place</em>, the index of its earlier copy in the output.
 */
final class StringTable {
  /** The most codes in a batch, and so the spare slots that are needed after a full table. */
  static final int BATCH = 1024;

  /** How far past its start the fast path may write a string, however short. */
  static final int OVERSHOOT = 4 * Long.BYTES;

  private static final int POOLED_SIZE = 4096;
  private static final BlockingQueue<StringTable> POOL = new ArrayBlockingQueue<>(16);

  private static final int MOST_INLINE = 7;

  /** The tag of an inline string that has no room for another byte. */
  private static final int FULL = Byte.SIZE * (MOST_INLINE - 1);

  private static final int PLACED = FULL + Byte.SIZE;
  private static final int FIRST_BYTE = 0xff00;

  /** The mean string length below which {@link #expandInline} is worth trying. */
  private static final int SHORT_STRING = 4;

  /** The place of a string whose earlier copy is no longer in the output array. */
  private static final int GONE = -1;

  /** A control code's entry. Its place reads as {@link #GONE}, which stops the fast path. */
  private static final long NO_STRING = placed(0, 0, GONE);

  /** By slot: the entries so far, and after them the codes that are still to be expanded. */
  final long[] entries;

  /** For each placed entry, the code of its string without the last byte. */
  private final char[] prefixes;

  /** The dialect whose literals are in the table. Refilling them would slow one-row strips. */
  private @Nullable LzwDialect dialect;

  private int size;
  private int firstSlot;

  /** Whether a code can be wide enough to refer past the table, into the spare slots. */
  private boolean canOverreach;

  /** Where the last {@link #expand} stopped writing. */
  private int position;

  /** Whether the last batch had short strings. It chooses a loop, and never changes the output. */
  private boolean stringsAreShort;

  private StringTable(int capacity) {
    entries = new long[capacity + 1 + BATCH];
    prefixes = new char[entries.length];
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
      entries[code] = next.isLiteral(code) ? code << Byte.SIZE & FIRST_BYTE : NO_STRING;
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
      if (tag(entries[code]) == PLACED) {
        entries[code] = placed(entries[code], length(entries[code]), GONE);
      }
    }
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
    int reached =
        stringsAreShort ? expandShort(slot, stop, out, limit) : expandAny(slot, stop, out, limit);
    if (reached > slot) {
      stringsAreShort = position - at < SHORT_STRING * (reached - slot);
    }
    return reached;
  }

  /** For photographs and noise: {@link #expandAny} takes only the codes that stop the hot loop. */
  private int expandShort(int slot, int endSlot, byte[] out, int limit) {
    while (slot < endSlot && expandAny(slot, slot + 1, out, limit) > slot) {
      slot++;
      int count = Math.min(endSlot - slot - 1, (limit - position) / MOST_INLINE);
      if (count > 0 && admit(slot) > 0) {
        slot = expandInline(slot, slot + count, out);
      }
    }
    return slot;
  }

  /**
   * The hot loop, after {@link #admit}. It stops at a long string, or before a code whose entry is
   * not complete: looking one code ahead lets it store each entry once. The caller has left room
   * for 7 bytes a code.
   */
  private int expandInline(int slot, int endSlot, byte[] out) {
    long[] entries = this.entries;
    int at = position;
    long open = entries[(int) entries[slot]] + Byte.SIZE;
    for (; slot < endSlot; slot++) {
      int next = (int) entries[slot + 1];
      int bits = tag(open);
      if (bits > FULL || next >= slot) {
        break;
      }
      long following = entries[next];
      long entry = open | (following & FIRST_BYTE) << bits;
      entries[slot] = entry;
      Words.store(out, at, entry >>> Byte.SIZE);
      at += bits >> 3;
      open = following + Byte.SIZE;
    }
    position = at;
    return slot;
  }

  private int expandAny(int slot, int endSlot, byte[] out, int limit) {
    long[] entries = this.entries;
    int at = position;
    for (; slot < endSlot; slot++) {
      int code = (int) entries[slot];
      if (at > limit || code >= slot) {
        break;
      }
      entries[slot - 1] = completed(entries[slot - 1], entries[code]);
      long string = entries[code];
      Words.store(out, at, string >>> Byte.SIZE);
      int tag = tag(string);
      if (tag < FULL) {
        entries[slot] = string + Byte.SIZE;
        at += (tag >>> 3) + 1;
      } else {
        int length = length(string);
        if (tag > FULL) {
          if (place(string) == GONE || length > limit - at) {
            break;
          }
          copy(out, place(string), at, length);
        }
        prefixes[slot] = (char) code;
        entries[slot] = placed(string, length + 1, at);
        at += length;
      }
    }
    position = at;
    return slot;
  }

  /** The source can end on the target's first byte, which must then be there already. */
  private static void copy(byte[] out, int from, int to, int length) {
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
  }

  private int firstOverreaching(int slot, int endSlot) {
    while (slot < endSlot && entries[slot] < size) {
      slot++;
    }
    return slot;
  }

  /**
   * Completes the open entry with the code in {@code slot}, and returns the length of that code's
   * string, or -1 if it is a control code or undefined.
   */
  int admit(int slot) {
    int code = (int) entries[slot];
    if (code >= Math.min(slot, size) || code < firstSlot && entries[code] == NO_STRING) {
      return -1;
    }
    if (slot > firstSlot) {
      entries[slot - 1] = completed(entries[slot - 1], entries[code]);
    }
    return length(entries[code]);
  }

  /** The slow path, after {@link #admit}: it writes no extra bytes and reads no earlier output. */
  void expandExactly(int slot, byte[] out, int at) {
    int code = (int) entries[slot];
    long string = entries[code];
    int length = length(string);
    prefixes[slot] = (char) code;
    entries[slot] = tag(string) < FULL ? string + Byte.SIZE : placed(string, length + 1, at);
    spell(code, out, at);
    if (tag(string) == PLACED) {
      entries[code] = placed(string, length, at);
    }
  }

  /**
   * Writes the string of {@code code} backwards, by following its chain of prefixes. An entry's
   * last byte is the first of the entry after it.
   */
  private void spell(int code, byte[] out, int at) {
    int left = length(entries[code]);
    for (; left > MOST_INLINE; code = prefixes[code]) {
      out[at + --left] = (byte) (entries[code + 1] >>> Byte.SIZE);
    }
    for (int i = 0; i < left; i++) {
      out[at + i] = (byte) (entries[code] >>> Byte.SIZE * (i + 1));
    }
  }

  /**
   * The entry {@code open} with its last byte, which is the first of {@code next}. A shift counts
   * only the low six bits of {@code open}, its tag, so a placed entry gains nothing.
   */
  private static long completed(long open, long next) {
    return open | (next & FIRST_BYTE) << open;
  }

  /**
   * The entry of a string of {@code length} at {@code place} that starts as {@code beginning} does.
   */
  private static long placed(long beginning, int length, int place) {
    return (long) place << 32 | (length & 0xffffL) << 16 | beginning & FIRST_BYTE | PLACED;
  }

  private static int tag(long entry) {
    return (int) entry & 0xff;
  }

  private static int place(long entry) {
    return (int) (entry >>> 32);
  }

  private static int length(long entry) {
    return tag(entry) > FULL ? (char) (entry >>> 16) : (tag(entry) >>> 3) + 1;
  }
}

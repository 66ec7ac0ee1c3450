package io.giftiff.lzw;

import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;

/**
 * The decoder's second pass, the same for every dialect: turns codes into the strings that they
 * name, and learns one new string for each.
 *
 * <p>Entry {@code n} is the string of the code in slot {@code n}, plus the first byte of the next
 * string. It has therefore already stood in the output, and is kept as its first eight bytes, its
 * length and that place. Most codes cost one eight-byte store.
 */
final class StringTable {
  /** The most codes unpacked at once, and so the spare slots that a full table writes to. */
  static final int BATCH = 384;

  private static final int POOLED_SIZE = 4096;
  private static final BlockingQueue<StringTable> POOL = new ArrayBlockingQueue<>(16);

  /** The length of a code with no string. No output has room for it, which stops the fast path. */
  private static final int NO_STRING = Integer.MAX_VALUE;

  /** The start of a string whose place in the output is no longer at hand. */
  private static final int GONE = -1;

  /** How far past a string's end the fast path may write. */
  private static final int OVERSHOOT = 3 * Long.BYTES;

  /** The run's codes by slot. They also spell out any entry: see {@link #spell}. */
  final char[] codes;

  private final long[] heads;
  private final int[] lengths;
  private final int[] starts;
  private int size;

  /** The newest entry's head, which still lacks its last byte. */
  private long openHead;

  /** Multiplies that byte into its place in the head; 0 when the head has no room for it. */
  private long openPlace;

  /** Where the last {@link #expand} stopped writing. */
  private int position;

  private StringTable(int capacity) {
    int slots = capacity + 1 + BATCH;
    codes = new char[slots];
    heads = new long[slots];
    lengths = new int[slots];
    starts = new int[slots];
  }

  /** A used table leaks nothing: no code can name an entry that its own run has not written. */
  static StringTable borrow(LzwDialect dialect) {
    StringTable table = dialect.tableSize() <= POOLED_SIZE ? POOL.poll() : null;
    if (table == null) {
      table = new StringTable(Math.max(dialect.tableSize(), POOLED_SIZE));
    }
    table.size = dialect.tableSize();
    for (int code = 0, end = dialect.firstEntry(); code < end; code++) {
      table.heads[code] = code & 0xff;
      table.lengths[code] = dialect.isLiteral(code) ? 1 : NO_STRING;
    }
    return table;
  }

  void release() {
    if (size <= POOLED_SIZE) {
      POOL.offer(this);
    }
  }

  /** The first code of a run completes no entry, so the one before it must come out unchanged. */
  void beginRun(int firstSlot) {
    openHead = heads[firstSlot - 1];
    openPlace = 0;
  }

  /** To be called when the output moves to another place. */
  void forgetStarts(int slots) {
    Arrays.fill(starts, 0, slots, GONE);
  }

  int position() {
    return position;
  }

  /**
   * Expands codes from {@code slot} on, and returns the slot of the first that needs care: a
   * control or undefined code, a string too near {@code end}, or one whose start is gone.
   */
  int expand(int slot, int endSlot, byte[] out, int at, int end) {
    char[] codes = this.codes;
    long[] heads = this.heads;
    int[] lengths = this.lengths;
    int[] starts = this.starts;
    long head = openHead;
    long place = openPlace;
    int limit = end - OVERSHOOT;
    for (; slot < endSlot; slot++) {
      int code = codes[slot];
      if (code >= Math.min(slot, size)) {
        break;
      }
      // Completing the open entry first lets a code name it: the "not yet defined" case.
      heads[slot - 1] = head | (heads[code] & 0xff) * place;
      int length = lengths[code];
      if (length > limit - at) {
        break;
      }
      long string = heads[code];
      Words.store(out, at, string);
      if (length > Long.BYTES) {
        int from = starts[code];
        if (from == GONE) {
          break;
        }
        copyTail(out, from, at, length);
        place = 0;
      } else {
        place = 0x100L << 8 * (length - 1);
      }
      head = string;
      heads[slot] = string;
      lengths[slot] = length + 1;
      starts[slot] = at;
      at += length;
    }
    openHead = head;
    openPlace = place;
    position = at;
    return slot;
  }

  /** Copies all but the head. The source can end on the head's first byte, already in place. */
  private static void copyTail(byte[] out, int from, int to, int length) {
    if (length <= 32) {
      Words.store(out, to + 8, Words.load(out, from + 8));
      Words.store(out, to + 16, Words.load(out, from + 16));
      Words.store(out, to + 24, Words.load(out, from + 24));
    } else {
      System.arraycopy(out, from + 8, out, to + 8, length - 8);
    }
  }

  /** The length of the string in a slot, or -1 if its code names none. */
  int lengthAt(int slot) {
    int code = codes[slot];
    return code >= Math.min(slot, size) || lengths[code] == NO_STRING ? -1 : lengths[code];
  }

  /** The careful form of {@link #expand} for one valid code: no overshoot, no earlier output. */
  void expandExactly(int slot, byte[] out, int at) {
    int code = codes[slot];
    int length = lengths[code];
    heads[slot - 1] = openHead | (heads[code] & 0xff) * openPlace;
    spell(code, out, at);
    openHead = heads[code];
    openPlace = length < Long.BYTES ? 1L << 8 * length : 0;
    heads[slot] = openHead;
    lengths[slot] = length + 1;
    starts[slot] = at;
    starts[code] = at;
  }

  /** Writes a string from its last byte back, by way of ever shorter prefixes. */
  private void spell(int code, byte[] out, int at) {
    int left = lengths[code];
    for (; left > Long.BYTES; code = codes[code]) {
      out[at + --left] = (byte) heads[codes[code + 1]];
    }
    for (int i = 0; i < left; i++) {
      out[at + i] = (byte) (heads[code] >>> 8 * i);
    }
  }
}

package io.giftiff.lzw;

import io.giftiff.lzw.codes.LzwCodeWriter;
import java.io.IOException;

/**
 * An LZW encoder for one range of input. Its loop has no branch that depends on the data, so the
 * processor never mispredicts, and can overlap the work of three lanes in one loop.
 *
 * <p>The table is a hash table of (prefix, symbol) that does not probe. When two strings collide,
 * the one whose last symbol has the lower {@linkplain SymbolTags rank} gets the cell. Losing a
 * string only makes later matches shorter; the codes stay valid.
 */
final class Lane {
  private static final int CODE_BITS = 12;

  /** The most codes that a table can have. */
  static final int CODES = 1 << CODE_BITS;

  /**
   * The most steps in one call of the hot loop. The JIT compiler's code takes over only at a call.
   */
  private static final int MOST_STEPS = 64;

  private static final char[] EMPTY_COLUMN =
      String.valueOf(SymbolTags.EMPTY).repeat(CODES).toCharArray();

  private final char[] cells = new char[SymbolTags.CELLS];

  /** The codes since the last clear, indexed by slot. */
  private final char[] codes = new char[CODES];

  private final RecentStrings recent = new RecentStrings();

  private LzwDialect dialect = LzwDialect.TIFF;
  private LzwCodeWriter output = LzwCodeWriter.ofPart(dialect.format(), new byte[0]);
  private int[] tags = {};
  private int slot;

  /** The code of the string matched so far, plus {@link #CODES} if the last step found no match. */
  private int string;

  /** Starts on a new range of input, whose first byte is {@code firstSymbol}. */
  void begin(LzwDialect dialect, int[] tags, byte firstSymbol) {
    this.dialect = dialect;
    this.output = LzwCodeWriter.ofPart(dialect.format(), output.buffer());
    this.tags = tags;
    this.string = CODES + (firstSymbol & 0xff);
    beginRun();
  }

  /** Encodes {@code bytes} from {@code at} to {@code end}, with a shortcut for flat areas. */
  void encode(byte[] bytes, int at, int end) throws IOException {
    while (at < end) {
      int flat = FlatAreas.next(bytes, at, end);
      while (at < flat) {
        int stop = at + Math.min(flat - at, freeSlots());
        advance(bytes, at, stop);
        clearIfFull();
        at = stop;
      }
      int flatEnd = flat < end ? FlatAreas.end(bytes, flat, end) : end;
      while (at < flatEnd) {
        at = encodeFlat(bytes, at, flatEnd);
        clearIfFull();
      }
    }
  }

  /**
   * Encodes three lanes in one loop: {@code a} reads {@code bytes} from {@code at} to {@code end},
   * {@code b} reads {@code spacing} bytes further on, and {@code c} twice as far.
   */
  static void encode(Lane a, Lane b, Lane c, byte[] bytes, int at, int end, int spacing)
      throws IOException {
    while (at < end) {
      // Each byte takes at most one slot, so no table can overflow within this many bytes.
      int safe = Math.min(a.freeSlots(), Math.min(b.freeSlots(), c.freeSlots()));
      int stop = at + Math.min(end - at, Math.min(safe, MOST_STEPS));
      advance(a, b, c, bytes, at, stop, spacing);
      a.clearIfFull();
      b.clearIfFull();
      c.clearIfFull();
      at = stop;
    }
  }

  /** Ends the range and returns its codes, which are valid until the next {@link #begin}. */
  LzwCodeWriter finish() throws IOException {
    codes[slot++] = (char) (string % CODES);
    output.write(codes, dialect.firstEntry(), slot);
    return output;
  }

  private void advance(byte[] bytes, int at, int end) {
    int[] tags = this.tags;
    int string = this.string;
    int slot = this.slot;
    for (int i = at; i < end; i++) {
      string = step(tags, string, bytes[i], slot);
      slot += string >> CODE_BITS;
    }
    this.string = string;
    this.slot = slot;
  }

  /** The hot loop. Each step waits on a load, and the other lanes fill that time. */
  private static void advance(Lane a, Lane b, Lane c, byte[] bytes, int at, int end, int spacing) {
    int[] tags = a.tags;
    int stringA = a.string;
    int stringB = b.string;
    int stringC = c.string;
    int slotA = a.slot;
    int slotB = b.slot;
    int slotC = c.slot;
    for (int i = at; i < end; i++) {
      stringA = a.step(tags, stringA, bytes[i], slotA);
      slotA += stringA >> CODE_BITS;
      stringB = b.step(tags, stringB, bytes[i + spacing], slotB);
      slotB += stringB >> CODE_BITS;
      stringC = c.step(tags, stringC, bytes[i + 2 * spacing], slotC);
      slotC += stringC >> CODE_BITS;
    }
    a.string = stringA;
    b.string = stringB;
    c.string = stringC;
    a.slot = slotA;
    b.slot = slotB;
    c.slot = slotC;
  }

  /**
   * Returns the code of {@code string} plus {@code next} if the table has it. Otherwise it adds
   * that string as entry {@code slot}, and returns {@link #CODES} plus the literal {@code next}.
   *
   * <p>Both cases make the same stores, which is harmless after a match: the cell's older code has
   * the lower value and stays, and the caller does not advance the slot.
   */
  private int step(int[] tags, int string, byte next, int slot) {
    int symbol = next & 0xff;
    int prefix = string & CODES - 1;
    int cell = tags[symbol] - prefix;
    int mark = SymbolTags.mark(tags[symbol]);
    int value = cells[cell];
    codes[slot] = (char) prefix;
    cells[cell] = (char) Math.min(value, mark + slot);
    // Without the mark, a cell is its code. One of another rank is left above CODES + symbol.
    return Math.min(value ^ mark, CODES + symbol);
  }

  /**
   * Encodes a flat area until {@code end} or a full table, and returns where it stopped. Each
   * string there mostly repeats a recent one, so that part is compared in bulk and not looked up.
   */
  private int encodeFlat(byte[] bytes, int at, int end) {
    boolean following = false;
    while (at < end) {
      string = step(tags, string, bytes[at++], slot);
      if (string >= CODES) {
        slot++;
        if (freeSlots() == 0) {
          break;
        }
        int shared = recent.follow(bytes, at - 1, end);
        string = recent.code(shared);
        at += shared - 1;
        following = true;
      } else if (following) {
        recent.extend(string);
      }
    }
    return at;
  }

  private int freeSlots() {
    return dialect.clearingSlot() - slot;
  }

  /** A mismatch filled the last slot, so the current string is a literal and survives a clear. */
  private void clearIfFull() throws IOException {
    if (freeSlots() == 0) {
      output.write(codes, dialect.firstEntry(), slot);
      output.beginRun();
      beginRun();
    }
  }

  private void beginRun() {
    // Unlike Arrays.fill, a copy is fast before the JIT compiler has seen it.
    for (int at = 0; at < cells.length; at += CODES) {
      System.arraycopy(EMPTY_COLUMN, 0, cells, at, CODES);
    }
    recent.clear();
    slot = dialect.firstEntry();
  }
}

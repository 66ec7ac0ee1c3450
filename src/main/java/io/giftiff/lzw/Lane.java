package io.giftiff.lzw;

import java.io.IOException;
import java.util.Arrays;

/**
 * Encodes one stretch of input without a branch that depends on the data, so that the processor can
 * work on several lanes at once and never mispredicts.
 *
 * <p>The table has one cell for each hash of a prefix and a symbol, and a new string evicts
 * whichever was there. A forgotten string only makes a match shorter; the codes stay valid.
 *
 * <p>Each symbol has a <em>tag</em>: from the top, the run's number, the symbol, and the symbol's
 * share of the hash. A cell holds a code XOR its last symbol's tag. XOR with the tag of the symbol
 * at hand therefore gives a code only if run and symbol both match, and then the cell's place
 * implies the prefix. So a clear changes the tags, and need not wipe the cells.
 */
final class Lane {
  private static final int CODE_BITS = 12;

  /** The most codes that a table can have. */
  static final int CODES = 1 << CODE_BITS;

  /** The table has a row of 8 cells for each code, and each symbol keeps to one column. */
  private static final int COLUMN_BITS = 3;

  private static final int COLUMNS = 1 << COLUMN_BITS;
  private static final int SYMBOL_SHIFT = CODE_BITS + COLUMN_BITS;
  private static final int RUN_SHIFT = SYMBOL_SHIFT + Byte.SIZE;

  /** One more would reach the sign bit. */
  private static final int LAST_RUN = 255;

  /** Moves the symbols of one column apart, so that a prefix's children do not collide. */
  private static final int ROW_STEP = 129;

  /** The tags of run 0, with no symbol in the last column. */
  private static final int[] PLAIN_TAGS = plainTags();

  private final int[] cells = new int[CODES * COLUMNS];
  private final int[] tags = new int[256];

  /** The run's codes by slot. */
  private final char[] codes = new char[CODES];

  private LzwDialect dialect = LzwDialect.TIFF;
  private LzwCodeWriter output = LzwCodeWriter.ofPart(dialect, new byte[0]);
  private int commonestSymbol;
  private int run;
  private int slot;

  /** The code of the string matched so far, plus {@link #CODES} if it is a literal. */
  private int string;

  /** Begins a stretch. The commonest symbol gets a column to itself, where nothing evicts it. */
  void begin(LzwDialect dialect, byte firstSymbol, int commonestSymbol) {
    this.dialect = dialect;
    this.output = LzwCodeWriter.ofPart(dialect, output.buffer());
    this.commonestSymbol = commonestSymbol;
    this.string = CODES + (firstSymbol & 0xff);
    beginRun();
  }

  /** Encodes the next bytes of one lane. */
  void encode(byte[] bytes, int at, int end) throws IOException {
    while (at < end) {
      int stop = at + Math.min(end - at, freeSlots());
      advance(bytes, at, stop);
      clearIfFull();
      at = stop;
    }
  }

  /** Encodes the next bytes of three lanes, whose input lies {@code spacing} apart. */
  static void encode(Lane a, Lane b, Lane c, byte[] bytes, int at, int end, int spacing)
      throws IOException {
    while (at < end) {
      // A byte takes at most one slot, so no table can overflow within so many.
      int safe = Math.min(a.freeSlots(), Math.min(b.freeSlots(), c.freeSlots()));
      int stop = at + Math.min(end - at, safe);
      advance(a, b, c, bytes, at, stop, spacing);
      a.clearIfFull();
      b.clearIfFull();
      c.clearIfFull();
      at = stop;
    }
  }

  /** Ends the stretch and returns its codes, which last until the next one begins. */
  LzwCodeWriter finish() throws IOException {
    codes[slot++] = (char) (string % CODES);
    output.write(codes, dialect.firstEntry(), slot);
    return output;
  }

  private void advance(byte[] bytes, int at, int end) {
    int string = this.string;
    int slot = this.slot;
    for (int i = at; i < end; i++) {
      string = step(string, bytes[i], slot);
      slot += string >> CODE_BITS;
    }
    this.string = string;
    this.slot = slot;
  }

  /** The hot loop. Each step waits on a load, and the other lanes fill that time. */
  private static void advance(Lane a, Lane b, Lane c, byte[] bytes, int at, int end, int spacing) {
    int stringA = a.string;
    int stringB = b.string;
    int stringC = c.string;
    int slotA = a.slot;
    int slotB = b.slot;
    int slotC = c.slot;
    for (int i = at; i < end; i++) {
      stringA = a.step(stringA, bytes[i], slotA);
      slotA += stringA >> CODE_BITS;
      stringB = b.step(stringB, bytes[i + spacing], slotB);
      slotB += stringB >> CODE_BITS;
      stringC = c.step(stringC, bytes[i + 2 * spacing], slotC);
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
   * Returns the string extended by a symbol if the table knows that, and else the symbol alone.
   * Both outcomes make the same stores. After a match the cell gets the value that it had, and the
   * caller stays at the slot, whose code is then overwritten.
   */
  private int step(int prefix, byte next, int slot) {
    // Masking by an array's length spares the bounds check.
    int symbol = next & tags.length - 1;
    int tag = tags[symbol];
    int cell = tag + (prefix << COLUMN_BITS) & cells.length - 1;
    codes[slot] = (char) (prefix & CODES - 1);
    int extended = Math.min(cells[cell] ^ tag, CODES + symbol);
    cells[cell] = Math.min(extended, slot) ^ tag;
    return extended;
  }

  private int freeSlots() {
    return dialect.clearingSlot() - slot;
  }

  /** The last slot is taken by a step that found no match, so the string at hand is a literal. */
  private void clearIfFull() throws IOException {
    if (freeSlots() == 0) {
      output.write(codes, dialect.firstEntry(), slot);
      output.beginRun();
      beginRun();
    }
  }

  private void beginRun() {
    if (run == LAST_RUN) {
      Arrays.fill(cells, 0);
      run = 0;
    }
    int runBits = ++run << RUN_SHIFT;
    for (int symbol = 0; symbol < tags.length; symbol++) {
      tags[symbol] = PLAIN_TAGS[symbol] | runBits;
    }
    tags[commonestSymbol] |= COLUMNS - 1;
    slot = dialect.firstEntry();
  }

  /** Signed neighbours get different columns, since a predictor leaves small differences. */
  private static int[] plainTags() {
    int[] tags = new int[256];
    for (int symbol = 0; symbol < tags.length; symbol++) {
      int row = symbol * ROW_STEP % CODES;
      int column = Math.floorMod((byte) symbol, COLUMNS - 1);
      tags[symbol] = symbol << SYMBOL_SHIFT | row << COLUMN_BITS | column;
    }
    return tags;
  }
}

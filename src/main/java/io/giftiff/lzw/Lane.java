package io.giftiff.lzw;

import java.io.IOException;
import java.util.Arrays;

/**
 * Encodes one stretch of input without a branch that depends on the data, so that the processor
 * never mispredicts and can work on several lanes at once.
 *
 * <p>The table has one cell for each hash of a prefix and a symbol. When two strings want a cell,
 * the one whose last symbol {@linkplain SymbolTags ranks} higher gets it. A forgotten string only
 * makes a match shorter; the codes stay valid.
 */
final class Lane {
  private static final int CODE_BITS = 12;

  /** The most codes that a table can have. */
  static final int CODES = 1 << CODE_BITS;

  private final char[] cells = new char[CODES << SymbolTags.COLUMN_BITS];

  /** The run's codes by slot. */
  private final char[] codes = new char[CODES];

  private final Trails trails = new Trails();

  private LzwDialect dialect = LzwDialect.TIFF;
  private LzwCodeWriter output = LzwCodeWriter.ofPart(dialect, new byte[0]);
  private int[] tags = {};
  private int slot;

  /** The code of the string matched so far, plus {@link #CODES} if the last step found no match. */
  private int string;

  /** Begins a stretch. */
  void begin(LzwDialect dialect, int[] tags, byte firstSymbol) {
    this.dialect = dialect;
    this.output = LzwCodeWriter.ofPart(dialect, output.buffer());
    this.tags = tags;
    this.string = CODES + (firstSymbol & 0xff);
    beginRun();
  }

  /** Encodes the next bytes of one lane, and leaps through flat areas. */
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
        at = leap(bytes, at, flatEnd);
        clearIfFull();
      }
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
   * Returns the string extended by a symbol if the table knows that, and else the symbol alone.
   * Both outcomes make the same stores. After a match the cell keeps its value, since an older code
   * makes a greater one, and the caller stays at the slot, whose code is then overwritten.
   */
  private int step(int[] tags, int prefix, byte next, int slot) {
    // Masking by an array's length spares the bounds check.
    int symbol = next & tags.length - 1;
    int tag = tags[symbol];
    int top = (tag >>> Character.SIZE) + CODES;
    int cell = tag + (prefix << SymbolTags.COLUMN_BITS) & cells.length - 1;
    int value = cells[cell];
    codes[slot] = (char) (prefix & CODES - 1);
    cells[cell] = (char) Math.max(value, top - slot);
    // An empty cell, or one of another rank, gives a difference above any literal.
    return Math.min(top - value & Integer.MAX_VALUE, CODES + symbol);
  }

  /**
   * Encodes a flat area until it ends or the table is full, and returns where it stopped. Each
   * string there retraces an earlier one, so most of its bytes need no step.
   */
  private int leap(byte[] bytes, int at, int end) {
    boolean onTrail = false;
    while (at < end) {
      string = step(tags, string, bytes[at++], slot);
      if (string >= CODES) {
        slot++;
        if (freeSlots() == 0) {
          break;
        }
        int shared = trails.follow(bytes, at - 1, end);
        string = trails.code(shared);
        at += shared - 1;
        onTrail = true;
      } else if (onTrail) {
        trails.extend(string);
      }
    }
    return at;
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
    Arrays.fill(cells, (char) 0);
    trails.clear();
    slot = dialect.firstEntry();
  }
}

package io.giftiff.tiff.compression;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Tags;
import io.giftiff.tiff.directory.Layout;
import java.io.IOException;
import java.io.OutputStream;

/** Writes one chunk as CCITT run lengths, Group 3 or Group 4. */
public final class FaxEncoder {
  /** The bit of T4Options for rows that are coded against the row above. */
  public static final int TWO_DIMENSIONAL = 1;

  /** The bit of T4Options for end-of-line codes that end on a byte boundary. */
  public static final int FILL_BITS = 4;

  private static final int EOL = 1;
  private static final int EOL_LENGTH = 12;

  /** T.4's K for fine resolution: every fourth row is coded without the row above. */
  private static final int ROWS_PER_KEY_ROW = 4;

  /** Vertical mode's codes and their lengths, for offsets of -3 to 3. */
  private static final int[] VERTICAL_CODES = {0b10, 0b10, 0b10, 1, 0b11, 0b11, 0b11};

  private static final int[] VERTICAL_LENGTHS = {7, 6, 3, 1, 3, 6, 7};

  private final Compression scheme;
  private final long options;
  private final int width;
  private final OutputStream out;
  private final FaxRow[] pair;
  private int y;
  private long pending;
  private int pendingBits;

  /**
   * Begins a chunk of {@code width} in {@code out}. Group 3 follows the T4Options in {@code
   * options}.
   */
  public FaxEncoder(Compression scheme, long options, int width, OutputStream out) {
    this.scheme = scheme;
    this.options = options;
    this.width = width;
    this.out = out;
    this.pair = new FaxRow[] {new FaxRow(width), new FaxRow(width)};
  }

  /** For pages of one bit a pixel. Group 3 is coded as the fields' T4Options say. */
  static Compressor compressor(Compression scheme, Layout layout, Fields fields) {
    long options = fields.integer(Tags.T4_OPTIONS, 0);
    if (scheme == Compression.GROUP_4) {
      fields.put(Field.ofLongs(Tags.T6_OPTIONS, 0));
    }
    return (bytes, rowBytes, rows, out) -> {
      FaxEncoder encoder = new FaxEncoder(scheme, options, layout.chunkWidth(), out);
      encoder.add(bytes, rowBytes, rows);
      encoder.finish();
    };
  }

  /** Encodes the next {@code rows}, which take {@code rowBytes} each in {@code bytes}. */
  public void add(byte[] bytes, int rowBytes, int rows) throws IOException {
    boolean mixed = scheme == Compression.GROUP_3 && (options & TWO_DIMENSIONAL) != 0;
    for (int i = 0; i < rows; i++, y++) {
      FaxRow row = pair[y & 1];
      row.scan(bytes, i * rowBytes);
      boolean runs = mixed ? y % ROWS_PER_KEY_ROW == 0 : scheme != Compression.GROUP_4;
      if (scheme == Compression.GROUP_3) {
        put(0, (options & FILL_BITS) == 0 ? 0 : -(pendingBits + EOL_LENGTH) & 7);
        put(EOL, EOL_LENGTH);
        put(mixed && runs ? 1 : 0, mixed ? 1 : 0);
      }
      if (runs) {
        putRuns(row);
      } else {
        putAgainst(pair[~y & 1], row);
      }
      if (scheme == Compression.CCITT_RLE) {
        put(0, -pendingBits & 7);
      }
    }
  }

  /** Ends the chunk. */
  public void finish() throws IOException {
    if (scheme == Compression.GROUP_4) {
      put(EOL << EOL_LENGTH | EOL, 2 * EOL_LENGTH);
    }
    put(0, -pendingBits & 7);
  }

  private void putRuns(FaxRow row) throws IOException {
    for (int i = 0; i <= row.count(); i++) {
      putRun(row.change(i) - (i == 0 ? 0 : row.change(i - 1)), i);
    }
  }

  /** T.4 section 4.2.1.3. The index of a1 has the parity of the colour at a0. */
  private void putAgainst(FaxRow reference, FaxRow row) throws IOException {
    for (int a0 = -1, a1 = 0, b1 = 0; a0 < width; ) {
      b1 = reference.findB1(a0, a1 & 1, b1);
      int offset = row.change(a1) - reference.change(b1);
      if (reference.change(b1 + 1) < row.change(a1)) {
        put(0b0001, 4);
        a0 = reference.change(b1 + 1);
      } else if (Math.abs(offset) <= 3) {
        put(VERTICAL_CODES[offset + 3], VERTICAL_LENGTHS[offset + 3]);
        a0 = row.change(a1++);
      } else {
        put(0b001, 3);
        putRun(row.change(a1) - Math.max(a0, 0), a1);
        putRun(row.change(a1 + 1) - row.change(a1), a1 + 1);
        a0 = row.change(a1 + 1);
        a1 += 2;
      }
    }
  }

  private void putRun(int run, int color) throws IOException {
    int part;
    do {
      part =
          run < FaxCodes.MAKE_UP_STEP
              ? run
              : Math.min(run - run % FaxCodes.MAKE_UP_STEP, FaxCodes.LONGEST_MAKE_UP);
      int entry = FaxCodes.of(color).encode(part);
      put(entry >> 4, entry & 15);
      run -= part;
    } while (part >= FaxCodes.MAKE_UP_STEP);
  }

  private void put(int code, int length) throws IOException {
    pending = pending << length | code;
    for (pendingBits += length; pendingBits >= 8; pendingBits -= 8) {
      out.write((int) (pending >>> pendingBits - 8));
    }
  }
}

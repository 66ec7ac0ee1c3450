package io.giftiff.lzw;

import io.giftiff.lzw.codes.LzwCodeWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Encodes images faster than {@link LzwEncoder}, for up to about 1% more bytes. It does not always
 * take the longest string, and it cuts its input into {@linkplain LzwPiece pieces} that each begin
 * with an empty table, so that several threads can share one code stream. Any decoder reads the
 * result.
 *
 * <p>The bytes depend on the input alone, but may change from one release to the next. An encoder
 * is not thread-safe.
 */
public final class FastLzwEncoder {
  private final LzwDialect dialect;
  private final LzwCodeWriter writer;
  private boolean finished;

  /**
   * Writes to {@code sink}, which it does not close.
   *
   * @throws IllegalArgumentException unless the dialect clears a full table of at most 4096 codes
   *     and neither watches the ratio nor pads its codes, as those of GIF, TIFF and PDF do
   */
  public FastLzwEncoder(LzwDialect dialect, OutputStream sink) {
    if (dialect.fullTable() != LzwDialect.FullTable.CLEAR
        || dialect.tableSize() > Lane.CODES
        || dialect.padsGroups()
        || dialect.watchesRatio()) {
      throw new IllegalArgumentException("the fast encoder cannot write " + dialect);
    }
    this.dialect = dialect;
    this.writer = new LzwCodeWriter(dialect.format(), sink);
  }

  /** Encodes the {@code length} bytes at {@code offset} as a whole stream, on this thread. */
  public static void encode(
      LzwDialect dialect, byte[] bytes, int offset, int length, OutputStream sink)
      throws IOException {
    FastLzwEncoder encoder = new FastLzwEncoder(dialect, sink);
    for (LzwPiece piece : encoder.cut(bytes, offset, length)) {
      encoder.write(piece);
    }
    encoder.finish();
  }

  /** Cuts a range of {@code bytes} into pieces. It must not change until they are written. */
  public List<LzwPiece> cut(byte[] bytes, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    List<LzwPiece> pieces = new ArrayList<>();
    for (int at = offset, end = offset + length; at < end; ) {
      LzwPiece piece = new LzwPiece(dialect, bytes, at, end);
      pieces.add(piece);
      at += piece.length();
    }
    return pieces;
  }

  /**
   * Writes {@code piece} next, and encodes it first unless it has been prepared.
   *
   * @throws IllegalArgumentException if one of its bytes is not a literal of the dialect
   */
  public void write(LzwPiece piece) throws IOException {
    if (!piece.dialect().equals(dialect)) {
      throw new IllegalArgumentException("the piece was cut for another dialect");
    }
    requireOpen();
    piece.writeTo(writer);
  }

  /** Ends the code stream and writes its last bytes to the sink. Call it once. */
  public void finish() throws IOException {
    requireOpen();
    finished = true;
    writer.finish();
  }

  private void requireOpen() {
    if (finished) {
      throw new IllegalStateException("the encoder is finished");
    }
  }
}

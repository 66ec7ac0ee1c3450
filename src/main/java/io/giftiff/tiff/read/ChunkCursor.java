package io.giftiff.tiff.read;

import io.giftiff.plugin.Finding;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.support.Findings;
import io.giftiff.plugin.support.HeldFindings;
import io.giftiff.tiff.compression.Chunk;
import io.giftiff.tiff.compression.Decompressor;
import java.io.IOException;
import java.util.Arrays;

/** A place among one chunk's coded rows. */
final class ChunkCursor implements AutoCloseable {
  private final long index;
  private final Chunk chunk;
  private final Decompressor decompressor;
  private final HeldFindings found;
  private int row;
  private boolean ended;

  ChunkCursor(long index, Chunk chunk, Decompressor decompressor, HeldFindings found, int row) {
    this.index = index;
    this.chunk = chunk;
    this.decompressor = decompressor;
    this.found = found;
    this.row = row;
  }

  long index() {
    return index;
  }

  int row() {
    return row;
  }

  long size() {
    return chunk.size();
  }

  /** The bytes that can still be had. */
  long bytesLeft() {
    return ended ? 0 : (long) (chunk.rows() - row) * chunk.rowBytes();
  }

  /**
   * Decodes rows, and blanks any that the data lacks.
   *
   * @param salvage whether damage is a finding, and not an exception
   */
  void read(byte[] out, int offset, int rows, boolean salvage) throws IOException {
    int length = rows * chunk.rowBytes();
    ended = true; // until the rows are known to be whole
    int count = decompressor.read(out, offset, length);
    Arrays.fill(out, offset + count, offset + length, (byte) 0);
    row += rows;
    if (row == chunk.rows() && count == length && decompressor.damage() == null) {
      decompressor.finish();
    }
    FormatException damage = decompressor.damage();
    if (damage != null && !salvage) {
      throw damage;
    }
    if (damage != null) {
      found.accept(damage.finding());
    } else if (count < length) {
      decompressor.reportShortfall(salvage);
    }
    ended = count < length;
  }

  /**
   * Decodes the remaining rows into {@code buffer}, which holds at least one. Damage there is a
   * finding.
   */
  void drain(byte[] buffer) throws IOException {
    while (bytesLeft() > 0) {
      read(
          buffer,
          0,
          Math.min(buffer.length / chunk.rowBytes(), chunk.rows() - row),
          /* salvage= */ true);
    }
  }

  void passFindings(Findings to) {
    for (Finding finding : found.take()) {
      to.listener().accept(finding);
    }
  }

  @Override
  public void close() {
    decompressor.close();
    chunk.data().close();
  }
}

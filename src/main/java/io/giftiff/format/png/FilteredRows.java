package io.giftiff.format.png;

import io.giftiff.picture.ColorKind;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Rasters;
import io.giftiff.picture.Step;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.Deflaters;
import io.giftiff.plugin.support.Pipeline;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.Adler32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterInputStream;

/**
 * A rendered picture as one zlib stream of filtered rows, which PNG and PDF both take. Parts of it
 * are compressed in parallel, each ending on a byte boundary so that they can be joined.
 */
public final class FilteredRows {
  /** Each part starts with an empty window, which costs little at this size. */
  private static final int PART_BYTES = 1 << 20;

  /** The most copies of a long row that filtering and compressing it hold at once. */
  private static final int WORKING_ROWS = 5;

  private static final int BUFFER_BYTES = 16 << 10;

  private static final byte[] ZLIB_HEADER = {0x78, (byte) 0x9c};

  /** A last block of Deflate that holds nothing. */
  private static final byte[] EMPTY_LAST_BLOCK = {3, 0};

  /** The filtered rows of one part, and what they compress to. */
  private record Part(byte[] filtered, byte[] compressed) {}

  private FilteredRows() {}

  /** Passes the zlib stream of {@code picture} to {@code out} in pieces. */
  public static void write(Picture picture, Step.Context context, Pipeline.Sink<byte[]> out)
      throws IOException {
    PixelFormat format = picture.format();
    long rowBits = (long) picture.width() * format.channels() * format.depth();
    byte[] lastRow = Allocation.bytes((rowBits + 7) / 8, context.limits(), "a row of the image");
    int rowBytes = lastRow.length;
    int rows = Math.max(1, PART_BYTES / rowBytes);
    // Differences between indexes, or between bytes of several pixels, mean nothing.
    int pixelBytes =
        format.color() == ColorKind.PALETTE ? 0 : format.channels() * format.depth() / 8;
    Adler32 checksum = new Adler32();
    out.accept(ZLIB_HEADER);
    try (Pipeline<Part> pipeline =
        new Pipeline<>(
            rows < picture.height() ? context.parallelism() : Parallelism.none(),
            part -> {
              checksum.update(part.filtered());
              out.accept(part.compressed());
            })) {
      picture.scan(
          rows,
          band -> {
            byte[] bytes = Rasters.fileRows(band);
            Allocation.requireFree((long) WORKING_ROWS * rowBytes, "a row of the image");
            byte[] above = lastRow.clone();
            System.arraycopy(bytes, bytes.length - rowBytes, lastRow, 0, rowBytes);
            pipeline.submit(
                4L * bytes.length,
                () ->
                    compress(
                        new RowFilter(rowBytes, pixelBytes).filter(bytes, above), pixelBytes > 0));
          });
      pipeline.finish();
    }
    out.accept(
        ByteBuffer.allocate(6).put(EMPTY_LAST_BLOCK).putInt((int) checksum.getValue()).array());
  }

  /** A zlib stream of {@code bytes}, without row filters, as for a profile. */
  public static byte[] deflate(byte[] bytes) throws IOException {
    try (InputStream in = new DeflaterInputStream(new ByteArrayInputStream(bytes))) {
      return in.readAllBytes();
    }
  }

  private static Part compress(byte[] filtered, boolean differences) {
    Deflater deflater =
        differences
            ? Deflaters.forDifferences(filtered, 0, filtered.length)
            : new Deflater(Deflater.DEFAULT_COMPRESSION, /* nowrap= */ true);
    try {
      ByteArrayOutputStream out = new ByteArrayOutputStream(filtered.length / 2);
      byte[] piece = new byte[BUFFER_BYTES];
      // No garbage can be collected while zlib works on an array, so it gets buffers outside the
      // heap.
      ByteBuffer input = ByteBuffer.allocateDirect(BUFFER_BYTES);
      ByteBuffer output = ByteBuffer.allocateDirect(BUFFER_BYTES);
      for (int at = 0, count; at < filtered.length; at += count) {
        count = Math.min(BUFFER_BYTES, filtered.length - at);
        deflater.setInput(input.clear().put(filtered, at, count).flip());
        int flush = at + count == filtered.length ? Deflater.SYNC_FLUSH : Deflater.NO_FLUSH;
        do {
          int size = deflater.deflate(output.clear(), flush);
          output.get(0, piece, 0, size);
          out.write(piece, 0, size);
        } while (!output.hasRemaining() || input.hasRemaining());
      }
      return new Part(filtered, out.toByteArray());
    } finally {
      deflater.end();
    }
  }
}

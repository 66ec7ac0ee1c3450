package io.giftiff.tiff.compression;

import io.airlift.compress.zstd.ZstdCompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import io.airlift.compress.zstd.ZstdInputStream;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Allocation;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** A Zstandard frame for each chunk, as libtiff writes it. */
final class Zstd extends LibraryStream {
  private boolean mayPassWindow;

  Zstd(Chunk chunk) {
    super(chunk);
  }

  static void compress(byte[] bytes, int rowBytes, int rows, OutputStream out) throws IOException {
    ZstdCompressor compressor = new ZstdCompressor();
    byte[] frame = new byte[compressor.maxCompressedLength(rowBytes * rows)];
    out.write(frame, 0, compressor.compress(bytes, 0, rowBytes * rows, frame, 0, frame.length));
  }

  @Override
  InputStream open() throws IOException {
    ZstdFrame frame = new ZstdFrame(chunk, this::delivered);
    mayPassWindow = frame.mayPassWindow(chunk.size());
    return new ZstdInputStream(frame);
  }

  /**
   * aircompressor's stream keeps a window of 8 MiB, and fails on a frame that refers further back,
   * as those of level 20 and up can. Decoding into one array has no such bound, but takes more
   * memory.
   */
  @Override
  @Nullable InputStream reopen(long position) throws IOException {
    if (!mayPassWindow) {
      return null;
    }
    mayPassWindow = false;
    // Under LERC the frame holds a blob, which can be a little longer than its pixels.
    long room = chunk.size() + chunk.size() / 4;
    long needed = room + 2 * data.extent().length();
    if (needed > Math.min(chunk.limits().get(Limits.Kind.IMAGE_BYTES), Allocation.MAX_ARRAY)) {
      throw chunk.unsupported(
          "a Zstandard window over 8 MiB, in a strip or tile too large for memory,");
    }
    data.beginAt(0);
    byte[] frame = new ZstdFrame(chunk, () -> position).readAllBytes();
    byte[] whole = Allocation.bytes(room, chunk.limits(), chunk.name());
    data.account().decode(room);
    int length = new ZstdDecompressor().decompress(frame, 0, frame.length, whole, 0, whole.length);
    return new ByteArrayInputStream(whole, (int) position, Math.max(0, length - (int) position));
  }
}

package io.giftiff.tiff.compression;

import io.giftiff.tiff.directory.TiffRule;
import java.io.IOException;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.Inflater;

/** A zlib stream, as Adobe's Photoshop technical note has it. */
final class Deflate extends Decompressor {
  private final Inflater inflater = new Inflater();

  Deflate(Chunk chunk) {
    super(chunk);
  }

  /** Maps quality to zlib's levels as the JDK's writer does. */
  static Compressor compressor(float quality) {
    int level = Float.isNaN(quality) ? Deflater.DEFAULT_COMPRESSION : (int) (1 + 8 * quality);
    return (bytes, rowBytes, rows, out) -> {
      Deflater deflater = new Deflater(level);
      try {
        DeflaterOutputStream stream = new DeflaterOutputStream(out, deflater, 1 << 15);
        stream.write(bytes, 0, rowBytes * rows);
        stream.finish();
      } finally {
        deflater.end();
      }
    };
  }

  @Override
  public int read(byte[] out, int offset, int length) throws IOException {
    int count = inflate(out, offset, length);
    if (count < length && !inflater.finished()) {
      cutOff();
    }
    return count;
  }

  /** A wrong checksum is damage, since then some pixel is wrong. A missing one is not. */
  @Override
  public void finish() throws IOException {
    if (inflate(new byte[1], 0, 1) > 0) {
      reportSurplus();
    } else if (!inflater.finished() && damage() == null) {
      report(TiffRule.DEFLATE_NO_CHECKSUM, "ends before its zlib checksum");
    }
  }

  private int inflate(byte[] out, int offset, int length) throws IOException {
    long before = inflater.getBytesWritten();
    try {
      for (int count = 0; count < length && !inflater.finished(); ) {
        int inflated = inflater.inflate(out, offset + count, length - count);
        count += inflated;
        if (inflater.needsDictionary()) {
          throw new DataFormatException("it needs a preset dictionary");
        }
        if (inflated == 0 && inflater.needsInput() && !feed()) {
          break;
        }
      }
    } catch (DataFormatException e) {
      libraryFailed(e);
    }
    return (int) (inflater.getBytesWritten() - before);
  }

  private boolean feed() throws IOException {
    if (!data.fill()) {
      return false;
    }
    inflater.setInput(data.buffer, data.at, data.end - data.at);
    data.at = data.end;
    return true;
  }

  @Override
  public void close() {
    inflater.end();
  }
}

package io.giftiff.tiff.compression;

import io.giftiff.tiff.directory.TiffRule;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.Adler32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** A zlib stream, as Adobe's Photoshop technical note has it. */
final class Deflate extends Decompressor {
  // The JDK's Adler32 is several times faster than zlib's, so the wrapper is handled here.
  private final Inflater inflater = new Inflater(true);
  private final Adler32 checksum = new Adler32();
  private boolean begun;

  Deflate(Chunk chunk) {
    super(chunk);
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
    } else if (damage() == null) {
      data.at -= inflater.getRemaining();
      byte[] stored = inflater.finished() ? data.readNBytes(4) : new byte[0];
      if (stored.length < 4) {
        report(TiffRule.DEFLATE_NO_CHECKSUM, "ends before its zlib checksum");
      } else if (ByteBuffer.wrap(stored).getInt() != (int) checksum.getValue()) {
        corrupt("its zlib checksum is wrong");
      }
    }
  }

  private int inflate(byte[] out, int offset, int length) throws IOException {
    long before = inflater.getBytesWritten();
    try {
      skipHeader();
      for (int done = 0; done < length && !inflater.finished(); ) {
        int inflated = inflater.inflate(out, offset + done, length - done);
        done += inflated;

        if (inflated == 0 && inflater.needsInput() && !feed()) {
          break;
        }
      }
    } catch (DataFormatException e) {
      libraryFailed(e);
    }
    int count = (int) (inflater.getBytesWritten() - before);
    checksum.update(out, offset, count);
    return count;
  }

  /** RFC 1950 section 2.2: method 8, a window of at most 32 KB, no dictionary, and check bits. */
  private void skipHeader() throws IOException, DataFormatException {
    if (!begun) {
      begun = true;
      int header = data.read() << 8 | data.read();
      if (header >= 0 && ((header & 0x8f20) != 0x0800 || header % 31 != 0)) {
        throw new DataFormatException("it has no zlib header");
      }
    }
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

package io.giftiff.tiff.compression;

import io.giftiff.lzw.LzwDecoder;
import io.giftiff.lzw.LzwDialect;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.ParallelLzw;
import io.giftiff.tiff.directory.TiffRule;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;

/** LZW as in TIFF 6.0 section 13, and the old style, low bit first, that libtiff once wrote. */
final class Lzw extends Decompressor {
  private final LzwDecoder decoder;

  Lzw(Chunk chunk) throws IOException {
    super(chunk);
    data.fill();
    LzwDialect dialect = isOldStyle() ? LzwDialect.OLD_TIFF : LzwDialect.TIFF;
    if (dialect.bitOrder() == LzwDialect.BitOrder.LSB_FIRST) {
      report(TiffRule.LZW_OLD_BIT_ORDER, "has LZW codes in the bit order of before TIFF 6.0");
    }
    decoder =
        data.isBuffered()
            ? new LzwDecoder(dialect, data.buffer, 0, data.end)
            : new LzwDecoder(dialect, data);
  }

  /** Encodes each chunk on the threads that it is given. */
  record Encoder(Parallelism parallelism) implements Compressor {
    @Override
    public void compress(byte[] bytes, int rowBytes, int rows, OutputStream out)
        throws IOException {
      ParallelLzw lzw = new ParallelLzw(LzwDialect.TIFF, out, parallelism, null);
      lzw.write(bytes, rowBytes * rows);
      lzw.finish();
    }

    @Override
    public Optional<Compressor> sharedAmong(Parallelism threads) {
      return Optional.of(new Encoder(threads));
    }
  }

  /**
   * An old-style stream opens with a clear code, low bit first. A new one that lacks its clear code
   * and opens with a dark pixel looks the same, so the dialect that decodes further wins.
   */
  private boolean isOldStyle() throws IOException {
    return data.end >= 2
        && data.buffer[0] == 0
        && (data.buffer[1] & 1) != 0
        && reach(LzwDialect.OLD_TIFF) >= reach(LzwDialect.TIFF);
  }

  /** How many bytes, up to 1024, decode without an error in {@code dialect}. */
  private int reach(LzwDialect dialect) throws IOException {
    byte[] start = new byte[(int) Math.min(chunk.size(), 1024)];
    try (LzwDecoder trial = new LzwDecoder(dialect, data.buffer, 0, data.end)) {
      return trial.read(start, 0, start.length);
    }
  }

  @Override
  public int read(byte[] out, int offset, int length) throws IOException {
    int count = decoder.read(out, offset, length);
    if (decoder.ending() == LzwDecoder.Ending.END_OF_INPUT) {
      cutOff();
    } else if (decoder.ending() == LzwDecoder.Ending.UNDEFINED_CODE) {
      corrupt("it has an undefined LZW code");
    }
    return count;
  }

  @Override
  public void finish() throws IOException {
    if (!decoder.openedWithClear()) {
      report(TiffRule.LZW_NO_LEADING_CLEAR, "does not begin with an LZW clear code");
    }
    if (decoder.outgrewTable()) {
      report(
          TiffRule.LZW_TABLE_OVERFLOW, "goes on without a clear code after the LZW table is full");
    }
    if (decoder.read(new byte[1], 0, 1) > 0) {
      reportSurplus();
    } else if (decoder.ending() == LzwDecoder.Ending.UNDEFINED_CODE) {
      report(TiffRule.LZW_JUNK_AT_END, "has junk in place of its LZW stop code");
    } else if (decoder.ending() != LzwDecoder.Ending.STOP_CODE) {
      report(TiffRule.LZW_NO_STOP_CODE, "does not end with an LZW stop code");
    } else if (data.extent().length() > decoder.bytesConsumed() + 1
        && !data.extent().guessed()
        && !data.extent().cut()) {
      report(TiffRule.LZW_JUNK_AT_END, "has more than a padding byte after its LZW stop code");
    }
  }

  @Override
  public void close() {
    decoder.close();
  }
}

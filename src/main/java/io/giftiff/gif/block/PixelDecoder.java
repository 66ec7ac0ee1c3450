package io.giftiff.gif.block;

import io.giftiff.lzw.LzwDecoder;
import io.giftiff.lzw.LzwDialect;
import io.giftiff.lzw.codes.Words;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.support.Buffers;
import io.giftiff.plugin.support.Findings;
import io.giftiff.plugin.support.Remedies;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decodes one frame's indexes, in the order in which they are stored, and reports faults in their
 * LZW codes.
 */
public final class PixelDecoder implements AutoCloseable {
  /** Takes decoded rows. */
  public interface RowSink {
    /**
     * Takes the row at the position {@code stored} in the file's order, and returns whether to go
     * on.
     *
     * @param length less than the width only where the data ends
     */
    boolean accept(int stored, byte[] indexes, int offset, int length) throws IOException;
  }

  private static final int LARGEST_CODE_SIZE = 11;

  /** How far decoding goes past the frame's end, to tell what follows. */
  private static final int PROBE = 4096;

  private final ByteSource source;
  private final Frame frame;
  private final SubBlocks data;
  private final Findings findings;
  private final boolean salvage;
  private final int codeSize;
  private final byte[] codes;

  /** Null when the code size makes no sense. */
  private final @Nullable LzwDecoder decoder;

  private long decoded;
  private int indexBits;
  private boolean pastPalette;

  PixelDecoder(ByteSource source, Frame frame, SubBlocks data, Findings findings, boolean salvage)
      throws IOException {
    this.source = source;
    this.frame = frame;
    this.data = data;
    this.findings = findings;
    this.salvage = salvage;
    this.codeSize = source.at(frame.dataOffset());
    this.codes = Buffers.borrow(Buffers.SIZE);
    this.decoder =
        codeSize >= 1 && codeSize <= LARGEST_CODE_SIZE ? open(LzwDialect.gif(codeSize)) : null;
  }

  /** Most frames fit the pooled array, and then need no stream and no buffer of their own. */
  private LzwDecoder open(LzwDialect dialect) throws IOException {
    int length = Math.max(0, data.read(codes, 0, codes.length));
    return length < codes.length
        ? new LzwDecoder(dialect, codes, 0, length)
        : new LzwDecoder(dialect, new SequenceInputStream(new ByteArrayInputStream(codes), data));
  }

  /** Decodes the next indexes. Returns their count, which is short only where the data ends. */
  public int read(byte[] out, int offset, int length) throws IOException {
    int count = decoder == null ? 0 : decoder.read(out, offset, length);
    decoded += count;
    if (codeSize > frame.table().bits() && frame.table().bits() < Byte.SIZE) {
      indexBits |= Words.union(out, offset, count);
      pastPalette = pastPalette || exceeds(frame.table().bits()) && lacksColor(out, offset, count);
    }
    return count;
  }

  /** Decodes the whole frame row by row, and {@linkplain #finish finishes} unless told to stop. */
  public void readRows(RowSink sink) throws IOException {
    int width = frame.descriptor().width();
    int height = frame.descriptor().height();
    byte[] band = Buffers.borrow(width);
    try {
      boolean more = width > 0;
      for (int row = 0; row < height && more; ) {
        int wanted = Math.min(height - row, band.length / width) * width;
        int count = read(band, 0, wanted);
        more = count == wanted;
        for (int at = 0; at < count; at += width) {
          if (!sink.accept(row++, band, at, Math.min(width, count - at))) {
            return;
          }
        }
      }
    } finally {
      Buffers.release(band);
    }
    finish();
  }

  /**
   * Whether an index so far needs more than {@code bits}, which must be at least the colour
   * table's.
   */
  public boolean exceeds(int bits) {
    return indexBits >> bits != 0;
  }

  /** Reports or throws the frame's faults. Call it once all the pixels have been read. */
  public void finish() throws IOException {
    long wanted = (long) frame.descriptor().width() * frame.descriptor().height();
    boolean surplus = decoder != null && decoded == wanted && hasSurplus(decoder);
    boolean terminated = data.skipRest();
    if (decoder == null && codeSize != ByteSource.END) {
      fail(GifRule.CODE_SIZE_UNUSABLE, frame.dataOffset(), "LZW has no code size " + codeSize);
    } else if (decoder == null || decoded < wanted) {
      judgeShortfall(terminated, " after " + decoded + " of " + wanted + " pixels");
    } else {
      judgeEnding(decoder, surplus, terminated);
    }
    if (decoder != null && decoded > 0) {
      judgeCodes(decoder);
    }
    if (terminated) {
      source.leaveAt(data.position());
    }
  }

  @Override
  public void close() {
    if (decoder != null) {
      decoder.close();
    }
    Buffers.release(codes);
  }

  /** The transparent index needs no colour, and common encoders give it none. */
  private boolean lacksColor(byte[] indexes, int offset, int length) {
    for (int i = offset; i < offset + length; i++) {
      int index = indexes[i] & 0xff;
      if (index >= frame.table().size() && index != frame.control().transparentIndex()) {
        return true;
      }
    }
    return false;
  }

  /** Where the stop code is missing, the bits that pad the last byte can read as pixels. */
  private boolean hasSurplus(LzwDecoder lzw) throws IOException {
    long needed = lzw.bytesConsumed();
    if (lzw.read(new byte[1], 0, 1) == 0) {
      return false;
    }
    lzw.read(new byte[PROBE], 0, PROBE);
    return lzw.ending() != LzwDecoder.Ending.END_OF_INPUT || lzw.bytesConsumed() > needed;
  }

  /** Whether the last bits are a stop code that is one bit too narrow, as gifsicle can write it. */
  private boolean endsInNarrowStopCode() {
    return IntStream.range(codeSize + 1, LARGEST_CODE_SIZE + 1)
        .anyMatch(width -> data.lastTwoBytes() >> Short.SIZE - width == (1 << codeSize) + 1);
  }

  private void judgeShortfall(boolean terminated, String where) throws FormatException {
    LzwDecoder.Ending ending = decoder == null ? LzwDecoder.Ending.END_OF_INPUT : decoder.ending();
    if (ending == LzwDecoder.Ending.UNDEFINED_CODE) {
      fail(GifRule.UNDEFINED_CODE, offsetReached(), "an LZW code is undefined" + where);
    } else if (terminated || ending == LzwDecoder.Ending.STOP_CODE) {
      findings.reportLoss(GifRule.TOO_FEW_PIXELS, offsetReached(), "the data ends" + where);
    } else {
      fail(GifRule.PIXELS_CUT_OFF, offsetReached(), "the file is cut off" + where);
    }
  }

  private void judgeEnding(LzwDecoder lzw, boolean surplus, boolean terminated) {
    if (surplus) {
      findings.report(
          GifRule.SURPLUS_PIXELS, offsetReached(), "the data holds more pixels than the frame");
    } else if (lzw.ending() == LzwDecoder.Ending.END_OF_INPUT && endsInNarrowStopCode()) {
      findings.report(
          GifRule.NARROW_STOP_CODE, offsetReached(), "the stop code lacks its top zero bit");
    } else if (lzw.ending() != LzwDecoder.Ending.STOP_CODE) {
      findings.report(GifRule.NO_STOP_CODE, offsetReached(), "no stop code follows the pixels");
    } else if (terminated && data.length() > lzw.bytesConsumed() + 1) {
      // One spare byte is common: it is what an encoder's last flush leaves.
      findings.report(
          GifRule.DATA_AFTER_STOP_CODE, offsetReached(), "more data follows the stop code");
    }
    if (!terminated) {
      findings.report(
          GifRule.NO_BLOCK_TERMINATOR,
          offsetReached(),
          "the file ends without a block terminator after the pixels");
    }
  }

  private void judgeCodes(LzwDecoder lzw) {
    long offset = frame.dataOffset();
    if (codeSize < 2 || codeSize > Byte.SIZE) {
      findings.report(
          GifRule.CODE_SIZE, offset, "the LZW code size is " + codeSize + ", not 2 to 8");
    }
    if (!lzw.openedWithClear()) {
      findings.report(GifRule.NO_LEADING_CLEAR, offset + 2, "the first code is not a clear code");
    }
    if (pastPalette) {
      findings.report(
          GifRule.INDEX_PAST_PALETTE,
          offset,
          "an index is past the table of " + frame.table().size() + " colours");
    }
  }

  /** Where decoding stands in the file; exact if the sub-blocks so far are full ones. */
  private long offsetReached() {
    long consumed = decoder == null ? 0 : decoder.bytesConsumed();
    return frame.dataOffset()
        + 1
        + consumed
        + (consumed + Syntax.MAX_SUB_BLOCK - 1) / Syntax.MAX_SUB_BLOCK;
  }

  private void fail(GifRule rule, long offset, String message) throws FormatException {
    if (!salvage) {
      throw Remedies.offerSalvage(findings.error(rule, offset, message));
    }
    findings.report(rule, offset, message);
  }
}

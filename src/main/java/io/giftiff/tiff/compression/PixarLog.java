package io.giftiff.tiff.compression;

import io.giftiff.metadata.Tags;
import io.giftiff.picture.NumberKind;
import io.giftiff.picture.Samples;
import io.giftiff.plugin.FormatException;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.Layout;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Pixar's film format: 11-bit logarithmic codes, each stored in 16 bits as its difference from the
 * pixel to the left, and deflated. As in libtiff, they decode to the page's sample type.
 */
final class PixarLog extends RowDecompressor {
  private static final int CODES = 1 << 11;
  private static final int CODE_OF_WHITE = 1250;

  /**
   * Codes below this value are linear from 0. Above it they are logarithmic: light grows by a
   * factor of e every 250 codes.
   */
  private static final double STEPS = 250;

  private static final float[] LIGHT = new float[CODES];

  static {
    for (int code = 0; code < CODES; code++) {
      double curve = StrictMath.exp((Math.max(code, STEPS) - CODE_OF_WHITE) / STEPS);
      LIGHT[code] = (float) (curve * Math.min(1, code / STEPS));
    }
  }

  private final Deflate deflate;
  private final int depth;
  private final ByteBuffer codes;

  private PixarLog(Chunk chunk, Layout layout) {
    super(chunk);
    this.deflate = new Deflate(chunk);
    this.depth = layout.samples().depth();
    this.codes = ByteBuffer.allocate(2 * chunk.width() * chunk.samples()).order(layout.order());
  }

  static Factory factory(Directory directory, Layout layout) throws FormatException {
    Samples samples = layout.samples();
    boolean floats = samples.format() == NumberKind.FLOAT && samples.depth() == Float.SIZE;
    if (!(floats || samples.areUnsigned(8) || samples.areUnsigned(16)) || layout.isSubsampled(1)) {
      throw directory.unsupported(Tags.BITS_PER_SAMPLE, "PixarLog with these samples");
    }
    if (layout.chunkWidth() != layout.width()) {
      // libtiff takes its differences along rows of the page's width, even inside a tile.
      throw directory.unsupported(Tags.TILE_WIDTH, "PixarLog in tiles");
    }
    return chunk -> new PixarLog(chunk, layout);
  }

  @Override
  boolean decodeRow(byte[] out, int start) throws IOException {
    if (deflate.read(codes.array(), 0, codes.capacity()) < codes.capacity()) {
      takeDamageFrom(deflate);
      return false;
    }
    ByteBuffer row = ByteBuffer.wrap(out).order(codes.order()).position(start);
    int pixelBytes = 2 * chunk.samples();
    for (int at = 0; at < codes.capacity(); at += 2) {
      int code =
          (codes.getChar(at) + (at < pixelBytes ? 0 : codes.getChar(at - pixelBytes))) % CODES;
      codes.putChar(at, (char) code);
      switch (depth) {
        case 8 -> row.put((byte) Math.round(Math.min(1.0, LIGHT[code]) * 0xff));
        case 16 -> row.putChar((char) Math.round(Math.min(1.0, LIGHT[code]) * 0xffff));
        default -> row.putFloat(LIGHT[code]);
      }
    }
    return true;
  }

  @Override
  public void finish() throws IOException {
    deflate.finish();
    takeDamageFrom(deflate);
  }

  @Override
  public void close() {
    deflate.close();
  }
}

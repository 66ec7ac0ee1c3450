package io.giftiff.tiff.compression;

import io.giftiff.metadata.Tags;
import io.giftiff.plugin.FormatException;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.Layout;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Greg Ward's LogL and LogLuv, which hold the logarithm of luminance and the CIE (u', v') of a
 * colour. They decode to 32-bit floats of linear light: gray, or RGB with the primaries of sRGB.
 */
final class LogLuv extends RowDecompressor {
  /** XYZ to RGB. The format's neutral colour is equal-energy white, so each row adds up to 1. */
  private static final double[][] TO_RGB = {
    {2.690, -1.276, -0.414}, {-1.022, 1.978, 0.044}, {0.061, -0.224, 1.163}
  };

  /** The steps of u' and v' in a unit, in the 32-bit form. */
  private static final double UV_STEPS = 410;

  /** A header byte from this value up starts a run of 2 or more. A lower one counts literals. */
  private static final int FIRST_RUN = 128;

  private final ByteOrder order;
  private final int codeBytes;
  private final int[] codes;

  private LogLuv(Chunk chunk, ByteOrder order, int codeBytes) {
    super(chunk);
    this.order = order;
    this.codeBytes = codeBytes;
    this.codes = new int[chunk.width()];
  }

  static Factory factory(Compression scheme, Directory directory, Layout layout)
      throws FormatException {
    if (layout.planar()) {
      throw directory.unsupported(Tags.PLANAR_CONFIGURATION, "LogLuv in planes");
    }
    int codeBytes = layout.samples().count() == 1 ? 2 : scheme == Compression.LOG_LUV_24 ? 3 : 4;
    return chunk -> new LogLuv(chunk, layout.order(), codeBytes);
  }

  @Override
  boolean decodeRow(byte[] out, int start) throws IOException {
    Arrays.fill(codes, 0);
    if (!(codeBytes == 3 ? readPlainCodes() : readRunLengthCodes())) {
      return false;
    }
    ByteBuffer row = ByteBuffer.wrap(out).order(order).position(start);
    for (int code : codes) {
      switch (codeBytes) {
        case 2 -> row.putFloat((float) luminance16(code));
        case 3 ->
            putRgb(row, luminance10(code >> 14), UvGrid.u(code & 0x3fff), UvGrid.v(code & 0x3fff));
        default -> putRgb(row, luminance16(code >> 16), chroma8(code >> 8), chroma8(code));
      }
    }
    return true;
  }

  private boolean readPlainCodes() throws IOException {
    for (int i = 0; i < codes.length; i++) {
      codes[i] = data.read() << 16 | data.read() << 8 | data.read();
    }
    return codes[codes.length - 1] >= 0;
  }

  /** A row holds the high bytes of all its codes, then the next bytes, and so on. */
  private boolean readRunLengthCodes() throws IOException {
    for (int plane = 0; plane < codeBytes; plane++) {
      for (int at = 0; at < codes.length; ) {
        at = readRun(at);
        if (at < 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** Shifts one run's bytes into the codes at {@code from}; returns the next index, or -1. */
  private int readRun(int from) throws IOException {
    int header = data.read();
    boolean repeats = header >= FIRST_RUN;
    int count = repeats ? header - FIRST_RUN + 2 : header;
    if (count > codes.length - from) {
      corrupt("a run goes past the end of its row");
      return -1;
    }
    int value = 0;
    for (int i = 0; i < count; i++) {
      value = repeats && i > 0 ? value : data.read();
      codes[from + i] = codes[from + i] << 8 | value;
    }
    return header < 0 || value < 0 ? -1 : from + count;
  }

  /** A sign, and 256 steps for each doubling, from 2^-64 up. */
  private static double luminance16(int code) {
    int steps = code & 0x7fff;
    double size = steps == 0 ? 0 : StrictMath.pow(2, (steps + 0.5) / 256 - 64);
    return (code & 0x8000) == 0 ? size : -size;
  }

  /** 64 steps for each doubling, from 2^-12 up. */
  private static double luminance10(int steps) {
    return steps == 0 ? 0 : StrictMath.pow(2, (steps + 0.5) / 64 - 12);
  }

  private static double chroma8(int code) {
    return ((code & 0xff) + 0.5) / UV_STEPS;
  }

  private static void putRgb(ByteBuffer row, double luminance, double u, double v) {
    double y = Math.max(0, luminance);
    double x = y * 9 * u / (4 * v);
    double z = y * (12 - 3 * u - 20 * v) / (4 * v);
    for (double[] weights : TO_RGB) {
      row.putFloat((float) (weights[0] * x + weights[1] * y + weights[2] * z));
    }
  }
}

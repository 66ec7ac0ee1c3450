package io.giftiff.format.video;

import io.giftiff.picture.Band;
import io.giftiff.picture.Pixels;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.IOException;
import java.util.Arrays;

/** The planes of one video frame as gray or RGB. Chroma is interpolated between its samples. */
final class YuvPixels implements Pixels {
  /** Chroma is placed to this fraction of a sample, in each direction. */
  private static final int STEPS = 4;

  /** The bits of a level in fixed point, which leave an int room for overshoot and a sign. */
  private static final int LEVEL_BITS = 29;

  private final byte[] frame;
  private final Y4mHeader header;
  private final Chroma chroma;
  private final int brightest;

  /** The bits after the point in a level. */
  private final int point;

  /** The bits that are dropped from interpolated chroma, so that its gains stay precise. */
  private final int chromaShift;

  /** For red, green and blue in turn: the gains of the three planes, and then an offset. */
  private final int[] gains = new int[12];

  YuvPixels(byte[] frame, Y4mHeader header) {
    this.frame = frame;
    this.header = header;
    this.chroma = header.chroma();
    this.brightest = (1 << chroma.sampleBytes() * Byte.SIZE) - 1;
    this.point = LEVEL_BITS - chroma.sampleBytes() * Byte.SIZE;
    this.chromaShift = chroma.depth() > 12 ? 4 : 0;
    boolean rgb = header.matrix() == Matrix.GBR;
    boolean full = rgb || header.fullRange();
    int unit = 1 << chroma.depth() - Byte.SIZE;
    int chromaScale = STEPS * STEPS >> chromaShift;
    double white = Math.scalb((double) brightest, point);
    double lumaGain = white / (full ? 256 * unit - 1 : 219 * unit);
    double chromaGain =
        chroma.planes() == 1 ? 0 : white / (full ? 256 * unit - 1 : 224 * unit) / chromaScale;
    double[] weights = (chroma.planes() == 1 ? Matrix.BT601 : header.matrix()).toRgb();
    for (int color = 0; color < 3; color++) {
      int luma = (int) Math.round(weights[3 * color] * lumaGain);
      int blue = (int) Math.round(weights[3 * color + 1] * chromaGain);
      int red = (int) Math.round(weights[3 * color + 2] * chromaGain);
      int black = (full ? 0 : 16) * luma + (rgb ? 0 : 128) * chromaScale * (blue + red);
      System.arraycopy(
          new int[] {luma, blue, red, (1 << point - 1) - black * unit}, 0, gains, 4 * color, 4);
    }
  }

  @Override
  public Band read(Rectangle area) throws IOException {
    Band band = Band.blank(chroma.shownFormat(), area.width, area.height);
    int[] luma = new int[area.width];
    int[] blue = new int[area.width];
    int[] red = new int[area.width];
    int[] levels = new int[area.width];
    ChromaRows rows = new ChromaRows(area);
    for (int y = 0; y < area.height; y++) {
      int start = (area.y + y) * header.size().width + area.x;
      load(start, luma);
      if (chroma.planes() > 1) {
        rows.interpolate(1, area.y + y, blue);
        rows.interpolate(2, area.y + y, red);
      }
      for (int color = 0; color < band.format().colors(); color++) {
        mix(color, luma, blue, red, levels);
        store(levels, band, y, color);
      }
      if (band.format().hasAlphaChannel()) {
        load(planeStart(3) + start, levels);
        store(levels, band, y, band.format().alpha());
      }
    }
    return band;
  }

  private int planeStart(int plane) {
    return (int) chroma.samplesBefore(plane, header.size());
  }

  /** Fills {@code row} with the frame's samples from the one at the index {@code first} on. */
  private void load(int first, int[] row) {
    if (chroma.sampleBytes() == 1) {
      for (int x = 0; x < row.length; x++) {
        row[x] = frame[first + x] & 0xff;
      }
    } else {
      for (int x = 0, at = 2 * first; x < row.length; x++, at += 2) {
        row[x] = frame[at] & 0xff | (frame[at + 1] & 0xff) << Byte.SIZE;
      }
    }
  }

  private void mix(int color, int[] luma, int[] blue, int[] red, int[] levels) {
    int lumaGain = gains[4 * color];
    int blueGain = gains[4 * color + 1];
    int redGain = gains[4 * color + 2];
    int offset = gains[4 * color + 3];
    for (int x = 0; x < levels.length; x++) {
      int level = lumaGain * luma[x] + blueGain * blue[x] + redGain * red[x] + offset >> point;
      // It clamps without a branch, so that the compiler can use vectors.
      level &= ~(level >> Integer.SIZE - 1);
      levels[x] = (level | brightest - level >> Integer.SIZE - 1) & brightest;
    }
  }

  private static void store(int[] levels, Band band, int y, int channel) {
    int step = band.format().channels();
    int first = y * band.rowLength() + channel;
    if (band.samples() instanceof short[] words) {
      for (int x = 0; x < levels.length; x++) {
        words[first + x * step] = (short) levels[x];
      }
    } else {
      byte[] bytes = band.bytes();
      for (int x = 0; x < levels.length; x++) {
        bytes[first + x * step] = (byte) levels[x];
      }
    }
  }

  /** The chroma under each pixel of an area's rows, in fractions of a level. */
  private final class ChromaRows {
    private final Dimension size = chroma.planeSize(header.size());

    /** Where each pixel of a row lies among the chroma samples, in steps. */
    private final int[] places;

    // One entry more than a row has, which no pixel gives any weight.
    private final int[] blended = new int[size.width + 1];
    private final int[] upper = new int[size.width];
    private final int[] lower = new int[size.width];

    ChromaRows(Rectangle area) {
      places = new int[area.width];
      Arrays.setAll(
          places, x -> place(area.x + x, chroma.across(), chroma.centredAcross(), size.width));
    }

    void interpolate(int plane, int y, int[] row) {
      int place = place(y, chroma.down(), chroma.centredDown(), size.height);
      if (header.interlaced() && chroma.down() > 1) {
        // Each field has rows of chroma of its own, and shows another moment than the other field.
        place = STEPS * Math.min(y / 4 * 2 + y % 2, size.height - 1);
      }
      int share = place % STEPS;
      int first = planeStart(plane) + place / STEPS * size.width;
      load(first, upper);
      load(first + (share > 0 ? size.width : 0), lower);
      for (int x = 0; x < upper.length; x++) {
        blended[x] = (STEPS - share) * upper[x] + share * lower[x];
      }
      for (int x = 0; x < row.length; x++) {
        int left = blended[places[x] >> 2];
        int right = blended[(places[x] >> 2) + 1];
        row[x] = STEPS * left + (places[x] & STEPS - 1) * (right - left) >> chromaShift;
      }
    }

    /** The place in steps of {@code pixel} among {@code samples} that each serve {@code span}. */
    private static int place(int pixel, int span, boolean centred, int samples) {
      int place = (STEPS * pixel - (centred ? STEPS * (span - 1) / 2 : 0)) / span;
      return Math.max(0, Math.min(STEPS * (samples - 1), place));
    }
  }
}

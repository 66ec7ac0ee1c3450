package io.giftiff.picture;

import io.giftiff.plugin.Limits;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.Pipeline;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * A page or a frame. It gives its pixels on demand, in bands, so that memory does not grow with its
 * size.
 *
 * @param bandRows how many rows it gives most cheaply at once, counted from the top
 * @param asStored whether the pixels are still those of the origin
 * @param parallelism the threads that steps on it may use
 */
public record Picture(
    int width,
    int height,
    PixelFormat format,
    int bandRows,
    Pixels pixels,
    Meaning meaning,
    Origin origin,
    boolean asStored,
    Parallelism parallelism) {
  /** Large enough to share among threads, and small enough to stay near the processor. */
  private static final int BAND_BYTES = 3 << 20;

  /** A band grows up to this size so as to hold a whole row of strips or tiles. */
  private static final int LARGEST_BAND_BYTES = 32 << 20;

  /** Takes a picture's bands from the top down. */
  public interface BandSink {
    void accept(Band band) throws IOException;
  }

  /** Works out new pixels from old ones at the same places. */
  interface PixelChange {
    /** Fills a band from one of the same size. Several threads may call it at once. */
    void apply(Band from, Band to) throws IOException;
  }

  /** A picture as it is stored, in strips or tiles of so many rows. */
  public static Picture stored(Dimension size, PixelFormat format, int chunkRows, Pixels pixels) {
    return new Picture(
        size.width,
        size.height,
        format,
        bandRows(format, size.width, chunkRows),
        pixels,
        Meaning.PLAIN,
        Origin.UNKNOWN,
        true,
        Parallelism.none());
  }

  /** A picture that has been decoded whole. */
  public static Picture of(Band band) {
    return stored(new Dimension(band.width(), band.height()), band.format(), 1, band::part);
  }

  /** A picture that is decoded whole when a pixel is first asked for, which may be never. */
  public static Picture onDemand(Dimension size, PixelFormat format, Pipeline.Task<Band> decoder) {
    List<Band> decoded = new ArrayList<>();
    return stored(
        size,
        format,
        1,
        area -> {
          if (decoded.isEmpty()) {
            decoded.add(decoder.run());
          }
          return decoded.get(0).part(area);
        });
  }

  private static int bandRows(PixelFormat format, int width, int step) {
    long rowBytes = format.rowBytes(width);
    int rows = (int) Math.max(1, BAND_BYTES / rowBytes);
    return step <= LARGEST_BAND_BYTES / rowBytes ? Math.max(1, rows / step) * step : rows;
  }

  public Dimension size() {
    return new Dimension(width, height);
  }

  /** The size once it is upright. */
  public Dimension shownSize() {
    return meaning.orientation().shown(size());
  }

  public Picture with(Meaning other) {
    return new Picture(
        width, height, format, bandRows, pixels, other, origin, asStored, parallelism);
  }

  public Picture from(Origin other) {
    return new Picture(
        width, height, format, bandRows, pixels, meaning, other, asStored, parallelism);
  }

  public Picture on(Parallelism threads) {
    return new Picture(width, height, format, bandRows, pixels, meaning, origin, asStored, threads);
  }

  /** Whether any pixel may be less than opaque, by alpha, by the mask or as no-data. */
  public boolean mayBeTransparent() {
    return format.hasAlphaChannel()
        || format.hasPaletteAlpha()
        || meaning.mask() != null
        || meaning.hasNoData()
        || format.number() == NumberKind.FLOAT;
  }

  public Band read(Rectangle area) throws IOException {
    return pixels.read(area);
  }

  /** Whole rows: as many as are asked for, or as are left. */
  public Band readRows(int top, int rows) throws IOException {
    return read(new Rectangle(0, top, width, Math.min(rows, height - top)));
  }

  /** As much of an area, from its top, as lies in one band. */
  Rectangle firstBandOf(Rectangle area) {
    return new Rectangle(
        area.x, area.y, area.width, Math.min(area.height, bandRows - area.y % bandRows));
  }

  /** All the pixels, if the limits allow it. */
  public Band readAll(Limits limits) throws IOException {
    limits.check(
        Limits.Kind.IMAGE_BYTES,
        Allocation.product(format.rowBytes(width), height),
        "the whole picture");
    return readRows(0, height);
  }

  /** Goes through all the pixels in bands of a height that suits the reader, the last one aside. */
  public void scan(int rows, BandSink sink) throws IOException {
    BandCursor cursor = new BandCursor(this);
    for (long top = 0; top < height; top += rows) {
      sink.accept(
          cursor.read(new Rectangle(0, (int) top, width, (int) Math.min(rows, height - top))));
    }
  }

  /** The same pixels, with a listener that hears what share of the height each read reaches. */
  public Picture watched(DoubleConsumer listener) {
    return new Picture(
        width,
        height,
        format,
        bandRows,
        area -> {
          Band band = read(area);
          listener.accept(area.getMaxY() / height);
          return band;
        },
        meaning,
        origin,
        asStored,
        parallelism);
  }

  /** This picture of one channel as a mask, which has data wherever it is not zero. */
  public Picture asMask() {
    return format.isUnsigned(1)
        ? relabelled(PixelFormat.MASK)
        : changed(
            PixelFormat.MASK,
            (from, to) -> {
              double[] row = new double[from.width()];
              for (int y = 0; y < from.height(); y++) {
                from.getRow(y, row);
                Arrays.setAll(row, x -> row[x] == 0 ? 0 : 1);
                to.setRow(y, row);
              }
            });
  }

  /** A picture of other pixels, best read in multiples of so many rows, with the same meaning. */
  Picture replaced(Dimension size, PixelFormat newFormat, int step, Pixels newPixels) {
    return new Picture(
        size.width,
        size.height,
        newFormat,
        bandRows(newFormat, size.width, step),
        newPixels,
        meaning,
        origin,
        false,
        parallelism);
  }

  /** The same samples, taken to mean something else. */
  Picture relabelled(PixelFormat newFormat) {
    return replaced(
        size(),
        newFormat,
        bandRows,
        area -> new Band(newFormat, area.width, area.height, read(area).samples()));
  }

  /** A picture whose pixels each depend only on the old one at their place. */
  Picture changed(PixelFormat newFormat, PixelChange change) {
    return replaced(
        size(),
        newFormat,
        bandRows,
        new PixelByPixel(this, null, newFormat, (from, mask, to) -> change.apply(from, to)));
  }
}

package io.giftiff.color;

import io.giftiff.plugin.support.Interruption;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * Reduces pictures to what a palette can draw. Colours stay exact when they fit. In a series of
 * frames, a pixel that has not changed keeps its reduced colour, so still areas do not shimmer.
 */
public final class ColorReducer {
  /** The squared error that is worth the three bytes of a new palette entry. */
  private static final int ERROR_PER_ENTRY = 200;

  /**
   * The palette entries that a first frame with transparent pixels leaves free. When those pixels
   * move, the whole frame is drawn from one palette, and new colours should not displace those of
   * still pixels.
   */
  private static final int SPARE_ENTRIES = 31;

  private final int width;
  private final int most;
  private final Dithering dithering;
  private final boolean wholeFrames;

  // The last frame as it was given, and as it was returned.
  private int[] source = {};
  private int[] shown = {};
  private int[] lastPalette = {};

  /** For a picture that stands alone, with at most {@code most} colours. */
  public ColorReducer(int width, int most, Dithering dithering) {
    this(width, most, dithering, /* wholeFrames= */ true);
  }

  /**
   * For frames of one size.
   *
   * @param most the most colours in a palette, transparency included
   * @param wholeFrames whether all of each frame must fit one palette
   */
  public ColorReducer(int width, int most, Dithering dithering, boolean wholeFrames) {
    this.wholeFrames = wholeFrames;
    this.width = width;
    this.most = most;
    this.dithering = dithering;
  }

  /** Reduces a picture that stands alone, in place, and returns its colours. */
  public ColorIndex reduceStill(int[] pixels) throws IOException {
    ColorIndex exact = ColorIndex.of(pixels, most);
    if (exact != null) {
      return exact;
    }
    int[] palette = new Quantizer(pixels).palette(Rgb.anyClear(pixels) ? most - 1 : most);
    dithering.apply(pixels, width, palette);
    return ColorIndex.of(pixels);
  }

  /**
   * Reduces the next frame. Either all of the result fits one palette, or no pixel becomes
   * transparent and those that change fit one with an entry to spare. Neither array may be changed
   * afterwards.
   *
   * @param shared colours that cost nothing to use
   */
  public int[] reduceFrame(int[] pixels, int[] shared) throws IOException {
    shown = ColorIndex.of(pixels, most) != null ? pixels : approximate(pixels, shared);
    source = pixels;
    return shown;
  }

  private int[] approximate(int[] pixels, int[] shared) throws IOException {
    boolean first = source.length == 0;
    if (first) {
      source = new int[pixels.length];
      shown = source;
    }
    int[] changed = new int[pixels.length];
    boolean onePalette = wholeFrames || most < ColorIndex.MOST;
    for (int i = 0; i < pixels.length; i++) {
      if (pixels[i] != source[i]) {
        changed[i] = pixels[i];
        onePalette |= pixels[i] == Rgb.CLEAR;
      }
    }
    Interruption.checkOperation();
    int size = Rgb.anyClear(pixels) ? most - 1 : most;
    if (onePalette) {
      return redrawAll(pixels, changed, size, shared);
    }
    return drawChanges(
        pixels, changed, first && size < most ? size - SPARE_ENTRIES : most - 1, shared);
  }

  private int[] drawChanges(int[] pixels, int[] changed, int size, int[] shared)
      throws IOException {
    // Changes that fit one palette stay exact, as those of a GIF that is cropped or rotated do.
    if (ColorIndex.of(changed, size + (Rgb.anyClear(changed) ? 1 : 0)) == null) {
      dithering.apply(changed, width, choosePalette(changed, size, List.of(shared, lastPalette)));
    }
    for (int i = 0; i < pixels.length; i++) {
      if (changed[i] == Rgb.CLEAR
          || shown[i] != Rgb.CLEAR
              && Rgb.distance(shown[i], pixels[i]) <= Rgb.distance(changed[i], pixels[i])) {
        changed[i] = shown[i];
      }
    }
    return changed;
  }

  /** Still pixels are not dithered again: they move only if the palette lacks their colour. */
  private int[] redrawAll(int[] pixels, int[] changed, int size, int[] shared) throws IOException {
    int[] wanted = new int[pixels.length];
    Arrays.setAll(wanted, i -> pixels[i] == source[i] ? shown[i] : pixels[i]);
    int[] palette =
        choosePalette(
            wanted, size, List.of(keepingStill(wanted, changed, size), shared, lastPalette));
    dithering.apply(changed, width, palette);
    NearestColor nearest = new NearestColor(palette);
    for (int start = 0; start < pixels.length; start += width) {
      Interruption.checkOperation();
      for (int i = start; i < start + width; i++) {
        if (changed[i] == Rgb.CLEAR && wanted[i] != Rgb.CLEAR) {
          changed[i] = nearest.colorOf(wanted[i]);
        }
      }
    }
    return changed;
  }

  /** The still pixels' colours and new ones for the rest, or nothing if they leave no room. */
  private int[] keepingStill(int[] wanted, int[] changed, int size) throws IOException {
    ColorIndex palette = new ColorIndex();
    for (int i = 0; i < wanted.length; i++) {
      if (changed[i] == Rgb.CLEAR && wanted[i] != Rgb.CLEAR) {
        palette.add(wanted[i]);
      }
    }
    if (palette.size() == 0 || palette.size() > size) {
      return new int[0];
    }
    if (palette.size() < size) {
      palette.addIfAllFit(new Quantizer(changed).palette(size - palette.size()));
    }
    return palette.toArray();
  }

  /**
   * The first of {@code preferred} that serves {@code pixels} well enough, unless a new one is
   * clearly better.
   */
  private int[] choosePalette(int[] pixels, int size, List<int[]> preferred) throws IOException {
    Quantizer quantizer = new Quantizer(pixels);
    long allowance = (long) ERROR_PER_ENTRY * Math.min(size, quantizer.size());
    int[] fresh = {};
    long freshError = 0;
    for (int[] known : preferred) {
      int[] palette = Arrays.copyOf(known, Math.min(known.length, size));
      long error = palette.length == 0 ? Long.MAX_VALUE : quantizer.error(palette);
      if (error > allowance && fresh.length == 0) {
        fresh = quantizer.palette(size);
        freshError = quantizer.error(fresh);
      }
      if (error <= allowance + freshError + freshError / 8) {
        return palette;
      }
    }
    lastPalette = fresh;
    return fresh;
  }
}

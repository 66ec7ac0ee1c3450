package io.giftiff.color;

import java.util.Arrays;
import java.util.List;

/**
 * Reduces pictures to what a palette can draw. Colours stay exact when they fit. In a series of
 * frames, a pixel that has not changed keeps its reduced colour, so still areas do not shimmer.
 */
public final class ColorReducer {
  /** The squared error that is worth the three bytes of a new palette entry. */
  private static final int ERROR_PER_ENTRY = 200;

  private final int width;
  private final int most;
  private final Dithering dithering;

  // The last frame as it was given, and as it was returned.
  private int[] source = {};
  private int[] shown = {};
  private int[] lastPalette = {};

  /** For frames of one size, with at most so many colours in a palette, clear included. */
  public ColorReducer(int width, int most, Dithering dithering) {
    this.width = width;
    this.most = most;
    this.dithering = dithering;
  }

  /** Reduces a picture that stands alone, in place, and returns its colours. */
  public ColorIndex reduceStill(int[] pixels) {
    ColorIndex exact = ColorIndex.of(pixels, most);
    if (exact != null) {
      return exact;
    }
    int[] palette = new Quantizer(pixels).palette(Rgb.anyClear(pixels) ? most - 1 : most);
    dithering.apply(pixels, width, palette);
    return ColorIndex.of(pixels);
  }

  /**
   * Reduces the next frame. Either all of the result fits one palette, or no pixel turns clear and
   * those that change fit one with an entry to spare. Neither array may be changed afterwards.
   *
   * @param shared colours that cost nothing to use
   */
  public int[] reduceFrame(int[] pixels, int[] shared) {
    shown = ColorIndex.of(pixels, most) != null ? pixels : approximate(pixels, shared);
    source = pixels;
    return shown;
  }

  private int[] approximate(int[] pixels, int[] shared) {
    if (source.length == 0) {
      source = new int[pixels.length];
      shown = source;
    }
    int[] changed = new int[pixels.length];
    boolean onePalette = most < ColorIndex.MOST;
    for (int i = 0; i < pixels.length; i++) {
      if (pixels[i] != source[i]) {
        changed[i] = pixels[i];
        onePalette |= pixels[i] == Rgb.CLEAR;
      }
    }
    return onePalette ? redrawAll(pixels, changed, shared) : drawChanges(pixels, changed, shared);
  }

  private int[] drawChanges(int[] pixels, int[] changed, int[] shared) {
    dithering.apply(changed, width, choosePalette(changed, most - 1, shared));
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
  private int[] redrawAll(int[] pixels, int[] changed, int[] shared) {
    int[] wanted = new int[pixels.length];
    Arrays.setAll(wanted, i -> pixels[i] == source[i] ? shown[i] : pixels[i]);
    int[] palette = choosePalette(wanted, Rgb.anyClear(pixels) ? most - 1 : most, shared);
    dithering.apply(changed, width, palette);
    NearestColor nearest = new NearestColor(palette);
    for (int i = 0; i < pixels.length; i++) {
      if (changed[i] == Rgb.CLEAR && wanted[i] != Rgb.CLEAR) {
        changed[i] = nearest.colorOf(wanted[i]);
      }
    }
    return changed;
  }

  /** A palette that is already in use wins unless a new one is clearly better. */
  private int[] choosePalette(int[] pixels, int size, int[] shared) {
    Quantizer quantizer = new Quantizer(pixels);
    int[] fresh = quantizer.palette(size);
    long freshError = quantizer.error(fresh);
    long tolerated = freshError + freshError / 8 + (long) ERROR_PER_ENTRY * fresh.length;
    for (int[] known : List.of(shared, lastPalette)) {
      int[] palette = Arrays.copyOf(known, Math.min(known.length, size));
      if (palette.length > 0 && quantizer.error(palette) <= tolerated) {
        return palette;
      }
    }
    lastPalette = fresh;
    return fresh;
  }
}

package io.giftiff.color;

import java.util.Arrays;

/** A way to bring pixels to a palette. Each works in place, and leaves clear pixels alone. */
public interface Dithering {
  /** Replaces every opaque pixel with a colour of the palette. */
  void apply(int[] pixels, int width, int[] palette);

  /** Takes the nearest colour. */
  static Dithering none() {
    return (pixels, width, palette) -> {
      NearestColor nearest = new NearestColor(palette);
      Arrays.setAll(pixels, i -> pixels[i] == Rgb.CLEAR ? Rgb.CLEAR : nearest.colorOf(pixels[i]));
    };
  }

  /** Mixes two colours in a fixed pattern. */
  static Dithering ordered() {
    return OrderedDither::apply;
  }

  /** Passes each pixel's error on to its neighbours. */
  static Dithering floydSteinberg() {
    return ErrorDiffusion::apply;
  }
}

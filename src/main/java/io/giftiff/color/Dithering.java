package io.giftiff.color;

import io.giftiff.plugin.support.Interruption;
import java.io.IOException;

/** The ways to map pixels to a palette. The constants are named as in the API's {@code Dither}. */
public enum Dithering {
  /** Passes each pixel's error on to its neighbours. */
  FLOYD_STEINBERG,
  /** Mixes two colours in a fixed pattern. */
  ORDERED,
  /** Takes the nearest colour. */
  NONE;

  /** Dithers rows in place. They must come in order, from the top. */
  interface Rows {
    void dither(int[] pixels, int y);
  }

  /** Replaces every opaque one of {@code pixels}, in place, with a colour of {@code palette}. */
  void apply(int[] pixels, int width, int[] palette) throws IOException {
    NearestColor nearest = new NearestColor(palette);
    Rows rows =
        switch (this) {
          case FLOYD_STEINBERG -> new ErrorDiffusion(width, nearest);
          case ORDERED -> new OrderedDither(width, nearest);
          case NONE ->
              (all, y) -> {
                for (int i = y * width; i < (y + 1) * width; i++) {
                  all[i] = all[i] == Rgb.CLEAR ? Rgb.CLEAR : nearest.colorOf(all[i]);
                }
              };
        };
    for (int y = 0; y < pixels.length / width; y++) {
      Interruption.checkOperation();
      rows.dither(pixels, y);
    }
  }
}

package io.giftiff.gif;

import io.giftiff.color.Dithering;

/** How a picture with too many colours is brought to its palette. */
public enum Dither {
  /** Error diffusion: the smoothest gradients. */
  FLOYD_STEINBERG,
  /** A fixed pattern, which stays put from frame to frame. */
  ORDERED,
  /** The nearest colour: the least error and the smallest file, with bands in gradients. */
  NONE;

  Dithering dithering() {
    return switch (this) {
      case FLOYD_STEINBERG -> Dithering.floydSteinberg();
      case ORDERED -> Dithering.ordered();
      case NONE -> Dithering.none();
    };
  }
}

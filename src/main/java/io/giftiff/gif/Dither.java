package io.giftiff.gif;

/** How a picture with too many colours is mapped to its palette. */
public enum Dither {
  /** Error diffusion: the smoothest gradients. */
  FLOYD_STEINBERG,
  /** A fixed pattern, which stays put from frame to frame. */
  ORDERED,
  /** The nearest colour: the least error and the smallest file, with bands in gradients. */
  NONE
}

package io.giftiff.gif.encode;

import java.io.IOException;

/**
 * The step from one canvas to the next takes more colours than a frame can have. It never leaves
 * this package: {@link Optimization} catches it, and a {@link ReducingEncoder} makes no such step.
 */
final class PaletteOverflowException extends IOException {
  private static final long serialVersionUID = 1;

  PaletteOverflowException() {
    super("a frame needs more than 256 colours");
  }
}

package io.giftiff.gif.optimize;

import java.io.IOException;

/** The step from one canvas to the next takes more colours than a frame can have. */
final class PaletteOverflowException extends IOException {
  private static final long serialVersionUID = 1;

  PaletteOverflowException() {
    super("a frame needs more than 256 colours");
  }
}

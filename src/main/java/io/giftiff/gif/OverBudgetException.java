package io.giftiff.gif;

import java.util.Locale;
import javax.imageio.IIOException;

/** A GIF does not fit its budget of bytes, even at the lowest quality. */
public final class OverBudgetException extends IIOException {
  private static final long serialVersionUID = 1;

  private final long smallestSize;

  /** For a budget of {@code maxBytes}, where the smallest file made had {@code smallestSize}. */
  public OverBudgetException(long maxBytes, long smallestSize) {
    super(
        String.format(
            Locale.ROOT,
            "the GIF does not fit %,d bytes: the smallest reached has %,d; try a smaller picture,"
                + " fewer frames or fewer colours",
            maxBytes,
            smallestSize));
    this.smallestSize = smallestSize;
  }

  /** The bytes of the smallest file that was made. */
  public long smallestSize() {
    return smallestSize;
  }
}

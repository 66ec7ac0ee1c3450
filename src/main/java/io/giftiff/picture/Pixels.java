package io.giftiff.picture;

import java.awt.Rectangle;
import java.io.IOException;

/** Gives a picture's pixels on demand, to one thread at a time. */
public interface Pixels {
  /** The pixels of {@code area}. It is cheapest to ask for areas from the top down. */
  Band read(Rectangle area) throws IOException;
}

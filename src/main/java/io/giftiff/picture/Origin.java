package io.giftiff.picture;

import java.awt.Dimension;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The stored page that a picture comes from. A sink may recognise it, and copy it. */
public interface Origin {
  Origin UNKNOWN = new Origin() {};

  /**
   * The smallest stored overview of the page that has its pixel format and is no smaller than
   * {@code least}, or null. It has its own mask.
   */
  default @Nullable Picture overview(Dimension least) throws IOException {
    return null;
  }
}

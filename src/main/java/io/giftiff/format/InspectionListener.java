package io.giftiff.format;

import io.giftiff.plugin.Finding;
import java.awt.Dimension;
import java.io.IOException;

/** Hears the results of decoding every image in a file. Pages count from 1. */
public interface InspectionListener {
  void found(Finding finding);

  /**
   * An image was decoded whole.
   *
   * @param part what it is to its {@code page}, such as "overview 1"; empty for the page itself
   * @param index the index by which ImageIO reads it, or -1 if there is none
   */
  void decoded(int page, String part, int index, Dimension size, String digest);

  /** The frame number {@code page} of an animation was decoded whole. */
  default void decoded(int page, int width, int height, String digest) {
    decoded(page, "", page - 1, new Dimension(width, height), digest);
  }

  void failed(int page, IOException cause);
}

package io.giftiff.format;

import io.giftiff.plugin.Finding;
import java.io.IOException;

/** Hears what decoding all of a file finds. Pages count from 1. */
public interface InspectionListener {
  void found(Finding finding);

  void decoded(int page, int width, int height, String digest);

  void failed(int page, IOException cause);
}

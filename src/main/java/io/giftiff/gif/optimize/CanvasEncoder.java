package io.giftiff.gif.optimize;

import io.giftiff.gif.block.Extension;
import java.io.IOException;
import java.util.List;

/** Writes a series of canvases of one size as a file. */
public interface CanvasEncoder {
  /**
   * Adds a canvas of opaque and clear pixels, which must not change afterwards.
   *
   * @param delay in hundredths of a second
   * @param extensions those that go before it
   */
  void add(int[] canvas, long delay, List<Extension> extensions) throws IOException;

  /** Ends the file with some last extensions. At least one canvas must have been added. */
  void finish(List<Extension> extensions) throws IOException;
}

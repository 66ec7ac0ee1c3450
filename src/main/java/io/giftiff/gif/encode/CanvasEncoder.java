package io.giftiff.gif.encode;

import io.giftiff.gif.block.Extension;
import java.awt.Dimension;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Writes a series of canvases of one size as a file. */
public interface CanvasEncoder {
  /** The encoder that {@code options} ask for. It does not close {@code out}. */
  static CanvasEncoder of(OutputStream out, Dimension size, CanvasOptions options) {
    return options.level() > 0
        ? new LossyEncoder(new FrameWriter(out, size, FrameWriter.NO_ASPECT), size, options)
        : new ReducingEncoder(out, size, options);
  }

  /**
   * Adds a canvas of opaque and transparent pixels, which must not change afterwards.
   *
   * @param delay in hundredths of a second
   * @param extensions those that go before it
   */
  void add(int[] canvas, long delay, List<Extension> extensions) throws IOException;

  /** Ends the file with the last {@code extensions}. At least one canvas must have been added. */
  void finish(List<Extension> extensions) throws IOException;
}

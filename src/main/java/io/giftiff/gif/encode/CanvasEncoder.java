package io.giftiff.gif.encode;

import io.giftiff.gif.block.Extension;
import java.awt.Dimension;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Writes a series of canvases of one size as a file. */
public interface CanvasEncoder {
  /**
   * The encoder that {@code options} ask for, which takes a loss only if that saves bytes. It does
   * not close {@code out}.
   */
  static CanvasEncoder of(OutputStream out, Dimension size, CanvasOptions options) {
    if (options.level() >= LossOnTrial.LEAST_LEVEL) {
      return new LossOnTrial(out, size, options);
    }
    return options.level() > 0 ? new SmallerOfTwo(out, size, options) : atLevel(out, size, options);
  }

  /** As {@link #of}, but at the level of {@code options} whatever that saves. */
  static CanvasEncoder atLevel(OutputStream out, Dimension size, CanvasOptions options) {
    FrameWriter writer = new FrameWriter(out, size, FrameWriter.NO_ASPECT);
    return options.level() > 0
        ? new LossyEncoder(writer, options)
        : new ReducingEncoder(writer, options);
  }

  void add(Scene scene) throws IOException;

  /** Ends the file with the last {@code extensions}. At least one scene must have been added. */
  void finish(List<Extension> extensions) throws IOException;
}

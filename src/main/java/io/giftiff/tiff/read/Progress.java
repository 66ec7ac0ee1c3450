package io.giftiff.tiff.read;

import java.awt.image.WritableRaster;

/** How a long read reports to its caller, and is stopped. */
public interface Progress {
  Progress NONE = new Progress() {};

  /** On the calling thread: the raster's rows from {@code top} up to {@code bottom} are done. */
  default void rowsDone(WritableRaster raster, int top, int bottom) {}

  /** On any thread. */
  default boolean isAborted() {
    return false;
  }

  /** Tells of a loss that comes from the way of reading, and is no fault of the file. */
  default void warn(String message) {}
}

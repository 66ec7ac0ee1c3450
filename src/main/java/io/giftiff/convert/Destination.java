package io.giftiff.convert;

import io.giftiff.format.Selection;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Step;
import java.io.Closeable;
import java.io.IOException;
import java.util.function.DoubleConsumer;

/** Where a conversion's pictures go. Closing it before {@link #finish} abandons what is open. */
interface Destination extends Closeable {
  /**
   * A picture's place among the inputs.
   *
   * @param input the index of its input
   * @param position its place in the selection
   */
  record Place(int input, Selection selection, int position) {}

  /** Whether all the pictures go into one file. */
  boolean joins();

  void add(Picture picture, Place place, Step.Context context) throws IOException;

  /** Ends the output, and tells how far that is if it takes long. */
  default void finish(DoubleConsumer progress) throws IOException {}

  /** Whether an exception came from the caller's own output stream. */
  default boolean threw(IOException e) {
    return false;
  }

  @Override
  default void close() throws IOException {}
}

package io.giftiff.convert;

import io.giftiff.format.Selection;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Step;
import java.io.Closeable;
import java.io.IOException;
import java.util.function.DoubleConsumer;

/** Where a conversion's pictures go. Closing it before {@link #finish} abandons what is open. */
interface Destination extends Closeable {

  /** Whether all the pictures go into one file. */
  boolean joins();

  /** Whether the frames of an animation stay in one file, if the format can hold them. */
  default boolean keepsAnimations() {
    return joins();
  }

  /** Whether it wants no more pictures. */
  default boolean isFull() {
    return false;
  }

  /**
   * Whether to {@link #add} the picture at {@code position} in an input's {@code selection}. It is
   * asked once for each, before the steps.
   */
  default boolean wants(Selection selection, int position) throws IOException {
    return true;
  }

  /** Takes the {@code picture} at {@code position} in the {@code selection} of an {@code input}. */
  void add(Picture picture, int input, Selection selection, int position, Step.Context context)
      throws IOException;

  /**
   * Finishes and commits the output. If that takes long, {@code progress} hears the share that is
   * done.
   */
  default void finish(DoubleConsumer progress) throws IOException {}

  /** The share of the work that {@link #finish} will do, as far as that is known yet. */
  default double shareOfFinish() {
    return 0;
  }

  /** Whether {@code e} came from the caller's own output stream. */
  default boolean threw(IOException e) {
    return false;
  }

  @Override
  default void close() throws IOException {}
}

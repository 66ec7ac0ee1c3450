package io.giftiff.format;

import io.giftiff.picture.Picture;
import io.giftiff.picture.Step;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Writes pictures in one format. Closing it before {@link #finish} abandons the output. */
public interface Sink extends Closeable {
  /** The steps that bring a {@code picture} of {@code selection} to what the format can hold. */
  List<Step> stepsFor(Picture picture, Selection selection) throws IOException;

  /** Writes {@code picture}, to which those steps have been applied. */
  void add(Picture picture, Selection selection, Step.Context context) throws IOException;

  /**
   * Ends the file, after at least one picture. A sink that does most of its work now tells {@code
   * progress} the share that is done.
   */
  default void finish(DoubleConsumer progress) throws IOException {}

  /** The share of the work that {@link #finish} will do, as far as that is known yet. */
  default double shareOfFinish() {
    return 0;
  }

  @Override
  default void close() throws IOException {}
}

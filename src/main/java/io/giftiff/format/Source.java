package io.giftiff.format;

import io.giftiff.picture.Picture;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.PixelBudget;
import java.io.IOException;
import java.util.List;

/** The pictures in one input. It does not close that input. */
public interface Source extends AutoCloseable {
  /** How many pictures there are, in the {@linkplain Reading#numbering numbering} asked for. */
  default int count() throws IOException {
    return 1;
  }

  /**
   * Tells {@link Reading#missing} of any pictures that the input has, or should have, beyond those
   * that are counted.
   */
  void checkEnd() throws IOException;

  /**
   * Whether the picture that was last read has further ones attached, which only an unchanged copy
   * keeps.
   */
  default boolean hasAttachedPictures() throws IOException {
    return false;
  }

  /** The pixels that reading the picture at {@code index} may decode, as its header gives them. */
  long pixels(int index) throws IOException;

  /**
   * Refuses an input of {@code length} bytes whose pictures at {@code indexes} have too many
   * pixels.
   */
  default void checkPixels(List<Integer> indexes, long length, Limits limits) throws IOException {
    PixelBudget budget = new PixelBudget(limits, length);
    for (int index : indexes) {
      budget.add(pixels(index));
    }
    budget.check();
  }

  /** A picture, by its index from 0. Its pixels can be read until another is asked for. */
  Picture read(int index) throws IOException;

  /** The index of the page that a mask or an overview belongs to, or else its own. */
  default int pageOf(int index) throws IOException {
    return index;
  }

  /** What the file holds. No pixel is decoded. */
  Description describe() throws IOException;

  @Override
  default void close() {}
}

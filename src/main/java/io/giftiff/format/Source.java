package io.giftiff.format;

import io.giftiff.picture.Picture;
import java.io.IOException;

/** The pictures in one input. It does not close that input. */
public interface Source extends AutoCloseable {
  /** How many pictures there are, in the {@linkplain Reading#numbering numbering} asked for. */
  default int count() throws IOException {
    return 1;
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

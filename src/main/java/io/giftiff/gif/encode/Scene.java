package io.giftiff.gif.encode;

import io.giftiff.gif.block.Extension;
import java.util.List;
import java.util.stream.Stream;

/**
 * A canvas that waits to be encoded.
 *
 * @param canvas opaque and transparent pixels, which belong to the encoder once it has them
 * @param delay in hundredths of a second
 * @param extensions those that go before it
 */
public record Scene(int[] canvas, long delay, List<Extension> extensions) {
  public Scene {
    extensions = List.copyOf(extensions);
  }

  /** This canvas, shown for the time of the next scene too. */
  Scene through(Scene next) {
    return new Scene(
        canvas,
        delay + next.delay,
        Stream.concat(extensions.stream(), next.extensions.stream()).toList());
  }
}

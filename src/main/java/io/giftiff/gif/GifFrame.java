package io.giftiff.gif;

import io.giftiff.picture.Playback;
import java.awt.image.BufferedImage;
import java.time.Duration;
import java.util.Objects;

/**
 * One frame of an animation, as a browser shows it.
 *
 * @param image the whole canvas as {@code TYPE_INT_ARGB}; it is the caller's to keep or change
 * @param delay as the file states it. See also {@link #shownDelay}
 */
public record GifFrame(BufferedImage image, Duration delay) {
  public GifFrame {
    Objects.requireNonNull(image);
    Objects.requireNonNull(delay);
  }

  /** How long a browser shows the frame: its {@link #delay}, or 100 ms if that is 10 ms or less. */
  public Duration shownDelay() {
    return Playback.shown(delay);
  }
}

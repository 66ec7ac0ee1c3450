package io.giftiff.gif;

import java.awt.image.BufferedImage;
import java.time.Duration;

/**
 * One frame of an animation, as a browser shows it.
 *
 * @param image the whole canvas as {@code TYPE_INT_ARGB}; it is the caller's to keep or change
 * @param delay as the file states it. Browsers show a frame of 0 or 10 ms for 100 ms
 */
public record GifFrame(BufferedImage image, Duration delay) {}

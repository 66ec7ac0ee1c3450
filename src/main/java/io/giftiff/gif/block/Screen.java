package io.giftiff.gif.block;

import java.awt.Dimension;
import org.jspecify.annotations.Nullable;

/**
 * The header, the logical screen descriptor and the global colour table (sections 17 to 19).
 *
 * @param colorResolution bits for each primary in the original, from 1 to 8
 * @param aspect 0, or the pixels' width over their height, times 64, less 15
 */
public record Screen(
    String version,
    int width,
    int height,
    int colorResolution,
    int background,
    int aspect,
    @Nullable ColorTable table) {
  public static final String VERSION_87A = "87a";
  public static final String VERSION_89A = "89a";

  /** What browsers show: the screen, grown to hold the frame {@code first}. */
  public Dimension canvas(Descriptor first) {
    return new Dimension(Math.max(width, first.right()), Math.max(height, first.bottom()));
  }
}

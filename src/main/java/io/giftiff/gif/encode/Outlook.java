package io.giftiff.gif.encode;

import io.giftiff.color.Rgb;
import io.giftiff.plugin.support.Interruption;
import java.io.IOException;
import java.util.List;

/**
 * Looks at the coming scenes to learn how long each pixel will stay as it is. A pixel that stays is
 * worth drawing well, since its error would linger as a ghost, and its mean over that time is free
 * of the camera's noise.
 */
final class Outlook {
  /** A squared change of this share of a code's cost is sure to make a pixel be drawn again. */
  private static final float DECISIVE_CHANGE = 0.12f;

  /** It must also pass this many times a palette's error, or drawing again would gain nothing. */
  private static final float PALETTE_NOISE = 1.5f;

  /** Later scenes count for less, because a pixel is also drawn again with its neighbours. */
  private static final float LATER_SHARE = 0.7f;

  /**
   * A pixel that changes in none of the coming scenes is taken to stay for this many frames more.
   */
  private static final float BEYOND_SIGHT = 8;

  /** An error shows more in a flat area than amid detail. */
  private static final float FLAT_FACTOR = 2;

  /** A flat area has no noise, so a change there is meant, and counts this many times. */
  private static final float FLAT_FRAGILITY = 4;

  /** How far to the left a flat area must reach. */
  private static final int FLAT_RUN = 8;

  private static final float NEGLIGIBLE_CHANCE = 0.1f;

  // In hundredths of a second: a scene's weight is its delay, clamped to this range.
  private static final int SHORT_DELAY = 5;
  private static final int LONG_DELAY = 40;

  // The scenes that are looked at, and the time that each stands for, in short frames.
  private final int[][] canvases;
  private final float[] durations;

  private final int width;

  /** How much each unit of squared change takes from a pixel's chance to stay. */
  private final float fragility;

  private final int mostError;

  /** Looks ahead from the first of {@code scenes}. */
  Outlook(List<Scene> scenes, int width, CanvasOptions options, float paletteError) {
    // Scenes 0, 1, 2, 4, 8 and so on are looked at, and each stands for those skipped before it.
    this.canvases = new int[1 + sampleOf(scenes.size() - 1)][];
    this.durations = new float[canvases.length];
    for (int i = 0; i < scenes.size(); i++) {
      canvases[sampleOf(i)] = scenes.get(i).canvas();
      long delay = Ticks.shown(scenes.get(i).delay());
      durations[sampleOf(i)] +=
          Math.max(SHORT_DELAY, Math.min(LONG_DELAY, delay)) / (float) SHORT_DELAY;
    }
    this.width = width;
    this.fragility = 1 / (DECISIVE_CHANGE * options.codeCost() + PALETTE_NOISE * paletteError);
    this.mostError = options.mostError();
  }

  /** The index of the sampled scene that stands for {@code scene}. */
  private static int sampleOf(int scene) {
    return scene == 0 ? 0 : 1 + Integer.SIZE - Integer.numberOfLeadingZeros(scene - 1);
  }

  /** Sets the colours and weights of a target's rows from {@code first} to before {@code end}. */
  Target aim(Target target, int first, int end) throws IOException {
    int length = target.area().width();
    for (int row = first; row < end; row++) {
      Interruption.checkOperation();
      int from = target.rowStart(row, width);
      for (int x = 0; x < length; x++) {
        aimPixel(target, row * length + x, from + x);
      }
    }
    return target;
  }

  private void aimPixel(Target target, int to, int from) {
    int color = canvases[0][from];
    if (color == Rgb.CLEAR) {
      target.weights()[to] = Target.UNIT;
      return;
    }
    boolean flat = isFlat(from);
    float lossPerChange = flat ? FLAT_FRAGILITY * fragility : fragility;
    float red = 0;
    float green = 0;
    float blue = 0;
    float later = 0;
    float chanceToStay = 1;
    for (int i = 1; i < canvases.length; i++) {
      int next = canvases[i][from];
      int redStep = Rgb.red(next) - Rgb.red(color);
      int greenStep = Rgb.green(next) - Rgb.green(color);
      int blueStep = Rgb.blue(next) - Rgb.blue(color);
      int change = redStep * redStep + greenStep * greenStep + blueStep * blueStep;
      chanceToStay *= next == Rgb.CLEAR ? 0 : 1 - change * lossPerChange;
      if (chanceToStay < NEGLIGIBLE_CHANCE) {
        break;
      }
      float time = chanceToStay * durations[i];
      red += time * redStep;
      green += time * greenStep;
      blue += time * blueStep;
      later += time;
    }
    // Under a bound on each pixel's error, the aim must be the true colour.
    float share = mostError == CanvasOptions.ANY_ERROR ? 1 / (durations[0] + later) : 0;
    target.colors()[to] =
        Rgb.of(
            (int) (Rgb.red(color) + red * share + 0.5f),
            (int) (Rgb.green(color) + green * share + 0.5f),
            (int) (Rgb.blue(color) + blue * share + 0.5f));
    float weight = durations[0] + LATER_SHARE * later;
    weight += chanceToStay == 1 && later > 0 ? BEYOND_SIGHT : 0;
    weight *= flat ? FLAT_FACTOR : 1;
    target.weights()[to] = (byte) Math.min(Byte.MAX_VALUE, (int) (Target.UNIT * weight + 0.5f));
  }

  /** Whether a pixel's colour is also found to its left, and the row above is as even. */
  private boolean isFlat(int at) {
    int[] canvas = canvases[0];
    return at >= width + FLAT_RUN
        && canvas[at] == canvas[at - 1]
        && canvas[at] == canvas[at - FLAT_RUN]
        && canvas[at - width] == canvas[at - width - FLAT_RUN];
  }
}

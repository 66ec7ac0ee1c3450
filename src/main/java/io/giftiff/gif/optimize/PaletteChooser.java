package io.giftiff.gif.optimize;

import io.giftiff.color.ColorIndex;
import io.giftiff.color.Quantizer;
import io.giftiff.color.Rgb;

/**
 * Chooses the palettes of lossy frames. The first becomes the global table. A later frame gets a
 * table of its own, made for the pixels that most need drawing, if that is worth its bytes.
 */
final class PaletteChooser {
  /**
   * A frame's colours.
   *
   * @param typicalError the mean squared distance to them of the pixels that need drawing
   */
  record Choice(int[] colors, boolean global, float typicalError) {}

  /** What an entry of a table costs, in codes. */
  private static final float ENTRY_COST = 0.5f;

  /** A pixel has its full say once leaving it would cost this share of a code. */
  private static final float FULL_NEED = 1;

  /** Colours within this share of a code's cost need not both be counted. */
  private static final float ALIKE = 1;

  private static final int FEWEST_COLORS = 3;

  private final float codeCost;
  private int[] global = {};

  /** The one palette that the whole canvas shows, where colours are limited. */
  private int[] limited = {};

  PaletteChooser(float codeCost) {
    this.codeCost = codeCost;
  }

  /** Chooses at most so many colours for a frame. */
  Choice choose(Target target, int most) {
    Quantizer quantizer = new Quantizer(target.colors(), needs(target), ALIKE * codeCost);
    boolean first = global.length == 0;
    int[] own = first ? quantizer.palette(most) : quantizer.quickPalette(most);
    long error = quantizer.error(own);
    // Tables come in powers of two. Halving one cannot pay while the error is large beside it.
    while (own.length > FEWEST_COLORS && error < 2 * tableCost(own)) {
      int[] half = quantizer.quickPalette(tableSize(own) / 2 - 1);
      long halfError = quantizer.error(half);
      if (halfError + tableCost(half) > error + tableCost(own)) {
        break;
      }
      own = half;
      error = halfError;
    }
    global = first ? own : global;
    long globalError = first ? error : quantizer.error(global);
    return globalError <= error + tableCost(own)
        ? new Choice(global, true, quantizer.mean(globalError))
        : new Choice(own, false, quantizer.mean(error));
  }

  /**
   * Chooses the colours of a whole canvas. They stay the same array for as long as they serve, since
   * any change means drawing every pixel again.
   */
  Choice chooseForAll(int[] canvas, int most) {
    Quantizer quantizer = new Quantizer(canvas);
    int[] fresh = quantizer.quickPalette(most);
    long freshError = quantizer.error(fresh);
    if (limited.length == 0
        || limited.length > most
        || quantizer.error(limited) > freshError + freshError / 4 + tableCost(fresh)) {
      limited = quantizer.palette(most);
    }
    global = global.length == 0 ? limited : global;
    return new Choice(limited, limited == global, quantizer.mean(freshError));
  }

  /** Each pixel's weight, less for one that is nearly right as it is. */
  private byte[] needs(Target target) {
    byte[] needs = new byte[target.colors().length];
    float scale = 1 / (FULL_NEED * codeCost * Target.UNIT);
    for (int i = 0; i < needs.length; i++) {
      int weight = target.weights()[i];
      float urgency = scale * weight * target.keepingError(i);
      int need = urgency < 1 ? (int) (weight * urgency * urgency + 0.5f) : weight;
      needs[i] = (byte) (target.colors()[i] == Rgb.CLEAR ? 0 : need);
    }
    return needs;
  }

  /** In the units of a quantizer's error. */
  private float tableCost(int[] palette) {
    return ENTRY_COST * codeCost * Target.UNIT * tableSize(palette);
  }

  /** The entries of a table that has a palette and a transparent index. */
  private static int tableSize(int[] palette) {
    return Math.min(ColorIndex.MOST, 2 * Integer.highestOneBit(palette.length));
  }
}

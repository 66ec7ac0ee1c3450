package io.giftiff.gif.optimize;

import io.giftiff.color.ColorIndex;
import io.giftiff.color.Quantizer;
import io.giftiff.color.Quantizer.Sketch;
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
  private static final float ENTRY_COST = 1;

  /** A pixel has its full say in the palette once leaving it would cost so many codes. */
  private static final float FULL_NEED = 3;

  /**
   * In a still scene, a pixel's full say also takes this many times the palettes' usual error. The
   * palette then goes to what the earlier ones served worst, and the picture grows better with
   * time.
   */
  private static final float STILL_NEED = 40;

  /** The mean error of a canvas is estimated from one pixel in so many. */
  private static final int SAMPLE_STEP = 31;

  /** Colours within this share of a code's cost need not both be counted. */
  private static final float ALIKE = 0.3f;

  private static final int FEWEST_COLORS = 3;

  private final float codeCost;
  private int[] global = {};

  /** The one palette that the whole canvas shows, where colours are limited. */
  private int[] limited = {};

  /** The mean error of the last palette that was made. */
  private float typicalError;

  PaletteChooser(float codeCost) {
    this.codeCost = codeCost;
  }

  /** Chooses at most so many colours for a frame. */
  Choice choose(Target target, int most) {
    Quantizer quantizer = new Quantizer(target.colors(), needs(target), ALIKE * codeCost);
    boolean first = global.length == 0;
    Sketch own = quantizer.sketch(most);
    // Tables come in powers of two. Halving one cannot pay while the error is large beside it.
    while (own.palette().length > FEWEST_COLORS && own.error() < 2 * tableCost(own.palette())) {
      Sketch half = quantizer.sketch(tableSize(own.palette()) / 2 - 1);
      if (half.error() + tableCost(half.palette()) > own.error() + tableCost(own.palette())) {
        break;
      }
      own = half;
    }
    if (first) {
      global = quantizer.palette(own.palette().length);
    }
    typicalError = quantizer.mean(own.error());
    long globalError = quantizer.error(global);
    return first || globalError <= own.error() + tableCost(own.palette())
        ? new Choice(global, true, quantizer.mean(globalError))
        : new Choice(own.palette(), false, quantizer.mean(own.error()));
  }

  /**
   * Chooses the colours of a whole canvas. They stay the same array for as long as they serve,
   * since any change means drawing every pixel again.
   */
  Choice chooseForAll(int[] canvas, int most) {
    Quantizer quantizer = new Quantizer(canvas);
    Sketch sketch = quantizer.sketch(most);
    int[] fresh = sketch.palette();
    long freshError = sketch.error();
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
    float stillness = Math.min(1, typicalError / meanKeepingError(target));
    float scale =
        1 / ((FULL_NEED * codeCost + STILL_NEED * stillness * typicalError) * Target.UNIT);
    for (int i = 0; i < needs.length; i++) {
      int weight = target.weights()[i];
      float urgency = scale * weight * target.keepingError(i);
      int need = urgency < 1 ? (int) (weight * urgency * urgency + 0.5f) : weight;
      needs[i] = (byte) (target.colors()[i] == Rgb.CLEAR ? 0 : need);
    }
    return needs;
  }

  private static float meanKeepingError(Target target) {
    float sum = 1;
    int samples = 0;
    for (int i = 0; i < target.colors().length; i += SAMPLE_STEP) {
      sum += target.keepingError(i);
      samples++;
    }
    return sum / samples;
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

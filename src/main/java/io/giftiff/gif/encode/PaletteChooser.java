package io.giftiff.gif.encode;

import io.giftiff.color.ColorIndex;
import io.giftiff.color.NearestColor;
import io.giftiff.color.Quantizer;
import io.giftiff.color.Quantizer.Sketch;
import io.giftiff.color.Rgb;
import io.giftiff.plugin.support.Interruption;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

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

  /**
   * How much each pixel counts towards a palette.
   *
   * @param share the sum of the weights, over what it would be if the scene were not still. Errors
   *     that are summed with these weights are too small by this factor
   */
  private record Needs(byte[] weights, float share) {}

  /** What an entry of a table costs, in codes: its bytes, and the matches that it makes rarer. */
  private static final float ENTRY_COST = 3;

  /** A pixel counts in full towards the palette once leaving it would cost this many codes. */
  private static final float FULL_NEED = 1.5f;

  /**
   * In a still scene, a pixel counts in full only once its error is also this many times the
   * palettes' usual error. The palette then goes to the pixels that earlier ones served worst, and
   * the picture grows better with time.
   */
  private static final float STILL_NEED = 70;

  /** The mean error of a canvas is estimated from one pixel in this many. */
  private static final int SAMPLE_STEP = 31;

  /** Colours within this share of a code's cost need not both be counted. */
  private static final float ALIKE = 0.3f;

  private static final int FEWEST_COLORS = 3;

  /** The pixels that are weighed between two checks for an interrupt. */
  private static final int CHECKED_EVERY = 1 << 16;

  private final float codeCost;
  private final int mostError;
  private int[] global = {};

  /** The one palette that the whole canvas shows, where colours are limited. */
  private int[] limited = {};

  /** The mean error of the last palette that was made. */
  private float typicalError;

  PaletteChooser(float codeCost, int mostError) {
    this.codeCost = codeCost;
    this.mostError = mostError;
  }

  /** The mean squared error that the last palette left, or 0 before the first. */
  float typicalError() {
    return typicalError;
  }

  /** Chooses up to {@code most} colours for {@code target}. */
  Choice choose(Target target, int most) throws IOException {
    Choice choice = cheapest(target, most);
    // A palette that leaves pixels out of bounds gives up some of its entries to them.
    for (int room = most; mostError != CanvasOptions.ANY_ERROR && room > FEWEST_COLORS; ) {
      int[] colors = withOutliers(choice.colors(), target, most);
      if (colors != null) {
        boolean same = colors.length == choice.colors().length;
        return same ? choice : new Choice(colors, /* global= */ false, choice.typicalError());
      }
      room = room * 3 / 4;
      choice =
          new Choice(
              new Quantizer(target.colors()).palette(room),
              /* global= */ false,
              choice.typicalError());
    }
    return choice;
  }

  /**
   * The {@code palette} and a colour for each pixel that it leaves out of bounds; null if over
   * {@code most}.
   */
  private int @Nullable [] withOutliers(int[] palette, Target target, int most) throws IOException {
    NearestColor nearest = new NearestColor(palette);
    int[] colors = Arrays.copyOf(palette, most);
    int count = palette.length;
    for (int i = 0; i < target.colors().length; i++) {
      if (i % CHECKED_EVERY == 0) {
        Interruption.checkOperation();
      }
      int color = target.colors()[i];
      boolean served =
          target.keepingError(i) <= mostError
              || color == Rgb.CLEAR
              || Rgb.distance(color, palette[nearest.indexOf(color)]) <= mostError;
      for (int added = palette.length; added < count && !served; added++) {
        served = Rgb.distance(color, colors[added]) <= mostError;
      }
      if (!served) {
        if (count == most) {
          return null;
        }
        colors[count++] = color;
      }
    }
    return Arrays.copyOf(colors, count);
  }

  private Choice cheapest(Target target, int most) throws IOException {
    Needs needs = needs(target);
    Quantizer quantizer = new Quantizer(target.colors(), needs.weights(), ALIKE * codeCost);
    float entryCost = needs.share() * ENTRY_COST * codeCost * Target.UNIT;
    boolean first = global.length == 0;
    Sketch own = quantizer.sketch(most);
    // Tables come in powers of two. Halving one cannot pay while the error is large compared with
    // the table's cost.
    while (own.palette().length > FEWEST_COLORS && own.error() < 2 * entryCost * tableSize(own)) {
      Sketch half = quantizer.sketch(tableSize(own) / 2 - 1);
      if (half.error() - own.error() > entryCost * (tableSize(own) - tableSize(half))) {
        break;
      }
      own = half;
    }
    if (first) {
      global = quantizer.palette(own.palette().length);
    }
    typicalError = quantizer.mean(own.error());
    long globalError = quantizer.error(global);
    return first || globalError <= own.error() + entryCost * tableSize(own)
        ? new Choice(global, /* global= */ true, quantizer.mean(globalError))
        : new Choice(own.palette(), /* global= */ false, quantizer.mean(own.error()));
  }

  /**
   * Chooses the colours of a whole canvas. They stay the same array for as long as they serve,
   * since any change means drawing every pixel again.
   */
  Choice chooseForAll(int[] canvas, int most) throws IOException {
    Quantizer quantizer = new Quantizer(canvas);
    Sketch sketch = quantizer.sketch(most);
    long freshError = sketch.error();
    float allowance = freshError / 4f + ENTRY_COST * codeCost * tableSize(sketch);
    if (limited.length == 0
        || limited.length > most
        || quantizer.error(limited) > freshError + allowance) {
      limited = quantizer.palette(most);
    }
    global = global.length == 0 ? limited : global;
    return new Choice(limited, limited == global, quantizer.mean(freshError));
  }

  /** Each pixel's weight, less for one that is nearly right as it is. */
  private Needs needs(Target target) throws IOException {
    float stillness = Math.min(1, typicalError / meanKeepingError(target));
    float plainScale = 1 / (FULL_NEED * codeCost * Target.UNIT);
    float stillScale =
        1 / ((FULL_NEED * codeCost + STILL_NEED * stillness * typicalError) * Target.UNIT);
    byte[] needs = new byte[target.colors().length];
    double plainSum = 1;
    double stillSum = 1;
    // What rounding takes from one pixel goes to the next, or an even fade would round to
    // nothing.
    float carried = 0.5f;
    for (int i = 0; i < needs.length; i++) {
      if (i % CHECKED_EVERY == 0) {
        Interruption.checkOperation();
      }
      int weight = target.weights()[i];
      float error = (float) weight * target.keepingError(i);
      if (error > 0 && target.colors()[i] != Rgb.CLEAR) {
        float need = need(weight, stillScale * error);
        plainSum += need(weight, plainScale * error);
        stillSum += need;
        carried += need;
        int whole = Math.min(weight, (int) carried);
        needs[i] = (byte) whole;
        carried -= whole;
      }
    }
    return new Needs(needs, (float) (stillSum / plainSum));
  }

  private static float need(int weight, float urgency) {
    return urgency < 1 ? weight * urgency * urgency : weight;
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

  /** The entries of a table that has a palette and a transparent index. */
  private static int tableSize(Sketch sketch) {
    return Math.min(ColorIndex.MOST, 2 * Integer.highestOneBit(sketch.palette().length));
  }
}

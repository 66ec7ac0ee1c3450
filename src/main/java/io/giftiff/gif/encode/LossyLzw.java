package io.giftiff.gif.encode;

import io.giftiff.color.ColorIndex;
import io.giftiff.color.NearestColor;
import io.giftiff.color.Rgb;
import io.giftiff.gif.encode.Beam.Path;
import io.giftiff.lzw.LzwDialect;
import io.giftiff.plugin.support.Interruption;
import java.io.IOException;
import java.nio.CharBuffer;

/**
 * Chooses the LZW strings for a band of a target's rows. Any string of the table may stand for the
 * next pixels, and the one wins whose length best repays its error against the true colours. The
 * transparent index is one more colour: that of the canvas. So choosing colours, dithering, leaving
 * pixels alone and compressing are a single decision.
 */
final class LossyLzw {

  /** A path is dropped once it is this share of a code's cost behind the best. */
  private static final float HOPELESS = 0.25f;

  /** At this length, one more pixel is worth half of what it is to a short string. */
  private static final float HALF_WORTH_LENGTH = 24;

  /** What one more pixel is worth to a short string, as a share of a code's cost. */
  private static final float PIXEL_WORTH = 0.42f;

  /**
   * What a pixel is worth besides if it repeats the symbol before it. Runs fill the table with
   * strings that will match again, where noise would not.
   */
  private static final float RUN_WORTH = 0.2f;

  // How an error bears on the pixel to its right, and fades along the row. See ErrorField.
  private static final float DRIFT_GAIN = 0.1f;
  private static final float DRIFT_DECAY = 0.5f;

  /**
   * The red of a transparent pixel: so far from every colour that neither can stand for the other.
   */
  private static final float CLEAR_RED = 1e6f;

  /** Under the score of any string that keeps transparency exact, and over that of any other. */
  private static final float FORBIDDEN = -1e10f;

  /** The price of a pixel that passes the bound on its error, which is paid only if it must be. */
  private static final float OUT_OF_BOUNDS = 1e9f;

  /** The codes that are chosen between two checks for an interrupt. */
  private static final int CHECKED_EVERY = 64;

  private final Target target;
  private final int start;
  private final int end;
  private final int[] palette;
  private final float typicalError;
  private final int clearCode;
  private final float codeCost;
  private final float mostError;
  private final float driftGain;
  private final float rowGain;
  private final NearestColor nearest;
  private final StringTree tree;
  private final ErrorField errors;

  // Each symbol's colour. The last symbol is the transparent one, which changes with the pixel.
  private final float[] reds = new float[ColorIndex.MOST + 1];
  private final float[] greens = new float[ColorIndex.MOST + 1];
  private final float[] blues = new float[ColorIndex.MOST + 1];

  /** The symbols that paths begin with: the transparent one, and then a few colours. */
  private final int[] roots;

  /** The empty string, which carries the errors of the strings before it. */
  private final Path origin = new Path();

  private Beam shorter = new Beam();
  private Beam longer = new Beam();

  // The pixel that paths are being extended over.
  private int at;
  private float red;
  private float green;
  private float blue;
  private float redBias;
  private float greenBias;
  private float blueBias;
  private float weight;
  private float worth;

  // The best string that the search under way has found.
  private int bestCode;
  private int bestFirstSymbol;
  private int bestEnd;
  private float bestScore;

  /** The score under which a path is dropped. */
  private float floor;

  /** For the pixels from {@code start} to before {@code end}, which are whole rows. */
  LossyLzw(
      Target target,
      int start,
      int end,
      PaletteChooser.Choice choice,
      LzwDialect dialect,
      CanvasOptions options) {
    this.target = target;
    this.start = start;
    this.end = end;
    this.palette = choice.colors();
    this.typicalError = choice.typicalError();
    this.clearCode = dialect.clearCode();
    this.codeCost = options.codeCost();
    this.mostError = options.mostError();
    this.driftGain = options.dithers() ? DRIFT_GAIN : 0;
    // Interlaced rows that follow each other in the file are no neighbours on the screen.
    this.rowGain = options.dithers() && !options.interlaced() ? 1 : 0;
    this.nearest = new NearestColor(palette);
    this.roots = new int[1 + nearest.neighbors(0).length];
    roots[0] = palette.length;
    this.tree = new StringTree(dialect);
    this.errors = new ErrorField(end - start, target.area().width());
    for (int symbol = 0; symbol < palette.length; symbol++) {
      setColor(symbol, palette[symbol]);
    }
  }

  /**
   * Draws the rows on the target, and returns their codes. A later band opens with a clear code.
   */
  CharBuffer encode() throws IOException {
    Interruption interruption = Interruption.ofOperation();
    int pixels = end - start;
    CharBuffer codes = CharBuffer.allocate(1 + pixels + pixels / (StringTree.TABLE / 2));
    if (start > 0) {
      codes.put((char) clearCode);
    }
    for (int from = start; from < end; from = bestEnd) {
      if (codes.position() % CHECKED_EVERY == 0) {
        interruption.check();
      }
      if (tree.nextEntry() == StringTree.TABLE - 1) {
        codes.put((char) clearCode);
        tree.clear();
      }
      search(from);
      tree.close(bestFirstSymbol);
      tree.open(bestCode);
      origin.lastSymbol = bestEnd - from == 1 ? bestCode : tree.lastSymbol(bestCode);
      codes.put((char) bestCode);
      draw(from);
    }
    return codes.flip();
  }

  /** Follows the most promising strings of the table side by side, a pixel at a time. */
  private void search(int from) {
    bestScore = FORBIDDEN;
    int pixel = from;
    do {
      float least = floor;
      moveTo(pixel, pixel - from);
      if (pixel == from) {
        begin();
      }
      for (int i = 0; i < shorter.size(); i++) {
        if (shorter.get(i).score >= least) {
          branch(shorter.get(i));
        }
      }
    } while (++pixel < end && longer.size() > 0);
  }

  /**
   * Makes {@code pixel} the current one, over which the paths of {@code length} symbols are
   * extended.
   */
  private void moveTo(int pixel, int length) {
    Beam done = shorter;
    shorter = longer;
    longer = done;
    longer.clear();
    at = pixel;
    int color = target.colors()[at];
    red = color == Rgb.CLEAR ? CLEAR_RED : Rgb.red(color);
    green = Rgb.green(color);
    blue = Rgb.blue(color);
    setColor(palette.length, target.shown()[at]);
    redBias = errors.bias(at - start, 0);
    greenBias = errors.bias(at - start, 1);
    blueBias = errors.bias(at - start, 2);
    weight = target.weights()[at] * (1f / Target.UNIT);
    // The error that no string could avoid must not count against a long one.
    float keeping = target.keepingError(at);
    float unavoidable = weight * (keeping < typicalError ? keeping : typicalError);
    worth = unavoidable + PIXEL_WORTH * codeCost * HALF_WORTH_LENGTH / (HALF_WORTH_LENGTH + length);
    floor = bestScore - HOPELESS * codeCost;
  }

  private void setColor(int symbol, int color) {
    reds[symbol] = color == Rgb.CLEAR ? CLEAR_RED : Rgb.red(color);
    greens[symbol] = Rgb.green(color);
    blues[symbol] = Rgb.blue(color);
  }

  /** Begins paths with the transparent symbol, and with the colours that are nearest. */
  private void begin() {
    shorter.clear();
    int wanted =
        Rgb.of(
            (int) (red - redBias - origin.red + 0.5f),
            (int) (green - greenBias - origin.green + 0.5f),
            (int) (blue - blueBias - origin.blue + 0.5f));
    System.arraycopy(nearest.neighbors(nearest.indexOf(wanted)), 0, roots, 1, roots.length - 1);
    if (Rgb.distance(palette[roots[1]], target.colors()[at]) > mostError) {
      roots[1] = nearest.indexOf(target.colors()[at]);
    }
    for (int symbol : roots) {
      origin.firstSymbol = symbol;
      extend(origin, symbol, symbol);
    }
  }

  /** Extends {@code path} to each string of the table that is one symbol longer. */
  private void branch(Path path) {
    for (int child = tree.firstChild(path.code);
        child != StringTree.END;
        child = tree.nextSibling(child)) {
      extend(path, child == tree.nextEntry() ? path.firstSymbol : tree.lastSymbol(child), child);
    }
  }

  /**
   * Scores {@code path} extended by {@code symbol}, and keeps it if it has a chance. The JIT
   * compiler inlines this at each call site, which slows a short run, so there are only two.
   */
  private void extend(Path path, int symbol, int code) {
    float redError = reds[symbol] - red;
    float greenError = greens[symbol] - green;
    float blueError = blues[symbol] - blue;
    float error =
        redError * (redError + 2 * (redBias + path.red))
            + greenError * (greenError + 2 * (greenBias + path.green))
            + blueError * (blueError + 2 * (blueBias + path.blue));
    float run = symbol == path.lastSymbol ? RUN_WORTH * codeCost : 0;
    float score = path.score + worth + run - weight * error;
    if (score >= floor) {
      float distance = redError * redError + greenError * greenError + blueError * blueError;
      keep(path, symbol, code, distance > mostError ? score - OUT_OF_BOUNDS : score);
    }
  }

  /** Puts a longer path into the beam, unless it is worse than all that are there. */
  private void keep(Path path, int symbol, int code, float score) {
    Path next = longer.spare();
    if (score <= next.score) {
      return;
    }
    next.code = code;
    next.lastSymbol = symbol;
    next.firstSymbol = path.firstSymbol;
    next.score = score;
    next.red = DRIFT_DECAY * path.red + driftGain * (reds[symbol] - red);
    next.green = DRIFT_DECAY * path.green + driftGain * (greens[symbol] - green);
    next.blue = DRIFT_DECAY * path.blue + driftGain * (blues[symbol] - blue);
    if (score > bestScore) {
      bestScore = score;
      bestCode = code;
      bestFirstSymbol = path.firstSymbol;
      bestEnd = at + 1;
      floor = score - HOPELESS * codeCost;
    }
  }

  /** Shows the best string on the target, and records the errors that it leaves. */
  private void draw(int from) {
    int[] shown = target.shown();
    for (int pixel = bestEnd - 1, code = bestCode; pixel >= from; pixel--) {
      int symbol = pixel == from ? code : tree.lastSymbol(code);
      if (symbol < palette.length) {
        shown[pixel] = palette[symbol];
      }
      code = tree.parent(code);
    }
    for (int pixel = from; pixel < bestEnd; pixel++) {
      int color = target.colors()[pixel];
      origin.red = drift(origin.red, pixel, 0, Rgb.red(shown[pixel]) - Rgb.red(color));
      origin.green = drift(origin.green, pixel, 1, Rgb.green(shown[pixel]) - Rgb.green(color));
      origin.blue = drift(origin.blue, pixel, 2, Rgb.blue(shown[pixel]) - Rgb.blue(color));
    }
  }

  /** Records {@code error}, and returns the drift that follows it. */
  private float drift(float before, int pixel, int channel, int error) {
    errors.record(pixel - start, channel, rowGain * error);
    return DRIFT_DECAY * before + driftGain * error;
  }
}

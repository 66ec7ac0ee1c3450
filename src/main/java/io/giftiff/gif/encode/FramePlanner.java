package io.giftiff.gif.encode;

import io.giftiff.color.ChangedArea;
import io.giftiff.color.ColorIndex;
import io.giftiff.color.Rgb;
import io.giftiff.gif.block.Control;
import io.giftiff.gif.block.Extension;
import io.giftiff.gif.block.Syntax;
import java.awt.Rectangle;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Converts a series of canvases into patches. A frame's disposal decides what the next one starts
 * from, so each is held back until its successor is known.
 */
final class FramePlanner {
  /** A frame that is ready to be encoded. */
  record Planned(Patch patch, int disposal, long delay, List<Extension> extensions) {}

  /** One way to dispose of the held frame, with the canvas it leaves and the patch that follows. */
  private record Step(int disposal, Patch held, int[] canvas, Patch next) {}

  private final int width;
  private final @Nullable Survey survey;
  private final boolean fullFrames;
  private final Consumer<Planned> sink;

  // The held frame, with the canvas before and after it.
  private @Nullable Patch held;
  private int[] under = {};
  private int[] shown = {};
  private long delay;
  private List<Extension> extensions = new ArrayList<>();
  private boolean first = true;

  /**
   * Begins with a transparent canvas.
   *
   * @param survey of the file that the canvases come from, if there is one
   * @param fullFrames whether each patch is its whole canvas
   */
  FramePlanner(int width, @Nullable Survey survey, boolean fullFrames, Consumer<Planned> sink) {
    this.fullFrames = fullFrames;
    this.width = width;
    this.survey = survey;
    this.sink = sink;
  }

  /**
   * Takes the next {@code scene}, and returns the colours that it needs, or null if no frame can
   * draw it.
   */
  int @Nullable [] add(Scene scene) throws IOException {
    int[] canvas = scene.canvas();
    if (held == null) {
      under = new int[canvas.length];
      // The first frame of an animation may leave out its transparent margins.
      Rectangle area =
          survey != null && survey.frames() > 1
              ? ChangedArea.between(under, canvas, width)
              : new Rectangle(width, canvas.length / width);
      held = Patch.between(under, canvas, width, area);
    } else if (!FrameWriter.canJoin(delay, scene.delay()) || !Arrays.equals(shown, canvas)) {
      Step step = fullFrames ? wholeStep(held, canvas) : cheapestStep(held, canvas);
      if (step == null) {
        return null;
      }
      release(step.held(), step.disposal());
      under = step.canvas();
      held = step.next();
    }
    shown = canvas;
    delay += scene.delay();
    extensions.addAll(scene.extensions());
    return held == null ? null : held.required();
  }

  /** Releases the last frame. */
  void finish() {
    if (held != null) {
      release(held, fullFrames && Rgb.anyClear(shown) ? Control.RESTORE_BACKGROUND : Control.KEEP);
    }
  }

  /**
   * Draws {@code canvas} as if on nothing. A frame next to transparency is wiped, to leave no
   * trail.
   */
  private @Nullable Step wholeStep(Patch patch, int[] canvas) throws IOException {
    Patch next = Patch.between(under, canvas, width, patch.area());
    boolean wipes = Rgb.anyClear(shown) || Rgb.anyClear(canvas);
    return next == null
        ? null
        : new Step(wipes ? Control.RESTORE_BACKGROUND : Control.KEEP, patch, under, next);
  }

  private @Nullable Step cheapestStep(Patch patch, int[] canvas) throws IOException {
    Step best = step(Control.KEEP, patch, shown, canvas);
    // Decoders disagree on what "previous" is for a first frame.
    if (!first && delay <= Syntax.MAX_SHORT) {
      Step restoring = step(Control.RESTORE_PREVIOUS, patch, under, canvas);
      best = cheaper(best, isDeadEnd(restoring, canvas) ? null : restoring);
    }
    // Some decoders paint the background colour, so an opaque canvas is never cleared.
    if (Rgb.anyClear(canvas)) {
      best = cheaper(best, clearingStep(patch, canvas));
    }
    return best;
  }

  /**
   * Whether {@code step} uses a whole palette for only part of the colours of {@code canvas}. Such
   * a frame has no transparent index, so it could not grow to wipe pixels that become transparent
   * next. A surveyed file takes that risk, since the optimizer can fall back on its stored frames.
   */
  private boolean isDeadEnd(@Nullable Step step, int[] canvas) {
    return survey == null
        && step != null
        && step.next().required().length == ColorIndex.MOST
        && ColorIndex.of(canvas, ColorIndex.MOST) == null;
  }

  /** The held frame grows to cover every pixel that becomes transparent, and is then wiped. */
  private @Nullable Step clearingStep(Patch patch, int[] canvas) throws IOException {
    int[] wiped = shown.clone();
    Rectangle area = Patch.vanishing(shown, canvas, width).union(patch.area());
    for (int y = area.y; y < area.y + area.height; y++) {
      Arrays.fill(wiped, y * width + area.x, y * width + area.x + area.width, Rgb.CLEAR);
    }
    return step(
        Control.RESTORE_BACKGROUND, Patch.between(under, shown, width, area), wiped, canvas);
  }

  private @Nullable Step step(int disposal, @Nullable Patch patch, int[] left, int[] canvas)
      throws IOException {
    Patch next = Patch.between(left, canvas, width, ChangedArea.between(left, canvas, width));
    return patch == null || next == null ? null : new Step(disposal, patch, left, next);
  }

  /** The cost is rough, so the plainer step wins unless the other is well ahead. */
  private static @Nullable Step cheaper(@Nullable Step plain, @Nullable Step other) {
    return plain == null || other != null && 8 * other.next().cost() < 7 * plain.next().cost()
        ? other
        : plain;
  }

  private void release(Patch patch, int disposal) {
    sink.accept(new Planned(patch, disposal, delay, extensions));
    extensions = new ArrayList<>();
    delay = 0;
    first = false;
  }
}

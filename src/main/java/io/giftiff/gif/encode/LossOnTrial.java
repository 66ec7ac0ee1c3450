package io.giftiff.gif.encode;

import io.giftiff.gif.block.Extension;
import java.awt.Dimension;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tries the lossy encoder and the plain one on a sample of the first few scenes. If the loss saves
 * much there, as in most video, the plain encoder is spared the rest. Otherwise both go on as
 * {@link SmallerOfTwo}.
 */
final class LossOnTrial implements CanvasEncoder {
  /**
   * Below this level, one part of a video may gain what another loses, so its start proves nothing.
   */
  static final int LEAST_LEVEL = 30;

  private static final int TRIAL_SCENES = 4;

  // The sample has one in this many stripes, each of this many rows.
  private static final int STRIPE_STEP = 4;
  private static final int STRIPE_ROWS = 8;

  // The loss must save one part in this many of the sample's bytes, and at least this many.
  private static final int LEAD = 4;
  private static final int LEAD_BYTES = 8 << 10;

  private final OutputStream out;
  private final Dimension size;
  private final CanvasOptions options;
  private final Deque<Scene> opening = new ArrayDeque<>();
  private @Nullable CanvasEncoder chosen;

  LossOnTrial(OutputStream out, Dimension size, CanvasOptions options) {
    this.out = out;
    this.size = size;
    this.options = options;
  }

  @Override
  public void add(Scene scene) throws IOException {
    if (chosen == null && opening.size() < TRIAL_SCENES) {
      opening.add(scene);
      return;
    }
    if (chosen == null) {
      chosen = begin(savesMuch());
    }
    chosen.add(scene);
  }

  @Override
  public void finish(List<Extension> extensions) throws IOException {
    (chosen != null ? chosen : begin(/* lossy= */ false)).finish(extensions);
  }

  private boolean savesMuch() throws IOException {
    int[] rows =
        IntStream.range(0, size.height).filter(y -> y / STRIPE_ROWS % STRIPE_STEP == 0).toArray();
    SmallerOfTwo trial =
        new SmallerOfTwo(
            OutputStream.nullOutputStream(), new Dimension(size.width, rows.length), options);
    for (Scene scene : opening) {
      int[] sample = new int[size.width * rows.length];
      for (int y = 0; y < rows.length; y++) {
        System.arraycopy(scene.canvas(), rows[y] * size.width, sample, y * size.width, size.width);
      }
      trial.add(new Scene(sample, scene.delay(), List.of()));
    }
    trial.finish(List.of());

    return trial.saved() >= Math.max(LEAD_BYTES, trial.plainBytes() / LEAD);
  }

  /** The encoder for the whole file, which has been given the opening scenes. */
  private CanvasEncoder begin(boolean lossy) throws IOException {
    CanvasEncoder encoder =
        lossy ? CanvasEncoder.atLevel(out, size, options) : new SmallerOfTwo(out, size, options);
    while (!opening.isEmpty()) {
      encoder.add(opening.remove());
    }
    return encoder;
  }
}

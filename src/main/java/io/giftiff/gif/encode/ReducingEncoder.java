package io.giftiff.gif.encode;

import io.giftiff.color.ColorReducer;
import io.giftiff.gif.block.Extension;
import java.awt.Dimension;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reduces canvases of any colours to what frames can draw, and then writes those exactly. */
final class ReducingEncoder implements CanvasEncoder {
  private final ColorReducer reducer;
  private final AnimationEncoder encoder;

  /** The first canvas waits: if it stays alone, it can have a palette's last entry too. */
  private @Nullable Scene first;

  private boolean begun;

  ReducingEncoder(OutputStream out, Dimension size, CanvasOptions options) {
    this.reducer = new ColorReducer(size.width, options.colors(), options.dithering());
    Encoding quick = new Encoding(options.interlaced(), 0, 0, pixels -> {});
    this.encoder = new AnimationEncoder(out, size, quick, options.parallelism(), null);
  }

  @Override
  public void add(int[] canvas, long delay, List<Extension> extensions) throws IOException {
    Scene scene = new Scene(canvas, delay, extensions);
    if (!begun) {
      begun = true;
      first = scene;
      return;
    }
    if (first != null) {
      addFrame(first);
      first = null;
    }
    addFrame(scene);
  }

  @Override
  public void finish(List<Extension> extensions) throws IOException {
    if (first != null) {
      reducer.reduceStill(first.canvas());
      encoder.add(first.canvas(), first.delay(), first.extensions());
    }
    encoder.finish(extensions);
  }

  private void addFrame(Scene scene) throws IOException {
    int[] reduced = reducer.reduceFrame(scene.canvas(), encoder.sharedColors());
    encoder.add(reduced, scene.delay(), scene.extensions());
  }
}

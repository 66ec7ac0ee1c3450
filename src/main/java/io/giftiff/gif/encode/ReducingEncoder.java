package io.giftiff.gif.encode;

import io.giftiff.color.ColorReducer;
import io.giftiff.gif.block.Extension;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reduces canvases of any colours to what frames can draw, and then writes those exactly. */
final class ReducingEncoder implements CanvasEncoder {
  private final ColorReducer reducer;
  private final AnimationEncoder encoder;

  /** The first canvas waits: if it stays alone, it can have a palette's last entry too. */
  private @Nullable Scene first;

  private boolean begun;

  ReducingEncoder(FrameWriter writer, CanvasOptions options) {
    this.reducer =
        new ColorReducer(
            writer.size.width, options.colors(), options.dithering(), options.fullFrames());
    Encoding quick = new Encoding(options.interlaced(), 0, 0, pixels -> {});
    this.encoder =
        new AnimationEncoder(writer, quick, options.parallelism(), null, options.fullFrames());
  }

  @Override
  public void add(Scene scene) throws IOException {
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
      write(first);
    }
    encoder.finish(extensions);
  }

  private void addFrame(Scene scene) throws IOException {
    int[] reduced = reducer.reduceFrame(scene.canvas(), encoder.sharedColors());
    write(new Scene(reduced, scene.delay(), scene.extensions()));
  }

  private void write(Scene reduced) throws IOException {
    if (!encoder.add(reduced)) {
      throw new IOException("a frame needs more than 256 colours");
    }
  }
}

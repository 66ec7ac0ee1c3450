package io.giftiff.gif.encode;

import io.giftiff.gif.block.Extension;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.Pipeline;
import java.awt.Dimension;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.io.function.IORunnable;

/**
 * Runs the lossy encoder beside the plain one, and writes the smaller file. So that memory is
 * bounded, a long animation is decided by its beginning, which the lossy encoder must win clearly.
 */
final class SmallerOfTwo implements CanvasEncoder {
  /** The length of the plain file at which the choice is made. */
  private static final int DECIDING_BYTES = 8 << 20;

  /** The lossy file must then be smaller by one part in this many. */
  private static final int CLEAR_LEAD = 8;

  private final OutputStream out;
  private final Parallelism parallelism;

  /** The plain encoder and the lossy one, and later just the winner. */
  private List<Rival> rivals;

  // The plain file when it first passed the deciding length. The lossy encoder, which looks ahead,
  // reaches that time later.
  private long decidingTime;
  private long plainBytes;

  private long saved;

  SmallerOfTwo(OutputStream out, Dimension size, CanvasOptions options) {
    this.out = out;
    this.parallelism = options.parallelism();
    this.rivals =
        List.of(
            new Rival(size, writer -> new ReducingEncoder(writer, options)),
            new Rival(size, writer -> new LossyEncoder(writer, options)));
  }

  @Override
  public void add(Scene scene) throws IOException {
    if (rivals.size() == 1) {
      rivals.get(0).encoder.add(scene);
      return;
    }
    Rival plain = rivals.get(0);
    Rival lossy = rivals.get(1);
    // Each encoder owns the canvases that it is given.
    Scene twin = new Scene(scene.canvas().clone(), scene.delay(), scene.extensions());
    together(() -> plain.encoder.add(twin), () -> lossy.encoder.add(scene));
    if (plainBytes == 0 && plain.held.size() >= DECIDING_BYTES) {
      plainBytes = plain.held.size();
      decidingTime = plain.writer.time();
    }
    if (plainBytes > 0 && lossy.writer.time() >= decidingTime) {
      saved = plainBytes - lossy.held.size();
      choose(saved >= plainBytes / CLEAR_LEAD ? lossy : plain);
    }
  }

  @Override
  public void finish(List<Extension> extensions) throws IOException {
    if (rivals.size() == 1) {
      rivals.get(0).encoder.finish(extensions);
      return;
    }
    Rival plain = rivals.get(0);
    Rival lossy = rivals.get(1);
    together(() -> plain.encoder.finish(extensions), () -> lossy.encoder.finish(extensions));
    plainBytes = plain.held.size();
    saved = plainBytes - lossy.held.size();
    choose(saved > 0 ? lossy : plain);
  }

  /** The length of the plain file when the choice was made. */
  long plainBytes() {
    return plainBytes;
  }

  /** How many bytes less the lossy file had then. */
  long saved() {
    return saved;
  }

  private void together(IORunnable elsewhere, IORunnable here) throws IOException {
    try (Pipeline<IORunnable> pipeline = new Pipeline<>(parallelism, done -> {})) {
      pipeline.submit(
          0,
          () -> {
            elsewhere.run();
            return elsewhere;
          });
      here.run();
      pipeline.finish();
    }
  }

  private void choose(Rival winner) throws IOException {
    rivals = List.of(winner);
    winner.held.moveTo(out);
    winner.target = out;
  }

  /** An encoder, and the stream that holds its file back until it has won. */
  private static final class Rival extends OutputStream {
    private final FrameWriter writer;
    private final CanvasEncoder encoder;
    private final HeldBytes held = new HeldBytes();
    private OutputStream target = held;

    Rival(Dimension size, Function<FrameWriter, CanvasEncoder> maker) {
      writer = new FrameWriter(this, size, FrameWriter.NO_ASPECT);
      encoder = maker.apply(writer);
    }

    @Override
    public void write(int value) throws IOException {
      target.write(value);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      target.write(bytes, offset, length);
    }
  }
}

package io.giftiff.format.gif;

import io.giftiff.format.animation.FrameStore;
import io.giftiff.gif.OverBudgetException;
import io.giftiff.gif.block.Extension;
import io.giftiff.gif.encode.CanvasEncoder;
import io.giftiff.gif.encode.CodedFile;
import io.giftiff.gif.encode.Optimization;
import io.giftiff.gif.encode.Scene;
import io.giftiff.gif.encode.SizeBudget;
import io.giftiff.gif.encode.SourceArea;
import io.giftiff.gif.encode.Stages;
import io.giftiff.io.Spool;
import io.giftiff.metadata.Change;
import io.giftiff.picture.Band;
import io.giftiff.picture.Rasters;
import io.giftiff.picture.Step;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.support.Allocation;
import java.awt.Dimension;
import java.awt.image.RenderedImage;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IOUnaryOperator;
import org.apache.commons.io.output.CountingOutputStream;

/** Keeps an animation's frames, so that they can be encoded again until they fit a size. */
final class Fitting implements SizeBudget.Original, Closeable {
  /** The files that a search holds at once: two that fit, the attempt under way, and a copy. */
  private static final long HELD_FILES = 4;

  private final GifWriting options;
  private final Dimension canvas;
  private final Step.Context context;
  private final Comments comments;
  private final FrameStore frames = new FrameStore();
  private final List<Long> delays = new ArrayList<>();
  private Stages stages = new Stages(share -> {});

  /** The GIF that the frames come from, if the result must not be larger. */
  private final Spool input = new Spool();

  /** Whether a resize has given the frames new colours. */
  private boolean blended;

  Fitting(GifWriting options, Dimension canvas, Comments comments, Step.Context context) {
    this.options = options;
    this.canvas = canvas;
    this.comments = comments;
    this.context = context;
  }

  /** A {@code frame} of 8-bit samples as an encoder takes it. */
  static Scene scene(Band frame, long ticks, List<Extension> extensions) throws IOException {
    RenderedImage image = Rasters.image(frame);
    return new Scene(SourceArea.of(image, null).colors(image), ticks, extensions);
  }

  /**
   * Keeps a copy of {@code source}, for {@link #writeWithinInput}. The frames come from it by
   * {@code change}.
   */
  void keep(GifSource source, Change change) throws IOException {
    blended = options.blends() && !change.keepsScale();
    source.copyTo(input.asStream());
  }

  void add(Band frame, long ticks) throws IOException {
    frames.add(frame);
    delays.add(ticks);
  }

  @Override
  public void replay(IOConsumer<Scene> viewer) throws IOException {
    for (int index = 0; index < frames.size(); index++) {
      viewer.accept(
          scene(frames.get(index), delays.get(index), index == 0 ? comments.opening() : List.of()));
    }
  }

  /** The best file within the size that the options ask for. */
  CodedFile withinBudget(DoubleConsumer progress) throws IOException {
    stages = new Stages(progress);
    SizeBudget budget = new SizeBudget(options.maxBytes(), this);
    // Level 0 is another encoder, which may be better or worse than the lowest lossy level.
    budget.offerPlain(this::encode);
    budget.search(this::encode);
    budget.preferIfSmaller(options.lossy(), this::encode);
    return budget.best(OverBudgetException::new);
  }

  /**
   * Writes a file of no more bytes than the GIF that was {@linkplain #keep kept}, if there is one.
   */
  void writeWithinInput(OutputStream out, DoubleConsumer progress) throws IOException {
    stages = new Stages(progress);
    try (Spool plain = new Spool()) {
      encode(0, plain.asStream());
      boolean fits = plain.length() <= input.length();
      if (fits && options.lossy() == 0) {
        plain.copyTo(out);
        return;
      }
      checkMemory(Math.min(plain.length(), input.length()));
      byte[] unasked = fits ? bytesOf(plain) : shrink(bytesOf(plain));
      SizeBudget asked = new SizeBudget(unasked.length, this);
      asked.preferIfSmaller(options.lossy(), this::encode);
      byte[] gif = asked.anyFits() ? asked.best(OverBudgetException::new).gif() : unasked;
      if (gif.length > input.length()) {
        context.warn("the GIF has more bytes than its input, though it shows less");
      }
      out.write(gif);
    }
  }

  /** The best file within the input's size, or else {@code plain}. Exact colours stay exact. */
  private byte[] shrink(byte[] plain) throws IOException {
    if (!blended && SizeBudget.isExact(plain, this)) {
      return options.isLikeOptimizer()
          ? new Optimization(plain, context.limits(), context.parallelism(), finding -> {}, stages)
              .smallest(0)
              .gif()
          : plain;
    }
    SizeBudget budget = new SizeBudget(input.length(), this);
    budget.search(this::encode);
    if (budget.anyFits()) {
      return budget.best(OverBudgetException::new).gif();
    }
    // Blending spoils the repeats in text and line art, which no lossy level brings back.
    IOUnaryOperator<byte[]> unblended = options.unblended();
    byte[] crisp = unblended == null ? plain : unblended.apply(bytesOf(input));
    if (crisp.length >= plain.length) {
      return plain;
    }
    context.warn("the GIF is resized by the nearest pixel, since averaging would make it grow");
    return crisp;
  }

  private byte[] bytesOf(Spool spool) throws IOException {
    byte[] bytes = Allocation.bytes(spool.length(), context.limits(), "the GIF");
    spool.seek(0);
    spool.readFully(bytes);
    return bytes;
  }

  /** Refuses a search among files of {@code fileBytes} if the limit has no room for it. */
  private void checkMemory(long fileBytes) throws LimitException {
    Allocation.check(
        context.limits(),
        GifWriting.lossyBytes(canvas, frames.size() > 1) + HELD_FILES * fileBytes,
        "fitting the GIF to a size");
  }

  private void encode(int level, OutputStream file) throws IOException {
    stages.begin(SizeBudget.ATTEMPT_SHARE, frames.size());
    CountingOutputStream counted = new CountingOutputStream(file);
    CanvasEncoder encoder =
        CanvasEncoder.atLevel(counted, canvas, options.canvases(level, context.parallelism()));
    replay(
        scene -> {
          encoder.add(scene);
          stages.advance(1);
          if (options.maxBytes() > 0) {
            checkMemory(Math.min(counted.getByteCount(), options.maxBytes()));
          }
        });
    encoder.finish(comments.closing());
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(frames, input);
  }
}

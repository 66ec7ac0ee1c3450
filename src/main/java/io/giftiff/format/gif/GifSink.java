package io.giftiff.format.gif;

import io.giftiff.format.FileFormat;
import io.giftiff.format.Losses;
import io.giftiff.format.Selection;
import io.giftiff.format.Sink;
import io.giftiff.format.animation.FitCanvas;
import io.giftiff.format.animation.FrameOrder;
import io.giftiff.format.animation.Timeline;
import io.giftiff.format.animation.Timing;
import io.giftiff.gif.OverBudgetException;
import io.giftiff.gif.block.Syntax;
import io.giftiff.gif.encode.CanvasEncoder;
import io.giftiff.gif.encode.CodedFile;
import io.giftiff.gif.encode.Optimization;
import io.giftiff.gif.encode.Retimer;
import io.giftiff.gif.encode.Scene;
import io.giftiff.gif.encode.Stages;
import io.giftiff.gif.encode.Ticks;
import io.giftiff.io.Output;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Band;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Playback;
import io.giftiff.picture.Step;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.Pipeline;
import java.awt.Dimension;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.DoubleConsumer;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOBiConsumer;
import org.jspecify.annotations.Nullable;

/** Writes pictures as the frames of one GIF, which has the size of the first. */
public final class GifSink implements Sink {
  /** The memory for optimizing a file, in multiples of its size: its copies, and the attempts. */
  private static final long OPTIMIZER_COPIES = 8;

  /** In nanoseconds. It keeps a sum of 24.999999 ms from rounding otherwise than 25 ms does. */
  private static final double SLACK = 10;

  /** The share of the work that a search for a size takes. */
  private static final double SEARCH_SHARE = 0.9;

  private final OutputStream out;
  private final GifWriting options;
  private final Timing timing;
  private final FrameOrder order;
  private final Retimer<Band> retimer;

  /** Set by the first picture, unless its file is copied. */
  private @Nullable Frames frames;

  private @Nullable Dimension canvas;

  /** The copy of an input, which waits to be made smaller. */
  private final ByteArrayOutputStream copy = new ByteArrayOutputStream();

  private Step.Context context =
      new Step.Context(Limits.defaults(), Parallelism.none(), message -> {});

  public GifSink(Output output, GifWriting options, Timing timing) {
    this.out = output.stream();
    this.options = options;
    this.timing = timing;
    this.retimer = retimer((frame, ticks) -> Objects.requireNonNull(frames).add(frame, ticks));
    this.order =
        new FrameOrder(timing, (frame, time) -> retimer.add(frame, (double) time.toNanos()));
  }

  private <T> Retimer<T> retimer(IOBiConsumer<T, Long> kept) {
    return new Retimer<>(timing.isLiteral() ? 0 : Ticks.SHORTEST, SLACK, kept);
  }

  @Override
  public List<Step> stepsFor(Picture picture, Selection selection) {
    return List.of(new FitCanvas(canvas));
  }

  @Override
  public void add(Picture picture, Selection selection, Step.Context context) throws IOException {
    this.context = context;
    if (canvas == null) {
      begin(picture, selection);
    }
    if (frames != null) {
      // A copy keeps even the XMP. Otherwise only the description stays, as a comment.
      Losses.of(FileFormat.GIF, Tags.DESCRIPTION).apply(picture, context);
      frames.comments.add(picture);
      order.add(
          picture.readAll(context.limits()),
          timing.delayOf(picture.meaning().playback(), selection));
    }
  }

  private void begin(Picture first, Selection selection) throws IOException {
    Syntax.checkSize(first.width(), first.height());
    Allocation.check(
        context.limits(),
        options.workingBytes(first.size(), selection.animated()),
        "making a GIF of this size");
    Playback playback = first.meaning().playback();
    if (selection.animated()
        && timing.isLiteral()
        && timing.delayOf(playback, selection).compareTo(Ticks.duration(Ticks.SHORTEST)) < 0) {
      context.warn(Ticks.PLAYS_SLOWLY);
    }
    canvas = first.size();
    OptionalInt repeats = timing.repeats(playback, selection);
    GifSource source =
        !selection.withOthers() && first.origin() instanceof GifSource gif ? gif : null;
    if (source == null || !copy(source, first, selection, repeats)) {
      boolean shrinks = source != null && shrinks(source, first.size(), selection);
      frames = new Frames(first.size(), new Comments(repeats, first), shrinks);
      if (source != null && shrinks) {
        Objects.requireNonNull(frames.fitting).keep(source, first.change());
      }
    }
  }

  /** Whether frames of {@code size} show less of {@code source}, and nothing is added to them. */
  private boolean shrinks(GifSource source, Dimension size, Selection selection) {
    long pixels = (long) size.width * size.height;
    int count = selection.indexes().size();
    return options.maxBytes() == 0
        && !timing.bounces()
        && !options.fullFrames()
        && (selection.animated() || source.count() == 1)
        && pixels <= source.pixels(0)
        && count <= source.count()
        && (pixels < source.pixels(0) || count < source.count());
  }

  /** Copies the whole input, if only its timing changes and every frame stays. */
  private boolean copy(GifSource source, Picture first, Selection selection, OptionalInt repeats)
      throws IOException {
    boolean keepsExtensions = !first.meaning().metadata().isStripped();
    if (!options.keepsFrames()
        || timing.reorders()
        || !selection.whole()
        || !keepsExtensions && source.needsProfile()) {
      return false;
    }
    List<Long> delays = delaysOf(source, selection);
    GifCopier copier =
        delays.size() == source.count() && Collections.max(delays) <= Syntax.MAX_SHORT
            ? source.copier()
            : null;
    if (copier == null) {
      return false;
    }
    if (options.mayBeLossy()) {
      Allocation.check(
          context.limits(), OPTIMIZER_COPIES * source.length(), "making this file smaller");
    }
    copier.copy(delays, repeats, keepsExtensions, options.mayBeLossy() ? copy : out);
    return true;
  }

  /** The ticks of each frame of {@code source} that would be kept. */
  private List<Long> delaysOf(GifSource source, Selection selection) throws IOException {
    List<Long> delays = new ArrayList<>();
    Retimer<Integer> trial = retimer((index, ticks) -> delays.add(ticks));
    for (Timeline.Shown frame : new Timeline(timing).choose(source, selection.indexes())) {
      Duration time =
          selection.animated() ? frame.time() : timing.delayOf(source.playback(0), selection);
      boolean last = frame.index() == source.count() - 1;
      trial.add(
          frame.index(),
          (double) (last ? Objects.requireNonNullElse(timing.endDelay(), time) : time).toNanos());
    }
    trial.flush();
    return delays;
  }

  @Override
  public double shareOfFinish() {
    boolean searches = frames == null ? options.mayBeLossy() : frames.fitting != null;
    return searches ? SEARCH_SHARE : order.shareOfFinish();
  }

  @Override
  public void finish(DoubleConsumer progress) throws IOException {
    if (frames == null) {
      if (options.mayBeLossy()) {
        write(optimizedCopy(new Stages(progress)));
      }
      return;
    }
    order.finish(frames.fitting == null ? progress : share -> {});
    retimer.flush();
    String loss = retimer.loss();
    if (loss != null && !timing.changesRate()) {
      context.warn(loss);
    }
    frames.finish(progress);
  }

  /** The optimizer can often save bytes with no loss, which encoding anew could not. */
  private CodedFile optimizedCopy(Stages stages) throws IOException {
    if (options.lossy() == 0 && copy.size() <= options.maxBytes()) {
      return new CodedFile(copy.toByteArray(), 0);
    }
    Optimization optimization =
        new Optimization(
            copy.toByteArray(), context.limits(), context.parallelism(), finding -> {}, stages);
    return options.maxBytes() == 0
        ? optimization.smallest(options.lossy())
        : optimization.fit(options.maxBytes(), options.lossy()).best(OverBudgetException::new);
  }

  private void write(CodedFile file) throws IOException {
    out.write(file.gif());
    if (options.maxBytes() > 0) {
      options.fitted().accept((long) file.gif().length, file.level());
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(order, frames);
  }

  /** Encodes the frames that the retimer has kept as they come, or stores them to meet a size. */
  private final class Frames implements Closeable {
    private final Dimension size;
    private final Comments comments;

    private final @Nullable Fitting fitting;
    private @Nullable CanvasEncoder encoder;

    /** Encodes one frame while the next is read. */
    private final Pipeline<Scene> background = new Pipeline<>(context.parallelism(), done -> {});

    /** Frames of {@code size}. If it {@code shrinks} a GIF, that one's bytes are its budget. */
    Frames(Dimension size, Comments comments, boolean shrinks) {
      this.size = size;
      this.comments = comments;

      this.fitting =
          options.maxBytes() > 0 || shrinks ? new Fitting(options, size, comments, context) : null;
    }

    void add(Band frame, long ticks) throws IOException {
      if (fitting != null) {
        fitting.add(frame, ticks);
        return;
      }
      Scene scene = Fitting.scene(frame, ticks, encoder == null ? comments.opening() : List.of());
      if (encoder == null) {
        encoder =
            CanvasEncoder.of(out, size, options.canvases(options.lossy(), context.parallelism()));
      }
      CanvasEncoder target = encoder;
      background.finish();
      background.submit(
          0,
          () -> {
            target.add(scene);
            return scene;
          });
    }

    void finish(DoubleConsumer progress) throws IOException {
      if (fitting == null) {
        background.finish();
        Objects.requireNonNull(encoder).finish(comments.closing());
      } else if (options.maxBytes() > 0) {
        write(fitting.withinBudget(progress));
      } else {
        fitting.writeWithinInput(out, progress);
      }
    }

    @Override
    public void close() throws IOException {
      background.close();
      IOUtils.close(fitting);
    }
  }
}

package io.giftiff.format.gif;

import io.giftiff.color.Dithering;
import io.giftiff.format.FileFormat;
import io.giftiff.format.Losses;
import io.giftiff.format.Selection;
import io.giftiff.format.Sink;
import io.giftiff.gif.GifOptimizer;
import io.giftiff.gif.OverBudgetException;
import io.giftiff.gif.block.Extension;
import io.giftiff.gif.block.Syntax;
import io.giftiff.gif.encode.CanvasEncoder;
import io.giftiff.gif.encode.CanvasOptions;
import io.giftiff.gif.encode.Retimer;
import io.giftiff.gif.encode.SizeBudget;
import io.giftiff.gif.encode.Stages;
import io.giftiff.gif.encode.Ticks;
import io.giftiff.io.Output;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Band;
import io.giftiff.picture.ColorKind;
import io.giftiff.picture.Pad;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Render;
import io.giftiff.picture.Resize;
import io.giftiff.picture.Sampling;
import io.giftiff.picture.Step;
import io.giftiff.picture.ToSrgb;
import io.giftiff.picture.Upright;
import io.giftiff.picture.Use;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.Allocation;
import java.awt.Dimension;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOBiConsumer;
import org.jspecify.annotations.Nullable;

/** Writes pictures as the frames of one GIF, which has the size of the first. */
public final class GifSink implements Sink {
  /** The encoder keeps several canvases of four bytes a pixel, and the retimer two frames. */
  private static final int WORKING_BYTES_PER_PIXEL = 32;

  /** The lossy encoder also keeps the frames that it looks ahead to. */
  private static final int LOSSY_BYTES_PER_PIXEL = 48;

  /**
   * The memory for fitting a GIF to a budget, in multiples of its size: the file, its copy and the
   * results of attempts.
   */
  private static final long HELD_COPIES = 8;

  /** In nanoseconds. It keeps a sum of 24.999999 ms from rounding otherwise than 25 ms does. */
  private static final double SLACK = 10;

  private final OutputStream out;
  private final GifWriting options;
  private final Timing timing;
  private final Parallelism parallelism;
  private final Retimer<Band> retimer;
  private final FrameStore store = new FrameStore();

  /** The distinct comments, so that one that many pages share is written once. */
  private final Set<String> comments = new LinkedHashSet<>();

  /** The comments that stand before the first frame, where programs such as Pillow look. */
  private List<String> opening = List.of();

  /**
   * The last picture's comments. The frames of a GIF share one list, which may be long, so an equal
   * list is not added again.
   */
  private List<String> latest = List.of();

  private @Nullable Dimension canvas;
  private OptionalInt repeats = OptionalInt.empty();
  private @Nullable CanvasEncoder encoder;
  private boolean anyKept;
  private boolean copied;

  /** The copy of an input, which waits to be made to fit the budget. */
  private final ByteArrayOutputStream copy = new ByteArrayOutputStream();

  private Limits limits = Limits.defaults();
  private Consumer<String> warnings = message -> {};

  public GifSink(Output output, GifWriting options, Parallelism parallelism) {
    this.out = output.stream();
    this.options = options;
    this.timing = options.timing();
    this.parallelism = parallelism;
    this.retimer = retimer(this::keep);
  }

  private <T> Retimer<T> retimer(IOBiConsumer<T, Long> kept) {
    return new Retimer<>(timing.isLiteral() ? 0 : Ticks.SHORTEST, SLACK, kept);
  }

  @Override
  public List<Step> stepsFor(Picture picture) {
    Step colors = picture.format().color() == ColorKind.PALETTE ? Render.NARROW_8 : Render.FULL_8;
    return List.of(this::fit, new Upright(), this::centre, colors, new ToSrgb());
  }

  private Picture fit(Picture picture, Step.Context context) throws IOException {
    if (canvas == null || canvas.equals(picture.shownSize())) {
      return picture;
    }
    context.warn(
        "pages of another size are fitted to the first's " + canvas.width + "x" + canvas.height);
    return new Resize(canvas, Resize.Fit.WITHIN, 1, Sampling.AREA, Use.DISPLAY)
        .apply(picture, context);
  }

  private Picture centre(Picture picture, Step.Context context) throws IOException {
    return canvas == null ? picture : new Pad(canvas, /* white= */ false).apply(picture, context);
  }

  @Override
  public void add(Picture picture, Selection selection, Step.Context context) throws IOException {
    boolean first = canvas == null;
    if (first) {
      begin(picture, selection, context);
      copied = copy(picture, selection);
    }
    if (copied) {
      return;
    }
    // A copy keeps even the XMP. Otherwise only the description stays, as a comment.
    Losses.of(FileFormat.GIF, Tags.DESCRIPTION).apply(picture, context);

    List<String> texts = picture.meaning().metadata().gifComments();
    if (!texts.equals(latest)) {
      comments.addAll(texts);
      latest = texts;
    }
    opening = first ? List.copyOf(comments) : opening;
    warnings = context.warnings();
    retimer.add(
        picture.readAll(context.limits()),
        timing.nanos(picture.meaning().playback(), selection.isSeveral()));
  }

  private void begin(Picture first, Selection selection, Step.Context context) throws IOException {
    Syntax.checkSize(first.width(), first.height());
    Allocation.check(
        context.limits(),
        (long) (options.mayBeLossy() ? LOSSY_BYTES_PER_PIXEL : WORKING_BYTES_PER_PIXEL)
            * first.width()
            * first.height(),
        "making a GIF of this size");
    if (selection.isSeveral()
        && timing.isLiteral()
        && timing.nanos(null, /* several= */ true) < Ticks.duration(Ticks.SHORTEST).toNanos()) {
      context.warn(Ticks.PLAYS_SLOWLY);
    }
    canvas = first.size();
    limits = context.limits();
    repeats = timing.repeats(first.meaning().playback(), selection);
  }

  /** Copies the whole input, if only its timing changes and every frame stays. */
  private boolean copy(Picture first, Selection selection) throws IOException {
    if (!options.changesOnlyTiming()
        || !selection.whole()
        || selection.withOthers()
        || !(first.origin() instanceof GifSource source)) {
      return false;
    }
    boolean keepsExtensions = !first.meaning().metadata().isStripped();
    if (!keepsExtensions && source.needsProfile()) {
      return false;
    }
    List<Long> delays = new ArrayList<>();
    Retimer<Integer> trial = retimer((index, ticks) -> delays.add(ticks));
    for (int index = 0; index < source.count(); index++) {
      trial.add(index, timing.nanos(source.playback(index), selection.isSeveral()));
    }
    trial.flush();
    GifCopier copier =
        delays.size() == source.count() && Collections.max(delays) <= Syntax.MAX_SHORT
            ? source.copier()
            : null;
    if (copier == null) {
      return false;
    }
    if (options.maxBytes() > 0) {
      Allocation.check(limits, HELD_COPIES * source.length(), "fitting this file to a size");
    }

    copier.copy(delays, repeats, keepsExtensions, options.maxBytes() > 0 ? copy : out);
    return true;
  }

  /** Encodes a {@code frame} that the retimer has kept, or stores it if there is a budget. */
  private void keep(Band frame, long ticks) throws IOException {
    List<Extension> before = anyKept ? List.of() : openingExtensions();
    anyKept = true;
    if (options.maxBytes() > 0) {
      store.add(frame, ticks, before);
    } else {
      encoder = encoder != null ? encoder : newEncoder(options.lossy(), out);
      encoder.add(FrameStore.scene(frame, ticks, before));
    }
  }

  private CanvasEncoder newEncoder(int level, OutputStream file) {
    Dithering dithering = Dithering.valueOf(options.dither().name());
    return CanvasEncoder.of(
        file,
        Objects.requireNonNull(canvas),
        new CanvasOptions(level, options.colors(), dithering, options.interlaced(), parallelism));
  }

  private List<Extension> openingExtensions() {
    return Stream.concat(
            repeats.stream().mapToObj(Extension::loop), opening.stream().map(Extension::comment))
        .toList();
  }

  private List<Extension> closingExtensions() {
    return comments.stream().skip(opening.size()).map(Extension::comment).toList();
  }

  @Override
  public void finish(DoubleConsumer progress) throws IOException {
    retimer.flush();
    String loss = retimer.loss();
    if (loss != null && !timing.changesRate()) {
      warnings.accept(loss);
    }
    if (options.maxBytes() > 0) {
      out.write(copied ? fitCopy(progress) : fitFrames(new Stages(progress)));
    } else if (encoder != null) {
      encoder.finish(closingExtensions());
    }
  }

  /** The optimizer can often meet a budget with no loss, which encoding anew could not. */
  private byte[] fitCopy(DoubleConsumer progress) throws IOException {
    if (copy.size() <= options.maxBytes()) {
      return copy.toByteArray();
    }
    return new GifOptimizer()
        .withMaxSize(options.maxBytes())
        .withLimits(limits)
        .withParallelism(parallelism)
        .withProgress(progress)
        .optimize(copy.toByteArray());
  }

  private byte[] fitFrames(Stages stages) throws IOException {
    SizeBudget budget = new SizeBudget(options.maxBytes(), store);
    SizeBudget.Attempt attempt = (level, file) -> encodeStored(level, file, stages);
    if (options.lossy() == 0) {
      // Level 0 is another encoder, which may be better or worse than the lowest lossy level.
      budget.offer(0, attempt);
    }
    budget.search(Math.max(1, options.lossy()), attempt);
    return budget.best(OverBudgetException::new);
  }

  private void encodeStored(int level, OutputStream file, Stages stages) throws IOException {
    stages.begin(SizeBudget.ATTEMPT_SHARE, store.size());
    CanvasEncoder trial = newEncoder(level, file);
    store.replay(
        scene -> {
          trial.add(scene);
          stages.advance(1);
        });
    trial.finish(closingExtensions());
  }

  @Override
  public void close() throws IOException {
    store.close();
  }
}

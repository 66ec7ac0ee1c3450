package io.giftiff.gif.encode;

import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import io.giftiff.color.ColorIndex;
import io.giftiff.color.Dithering;
import io.giftiff.color.Rgb;
import io.giftiff.gif.block.BlockWriter;
import io.giftiff.gif.block.ColorTable;
import io.giftiff.gif.block.Compositor;
import io.giftiff.gif.block.Descriptor;
import io.giftiff.gif.block.Extension;
import io.giftiff.gif.block.Frame;
import io.giftiff.gif.block.GifFile;
import io.giftiff.gif.block.PixelDecoder;
import io.giftiff.lzw.codes.Words;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.Findings;
import io.giftiff.plugin.support.Interruption;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/** The optimization of one file: the ways to encode it again, and the choice between them. */
public final class Optimization {
  /** The pixels that the search for clear codes may go over in all, which sets the time taken. */
  private static final long SEARCH_BUDGET = 100_000_000;

  private static final int FEWEST_PASSES = 4;
  private static final int MOST_PASSES = 128;

  /** In an animation, the share of a lossy tolerance that goes to leaving pixels as they are. */
  private static final double STILL_SHARE = 0.25;

  /** How far a pixel may move for each lossy level, as a distance in RGB. */
  private static final double DISTANCE_PER_LEVEL = 0.5;

  private final byte[] input;
  private final GifFile file;
  private final Limits limits;
  private final Parallelism parallelism;
  private final Survey survey;
  private final int passes;
  private final Stages stages;

  /** Reads the whole of {@code input} once, and tells {@code listener} what is wrong with it. */
  public Optimization(
      byte[] input,
      Limits limits,
      Parallelism parallelism,
      Consumer<Finding> listener,
      Stages stages)
      throws IOException {
    this.stages = stages;
    this.input = input;
    this.limits = limits;
    this.parallelism = parallelism;
    this.survey =
        Survey.of(open(new Findings(listener, 0, /* strict= */ true)), input.length, limits);
    this.file = open(Findings.IGNORED);
    long affordable = SEARCH_BUDGET / Math.max(1, survey.changedPixels());
    this.passes = (int) Math.max(FEWEST_PASSES, Math.min(MOST_PASSES, affordable));
  }

  /** The smallest file in which no pixel moves further than the lossy {@code level} allows. */
  public CodedFile smallest(int level) throws IOException {
    CodedFile exact = new CodedFile(withOwnColors(0, passes, level == 0 ? 0.9 : 0.3), 0);
    return level == 0 ? exact : exact.orSmaller(new CodedFile(lossy(level), level));
  }

  /**
   * Looks for the best file within {@code maxBytes}. The file of {@code level} is taken if it is
   * smaller still.
   */
  public SizeBudget fit(long maxBytes, int level) throws IOException {
    SizeBudget budget = new SizeBudget(maxBytes, this::replay);
    byte[] exact = withOwnColors(0, passes, 2 * SizeBudget.ATTEMPT_SHARE);
    budget.offerPlain((unused, out) -> out.write(exact));
    if (!survey.interactive()) {
      budget.search((higher, out) -> redraw(higher, CanvasOptions.ANY_ERROR, out));
    }
    // The file's own colours serve better than new ones only where there is little to save.
    if (!budget.anyFits() || maxBytes > exact.length / 2) {
      budget.search(
          (higher, out) ->
              out.write(withOwnColors(higher, FEWEST_PASSES, SizeBudget.ATTEMPT_SHARE)));
    }
    budget.preferIfSmaller(level, (asked, out) -> out.write(lossy(asked)));
    return budget;
  }

  /**
   * The smaller file of two encoders, in which no pixel moves further than {@code level} allows.
   */
  private byte[] lossy(int level) throws IOException {
    byte[] own = withOwnColors(level, passes, /* share= */ 0.5);
    if (survey.interactive()) {
      return own;
    }
    int mostError = (int) Math.pow(level * DISTANCE_PER_LEVEL, 2);
    ByteArrayOutputStream redrawn = new ByteArrayOutputStream();
    redraw(level, mostError, redrawn);
    byte[] other = redrawn.toByteArray();
    return other.length < own.length && ErrorMeter.of(other, this::replay).worst() <= mostError
        ? other
        : own;
  }

  /**
   * Builds the frames anew; failing that, encodes them again as they are; failing that, copies.
   *
   * @param share of the remaining progress, which each of these ways takes
   */
  private byte[] withOwnColors(int level, int passes, double share) throws IOException {
    double tolerance = level * DISTANCE_PER_LEVEL;
    byte[] result = survey.interactive() ? null : rebuild(tolerance, passes, share);
    if (result == null || result.length >= input.length) {
      result = recompress(tolerance, passes, share);
    }
    return result.length < input.length ? result : input.clone();
  }

  /** Encodes the canvases as if they were video, with new palettes. */
  private void redraw(int level, int mostError, OutputStream out) throws IOException {
    stages.begin(SizeBudget.ATTEMPT_SHARE, survey.frames());
    CanvasOptions options =
        new CanvasOptions(
            level,
            ColorIndex.MOST,
            Dithering.FLOYD_STEINBERG,
            /* interlaced= */ false,
            /* fullFrames= */ false,
            mostError,
            parallelism);
    CanvasEncoder encoder = new LossyEncoder(survey.writer(out), options);
    replay(
        scene -> {
          encoder.add(scene);
          stages.advance(1);
        });
    encoder.finish(file.extensions(survey.frames()));
  }

  /**
   * Builds new frames from the canvases. Returns null if a canvas cannot be reached by one frame
   * from the canvas before.
   */
  private byte @Nullable [] rebuild(double tolerance, int passes, double share) throws IOException {
    stages.begin(share, survey.changedPixels());
    double still = survey.frames() > 1 ? STILL_SHARE * tolerance : 0;
    Encoding encoding =
        new Encoding(/* interlaced= */ false, passes, tolerance - still, stages::advance);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    AnimationEncoder encoder =
        new AnimationEncoder(
            survey.writer(out), encoding, parallelism, survey, /* fullFrames= */ false);
    Compositor player = new Compositor(file, limits, /* salvage= */ false);
    int[] last = {};
    while (player.nextIndex() < survey.frames()) {
      Scene scene = nextScene(player);
      if (still >= 1) {
        holdStill(last, scene.canvas(), (int) (still * still));
        last = scene.canvas();
      }
      if (!encoder.add(scene)) {
        return null;
      }
    }
    encoder.finish(file.extensions(survey.frames()));
    return out.toByteArray();
  }

  private void replay(IOConsumer<Scene> viewer) throws IOException {
    Compositor player = new Compositor(file, limits, /* salvage= */ false);
    while (player.nextIndex() < survey.frames()) {
      viewer.accept(nextScene(player));
    }
  }

  private Scene nextScene(Compositor player) throws IOException {
    Frame frame = Objects.requireNonNull(player.drawNext());
    return new Scene(
        player.canvas().clone(), frame.control().delay(), file.extensions(frame.index()));
  }

  /**
   * Resets each pixel of {@code canvas} to that of {@code before} if their squared distance is
   * within {@code limit}.
   */
  private static void holdStill(int[] before, int[] canvas, int limit) {
    for (int i = 0; i < before.length; i++) {
      if (before[i] != Rgb.CLEAR
          && canvas[i] != Rgb.CLEAR
          && Rgb.distance(before[i], canvas[i]) <= limit) {
        canvas[i] = before[i];
      }
    }
  }

  /** Keeps every block, and searches only for shorter codes. */
  private byte[] recompress(double tolerance, int passes, double share) throws IOException {
    stages.begin(share, survey.frames());
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    BlockWriter blocks = new BlockWriter(out);
    blocks.screen(file.screen());
    for (int index = 0; index <= survey.frames(); index++) {
      List<Extension> extensions = file.extensions(index);
      if (extensions.stream().anyMatch(extension -> extension.label() == Extension.PLAIN_TEXT)) {
        return input; // It may have a control of its own, which the parser does not keep.
      }
      blocks.extensions(extensions);
      Frame frame = file.frame(index);
      if (frame != null) {
        Symbols symbols = symbols(frame, tolerance);
        byte[] codes =
            LzwSearch.encode(
                symbols, passes, pixels -> stages.advance((double) pixels / symbols.length()));
        blocks.frame(
            frame.control(), frame.descriptor(), symbols.codeSize(), stream -> stream.write(codes));
      }
    }
    blocks.trailer();
    return out.toByteArray();
  }

  private Symbols symbols(Frame frame, double tolerance) throws IOException {
    ByteArrayOutputStream stored = new ByteArrayOutputStream();
    Descriptor area = frame.descriptor();
    // The stream's array doubles as it grows, and is then copied.
    Allocation.check(limits, 4L * area.width() * area.height(), frame.name());
    try (PixelDecoder decoder = file.pixels(frame, /* salvage= */ true)) {
      decoder.readRows(
          (row, indexes, offset, length) -> {
            Interruption.checkOperation();
            stored.write(indexes, offset, length);
            return true;
          });
    }
    byte[] indexes = stored.toByteArray();
    int bits = ColorTable.bitsFor(Words.union(indexes, 0, indexes.length) + 1);
    Symbols.Leeway leeway =
        Symbols.Leeway.of(
            frame.table().padded(ColorIndex.MOST), frame.control().transparentIndex(), tolerance);
    return new Symbols(BlockWriter.codeSize(bits), indexes, indexes, leeway);
  }

  private GifFile open(Findings findings) throws IOException {
    return new GifFile(new ByteArrayImageInputStream(input), findings, limits);
  }
}

package io.giftiff.gif.optimize;

import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import io.giftiff.color.ColorIndex;
import io.giftiff.color.Rgb;
import io.giftiff.gif.block.BlockWriter;
import io.giftiff.gif.block.ColorTable;
import io.giftiff.gif.block.Compositor;
import io.giftiff.gif.block.Descriptor;
import io.giftiff.gif.block.Extension;
import io.giftiff.gif.block.Frame;
import io.giftiff.gif.block.GifFile;
import io.giftiff.gif.block.Indexes;
import io.giftiff.gif.block.PixelDecoder;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.Findings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One file on its way to being smaller. */
public final class Optimization {
  /** The pixels that the search for clear codes may go over in all, which sets the time taken. */
  private static final long SEARCH_BUDGET = 100_000_000;

  private static final int FEWEST_PASSES = 4;
  private static final int MOST_PASSES = 128;

  /** In an animation, the share of a lossy tolerance that goes to leaving pixels as they are. */
  private static final double STILL_SHARE = 0.25;

  private final byte[] input;
  private final Limits limits;
  private final Parallelism parallelism;
  private final Survey survey;
  private final int passes;

  /** Reads the whole file once, and tells the listener what is wrong with it. */
  public Optimization(
      byte[] input, Limits limits, Parallelism parallelism, Consumer<Finding> listener)
      throws IOException {
    this.input = input;
    this.limits = limits;
    this.parallelism = parallelism;
    this.survey = Survey.of(open(new Findings(listener, 0)), limits);
    long affordable = SEARCH_BUDGET / Math.max(1, survey.changedPixels());
    this.passes = (int) Math.max(FEWEST_PASSES, Math.min(MOST_PASSES, affordable));
  }

  /**
   * Builds the frames anew; failing that, encodes them again as they are; failing that, copies.
   *
   * @param tolerance how far a pixel may move, as a distance in RGB
   */
  public byte[] smallest(double tolerance) throws IOException {
    byte[] result = survey.interactive() ? null : rebuild(tolerance);
    if (result == null || result.length >= input.length) {
      result = recompress(tolerance);
    }
    return result.length < input.length ? result : input.clone();
  }

  /** Null if some canvas cannot be reached by one frame from the canvas before. */
  private byte @Nullable [] rebuild(double tolerance) throws IOException {
    double still = survey.frames() > 1 ? STILL_SHARE * tolerance : 0;
    GifFile file = open(Findings.IGNORED);
    Compositor compositor = new Compositor(file, limits, false);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    AnimationEncoder encoder =
        new AnimationEncoder(
            out,
            survey.size(),
            new Encoding(false, passes, tolerance - still),
            parallelism,
            survey);
    try {
      int[] before = {};
      for (Frame frame = compositor.drawNext(); frame != null; frame = compositor.drawNext()) {
        int[] canvas = compositor.canvas().clone();
        if (still >= 1) {
          holdStill(before, canvas, (int) (still * still));
        }
        encoder.add(canvas, frame.control().delay(), file.extensions(frame.index()));
        before = canvas;
      }
      encoder.finish(file.extensions(survey.frames()));
      return out.toByteArray();
    } catch (PaletteOverflowException e) {
      return null;
    }
  }

  /** Undoes the changes that are within a squared distance. */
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
  private byte[] recompress(double tolerance) throws IOException {
    GifFile file = open(Findings.IGNORED);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    BlockWriter blocks = new BlockWriter(out::write);
    blocks.screen(file.screen());
    for (int index = 0; index <= survey.frames(); index++) {
      for (Extension extension : file.extensions(index)) {
        if (extension.label() == Extension.PLAIN_TEXT) {
          return input; // It may have a control of its own, which is not kept apart.
        }
        blocks.extension(extension);
      }
      Frame frame = file.frame(index);
      if (frame != null) {
        Symbols symbols = symbols(file, frame, tolerance);
        byte[] codes = LzwSearch.thorough(symbols, passes);
        blocks.frame(
            frame.control(), frame.descriptor(), symbols.codeSize(), stream -> stream.write(codes));
      }
    }
    blocks.trailer();
    return out.toByteArray();
  }

  private Symbols symbols(GifFile file, Frame frame, double tolerance) throws IOException {
    ByteArrayOutputStream stored = new ByteArrayOutputStream();
    Descriptor area = frame.descriptor();
    // The stream's array doubles as it grows, and is then copied.
    limits.check(Limits.Kind.IMAGE_BYTES, 4L * area.width() * area.height(), frame.name());
    try (PixelDecoder decoder = file.pixels(frame, true)) {
      decoder.readRows(
          (row, indexes, offset, length) -> {
            stored.write(indexes, offset, length);
            return true;
          });
    }
    byte[] indexes = stored.toByteArray();
    int bits = ColorTable.bitsFor(Indexes.union(indexes, 0, indexes.length) + 1);
    Symbols.Leeway leeway =
        Symbols.Leeway.of(
            frame.table().padded(ColorIndex.MOST), frame.control().transparentIndex(), tolerance);
    return new Symbols(BlockWriter.codeSize(bits), indexes, indexes, leeway);
  }

  private GifFile open(Findings findings) throws IOException {
    return new GifFile(new ByteArrayImageInputStream(input), findings, () -> limits);
  }
}

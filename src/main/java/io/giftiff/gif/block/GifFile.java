package io.giftiff.gif.block;

import io.giftiff.plugin.Finding;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.Findings;
import io.giftiff.plugin.support.LimitChecks;
import io.giftiff.plugin.support.PixelBudget;
import java.awt.Dimension;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The frames of a file by their number. It is parsed only as far as a call needs, and each block's
 * findings are reported once, when it is first reached. All that is kept of a frame is its offset.
 */
public final class GifFile {

  private final ByteSource source;
  private final Findings findings;

  private @Nullable Screen screen;

  /** Where the blocks that lead to each frame begin; after the last, those that end the file. */
  private long[] starts = new long[16];

  private int count;
  private boolean complete;
  private boolean cutInPixels;

  /** The parser that reached the end of the blocks, if they do not end inside a frame's pixels. */
  private @Nullable BlockParser last;

  /** The furthest frame so far, and its pixels' sub-blocks as far as they have been read. */
  private @Nullable Frame furthest;

  private @Nullable SubBlocks furthestData;
  private @Nullable Frame revisited;

  /** The file begins at the stream's position. */
  public GifFile(ImageInputStream stream, Findings findings, Limits limits) throws IOException {
    this.source = new ByteSource(stream, limits);
    this.findings = findings;
  }

  /** Sets the {@code limits} for later calls. */
  public void limitTo(Limits limits) {
    source.limitTo(limits);
  }

  public Screen screen() throws IOException {
    if (screen == null) {
      BlockParser parser = new BlockParser(source, 0, findings);
      screen = parser.screen();
      starts[0] = parser.position();
    }
    return screen;
  }

  /** The number of frames, or -1 if the end has not been reached and {@code search} is false. */
  public int count(boolean search) throws IOException {
    while (search && !complete) {
      advance();
    }
    return complete ? count : -1;
  }

  /** Parses the whole file, and returns the finding that shows frames to be lost, or null. */
  public @Nullable Finding lostFrames() throws IOException {
    count(/* search= */ true);
    return last == null ? null : last.lostFrames(count, /* searches= */ true);
  }

  /**
   * As {@link #lostFrames}, but it never waits for bytes that the file has not announced. It is
   * null until the end has been reached.
   */
  public @Nullable Finding lostFramesSoFar() throws IOException {
    return last == null ? null : last.lostFrames(count, source.lengthIsKnown());
  }

  /** Whether {@link #count} can search the file without waiting for more bytes to arrive. */
  public boolean lengthIsKnown() {
    return source.lengthIsKnown();
  }

  /**
   * Refuses a file of {@code length} bytes whose frames, each on the whole canvas, have too many
   * pixels.
   */
  public void checkPixels(long length) throws IOException {
    Dimension canvas = screen().canvas(firstFrame().descriptor());
    PixelBudget budget = new PixelBudget(source.limits(), length);
    budget.add(Allocation.product((long) canvas.width * canvas.height, count(/* search= */ true)));
    budget.check();
  }

  /** Fails a strict read if {@linkplain #lostFrames frames are lost}. */
  public void requireWhole() throws IOException {
    if (findings.strict()) {
      findings.refuseLoss(lostFrames());
    }
  }

  /** Where the blocks end, the trailer included. This parses the whole file. */
  public long end() throws IOException {
    count(/* search= */ true);
    return last == null ? starts[count] : last.position();
  }

  /** The frame at {@code index}, or null if the file has fewer. */
  public @Nullable Frame frame(int index) throws IOException {
    while (count <= index && !complete) {
      advance();
    }
    if (index >= count - 1) {
      return index < count ? furthest : null;
    }
    if (revisited == null || revisited.index() != index) {
      revisited = parseAgain(index, null);
    }
    return revisited;
  }

  /** The first frame, without which there is nothing to show. */
  public Frame firstFrame() throws IOException {
    Frame first = frame(0);
    if (first == null) {
      throw findings.error(GifRule.NO_IMAGE, starts[0], "the file ends before its first frame");
    }
    return first;
  }

  /**
   * The extensions before the frame at {@code index} or, for the index after the last, before the
   * end.
   */
  public List<Extension> extensions(int index) throws IOException {
    List<Extension> extensions = new ArrayList<>();
    if (frame(index) == null && (index > count || cutInPixels)) {
      return extensions;
    }
    long[] weight = {0};
    parseAgain(
        index,
        (label, offset, length) -> {
          String what = "the metadata of frame " + (index + 1);
          LimitChecks.check(source.limits(), Limits.Kind.METADATA_BYTES, weight[0] + length, what);
          byte[] blocks = Allocation.bytes(length, source.limits(), what);
          source.read(offset, blocks, 0, blocks.length);
          Extension extension = new Extension(label, blocks);
          weight[0] += extension.weight();
          extensions.add(extension);
        });
    return extensions;
  }

  /**
   * Begins to decode a frame.
   *
   * @param salvage whether pixels that are cut off or corrupt are reported rather than thrown
   */
  public PixelDecoder pixels(Frame frame, boolean salvage) throws IOException {
    SubBlocks data = new SubBlocks(source, frame.dataOffset() + 1);
    if (frame.index() == count - 1) {
      furthestData = data;
    }
    return new PixelDecoder(source, frame, data, findings.onPage(frame.index() + 1), salvage);
  }

  /** Copies the LZW codes of {@code frame} to {@code out}, under another {@code control}. */
  public void copy(Frame frame, Control control, BlockWriter out) throws IOException {
    SubBlocks codes = new SubBlocks(source, frame.dataOffset() + 1);
    out.frame(control, frame.descriptor(), source.at(frame.dataOffset()), codes::transferTo);
    if (!codes.skipRest()) {
      throw new IOException("the file is cut off in " + frame.name());
    }
  }

  /** The finding for a frame that has no pixels, and so cannot be an image. */
  public Finding sizeZero(Frame frame) {
    Descriptor area = frame.descriptor();
    return GifRule.FRAME_SIZE_ZERO.at(
        frame.index() + 1,
        frame.dataOffset(),
        "the frame is " + area.width() + "x" + area.height());
  }

  /** Lets the stream drop its cache of all that precedes a frame's pixels. */
  public void discardBefore(Frame frame) throws IOException {
    source.discardBefore(frame.dataOffset());
  }

  Findings findings() {
    return findings;
  }

  private @Nullable Frame parseAgain(int index, BlockParser.@Nullable ExtensionSink extensions)
      throws IOException {
    return new BlockParser(source, starts[index], Findings.IGNORED)
        .frame(screen(), index, extensions);
  }

  private void advance() throws IOException {
    Screen header = screen();
    if (furthestData != null) {
      // Faults in the pixels are reported when they are decoded.
      cutInPixels = !furthestData.skipRest();
      starts = count < starts.length ? starts : Arrays.copyOf(starts, 2 * count);
      starts[count] = furthestData.position();
    }
    BlockParser parser =
        cutInPixels ? null : new BlockParser(source, starts[count], findings.onPage(count + 1));
    Frame next = parser == null ? null : parser.frame(header, count, null);
    if (next == null) {
      last = parser;
      complete = true;
      return;
    }
    LimitChecks.check(source.limits(), Limits.Kind.PAGES, count + 1L, "the number of frames");
    furthest = next;
    furthestData = new SubBlocks(source, next.dataOffset() + 1);
    count++;
  }
}

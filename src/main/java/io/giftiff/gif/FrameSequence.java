package io.giftiff.gif;

import io.giftiff.gif.block.BlockWriter;
import io.giftiff.gif.block.ColorTable;
import io.giftiff.gif.block.Control;
import io.giftiff.gif.block.Descriptor;
import io.giftiff.gif.block.Extension;
import io.giftiff.gif.block.Screen;
import io.giftiff.gif.block.Syntax;
import io.giftiff.gif.metadata.GifImageMetadata;
import io.giftiff.lzw.LzwDialect;
import io.giftiff.lzw.LzwEncoder;
import java.awt.Dimension;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.IIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageWriteParam;
import javax.imageio.stream.ImageOutputStream;
import org.jspecify.annotations.Nullable;

/** One file that ImageIO's writer is making: frames are stored as they are given. */
final class FrameSequence {
  /** Follows the writing of a frame. */
  interface Progress {
    /** Hears the percentage done, and returns whether to go on. */
    boolean reached(float percentage);
  }

  private static final int PIXELS_PER_REPORT = 1 << 16;

  private final ImageOutputStream stream;
  private final BlockWriter blocks;
  private final boolean single;
  private final DelayClock clock = new DelayClock();
  private Screen screen;
  private long start;
  private int frames;
  private boolean loopWritten;

  /** The screen's size, grown to hold every frame so far. */
  private final Dimension extent;

  /** Writes nothing yet: the first frame fills in what the screen leaves open. */
  FrameSequence(ImageOutputStream stream, Screen screen, boolean single) {
    this.stream = stream;
    this.blocks = new BlockWriter(stream::write);
    this.screen = screen;
    this.single = single;
    this.extent = new Dimension(screen.width(), screen.height());
  }

  /** Whether a param or, if that leaves it open, the metadata asks for interlace. */
  static boolean interlaces(@Nullable ImageWriteParam param, boolean metadataDoes) {
    int mode =
        param != null && param.canWriteProgressive()
            ? param.getProgressiveMode()
            : ImageWriteParam.MODE_COPY_FROM_METADATA;
    return mode == ImageWriteParam.MODE_COPY_FROM_METADATA
        ? metadataDoes
        : mode == ImageWriteParam.MODE_DEFAULT;
  }

  int frames() {
    return frames;
  }

  void add(IIOImage image, @Nullable ImageWriteParam param, Progress progress) throws IOException {
    GifWriteParam options = GifWriteParam.of(param);
    GifImageMetadata metadata = GifImageMetadata.from(image.getMetadata());
    Descriptor given = metadata.descriptor();
    SourceArea source = SourceArea.of(image.getRenderedImage(), param);
    Syntax.checkSize(given.left() + source.width(), given.top() + source.height());
    IndexedImage indexed = IndexedImage.of(image.getRenderedImage(), source, options, metadata);
    Control control = metadata.control().withTransparentIndex(indexed.transparent());
    Duration delay = options.getDelay().orElse(null);
    if (delay != null) {
      // Without a tree, nothing else could keep a transparent frame from leaving a trail.
      boolean clears =
          image.getMetadata() == null && image.getRenderedImage().getColorModel().hasAlpha();
      control =
          control.withTiming(
              clears ? Control.RESTORE_BACKGROUND : control.disposal(), (int) clock.next(delay));
    }
    List<Extension> extensions = extensions(metadata, options);
    extent.width = Math.max(extent.width, given.left() + source.width());
    extent.height = Math.max(extent.height, given.top() + source.height());
    if (frames == 0) {
      begin(
          indexed.table(),
          given.table() != null,
          !control.equals(Control.NONE) || !extensions.isEmpty());
    }
    for (Extension extension : extensions) {
      blocks.extension(extension);
    }
    ColorTable global = screen.table();
    boolean shares = global != null && Arrays.equals(global.colors(), indexed.table().colors());
    Descriptor area =
        new Descriptor(
            given.left(),
            given.top(),
            source.width(),
            source.height(),
            interlaces(param, given.interlaced()),
            shares ? null : indexed.table());
    int codeSize = BlockWriter.codeSize(indexed.table().bits());
    blocks.frame(
        control, area, codeSize, out -> encode(indexed.indexes(), area, codeSize, out, progress));
    blocks.drain();
    frames++;
  }

  /** Writes the trailer, and enlarges the screen if a later frame has outgrown it. */
  void end() throws IOException {
    if (frames == 0) {
      throw new IIOException("a GIF needs at least one frame");
    }
    blocks.trailer();
    long sizeAt = start + BlockWriter.SCREEN_SIZE_OFFSET;
    if (!extent.equals(new Dimension(screen.width(), screen.height()))
        && sizeAt >= stream.getFlushedPosition()) {
      long end = stream.getStreamPosition();
      stream.seek(sizeAt);
      stream.write(
          ByteBuffer.allocate(4)
              .order(ByteOrder.LITTLE_ENDIAN)
              .putChar((char) extent.width)
              .putChar((char) extent.height)
              .array());
      stream.seek(end);
    }
  }

  private List<Extension> extensions(GifImageMetadata metadata, GifWriteParam options) {
    List<Extension> extensions = new ArrayList<>(metadata.extensions());
    if (options.getLoopCount().isPresent()) {
      extensions.removeIf(extension -> extension.loopCount().isPresent());
      if (!loopWritten) {
        extensions.add(0, Extension.loop(options.getLoopCount().getAsInt()));
      }
      loopWritten = true;
    }
    return extensions;
  }

  private void begin(ColorTable first, boolean firstIsLocal, boolean extended) throws IOException {
    start = stream.getStreamPosition();
    screen =
        new Screen(
            single && !extended ? screen.version() : Screen.VERSION_89A,
            extent.width,
            extent.height,
            screen.colorResolution() == 0 ? Byte.SIZE : screen.colorResolution(),
            screen.background(),
            screen.aspect(),
            screen.table() != null || single && firstIsLocal ? screen.table() : first);
    blocks.screen(screen);
  }

  private static void encode(
      byte[] indexes, Descriptor area, int codeSize, OutputStream out, Progress progress)
      throws IOException {
    int width = area.width();
    int band = area.interlaced() ? 1 : PIXELS_PER_REPORT / width;
    try (LzwEncoder encoder = new LzwEncoder(LzwDialect.gif(codeSize), out)) {
      for (int row = 0;
          row < area.height() && progress.reached(100f * row / area.height());
          row += band) {
        encoder.write(
            indexes, area.rowAt(row) * width, Math.min(band, area.height() - row) * width);
      }
      encoder.finish();
    }
  }
}

package io.giftiff.gif.imageio;

import io.giftiff.gif.GifWriteParam;
import io.giftiff.gif.block.BlockWriter;
import io.giftiff.gif.block.ColorTable;
import io.giftiff.gif.block.Control;
import io.giftiff.gif.block.Descriptor;
import io.giftiff.gif.block.Extension;
import io.giftiff.gif.block.Screen;
import io.giftiff.gif.block.Syntax;
import io.giftiff.gif.encode.SourceArea;
import io.giftiff.gif.encode.Ticks;
import java.awt.Dimension;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageWriteParam;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.stream.ImageOutputStream;
import org.jspecify.annotations.Nullable;

/** One file that ImageIO's writer is making: frames are stored as they are given. */
final class FrameSequence {
  /** Follows the writing, and hears of what the caller asked for and did not get. */
  interface Listener {
    /**
     * Hears the {@code share} of a frame that is done, from 0 to 1, and returns whether to go on.
     */
    boolean reached(float share);

    /** Hears a {@code message} about a setting that is overruled without harm. */
    void warn(int frame, String message);

    /** Hears a {@code message} about something that the file lacks or misplays. */
    void warnOfLoss(int frame, String message);
  }

  private final ImageOutputStream stream;
  private final BlockWriter blocks;
  private final Listener listener;

  /** Whether the file is written in one call, rather than frame by frame. */
  private final boolean still;

  private final Screen givenScreen;
  private Screen screen;
  private long start;
  private int frames;

  /** The sum of the params' delays so far, which is rounded as a whole so that it never drifts. */
  private Duration elapsed = Duration.ZERO;

  private boolean loopWritten;

  /** The screen's size. A side that the caller left open grows to hold every frame so far. */
  private final Dimension extent;

  /**
   * Writes nothing yet, since the first frame supplies the fields that {@code screen} leaves unset.
   */
  FrameSequence(ImageOutputStream stream, Screen screen, boolean still, Listener listener) {
    this.stream = stream;
    this.blocks = new BlockWriter(stream);
    this.givenScreen = screen;
    this.screen = screen;
    this.still = still;
    this.listener = listener;
    this.extent = new Dimension(screen.width(), screen.height());
  }

  /** This sequence if it writes to {@code output}, or else a new one there with the same screen. */
  FrameSequence continuedOn(ImageOutputStream output) {
    return output.equals(stream) ? this : new FrameSequence(output, givenScreen, still, listener);
  }

  int frames() {
    return frames;
  }

  void add(RenderedImage image, @Nullable IIOMetadata tree, @Nullable ImageWriteParam param)
      throws IOException {
    GifWriteParam options = param instanceof GifWriteParam ours ? ours : new GifWriteParam();
    GifImageMetadata metadata = GifImageMetadata.from(tree).adoptInterlace(param);
    Descriptor given = metadata.descriptor();
    SourceArea source = SourceArea.of(image, param);
    Descriptor area =
        new Descriptor(
            given.left(), given.top(), source.width(), source.height(), given.interlaced(), null);
    Syntax.checkSize(area.right(), area.bottom());
    IndexedImage indexed = IndexedImage.of(image, source, options, metadata);
    warnOfIgnored(metadata, indexed, image.getColorModel().hasAlpha(), param);
    Control control = metadata.control().withTransparentIndex(indexed.transparent());
    Duration delay = options.getDelay().orElse(null);
    if (delay != null) {
      // Without metadata, nothing else could keep a transparent frame from leaving a trail.
      boolean clears = tree == null && image.getColorModel().hasAlpha();
      control =
          control.withTiming(
              clears ? Control.RESTORE_BACKGROUND : control.disposal(), ticks(delay));
    }
    List<Extension> extensions = extensions(metadata, options);
    cover(area.right(), area.bottom());
    if (frames == 0) {
      boolean fits87a = still && !control.hasEffect() && extensions.isEmpty();
      // As in the JDK, a still that comes with metadata has a local table.
      boolean staysLocal = still && tree != null;
      begin(fits87a ? screen.version() : Screen.VERSION_89A, staysLocal ? null : indexed.table());
    }
    blocks.extensions(extensions);
    ColorTable global = screen.table();
    boolean shares = global != null && Arrays.equals(global.colors(), indexed.table().colors());
    int codeSize = BlockWriter.codeSize(indexed.table().bits());
    blocks.frame(
        control,
        area.withTable(shares ? null : indexed.table()),
        codeSize,
        new PixelEncoder(indexed.indexes(), area, codeSize, options.getParallelism(), listener));
    blocks.drain();
    frames++;
  }

  /** Ends a file that has a frame, and enlarges the screen if a later frame has outgrown it. */
  void end() throws IOException {
    if (frames == 0) {
      return;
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

  /** The stored form of the next frame's {@code delay}. No frame is dropped here. */
  private int ticks(Duration delay) {
    long before = Ticks.nearest(elapsed);
    elapsed = elapsed.plus(delay);
    int ticks = (int) (Ticks.nearest(elapsed) - before);
    if (!still && ticks < Ticks.SHORTEST && !Ticks.isSlowedValue(delay)) {
      listener.warnOfLoss(frames, Ticks.PLAYS_SLOWLY);
    }
    return ticks;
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

  private void warnOfIgnored(
      GifImageMetadata metadata,
      IndexedImage indexed,
      boolean hasAlpha,
      @Nullable ImageWriteParam param) {
    ColorTable table = metadata.descriptor().table();
    if (table != null && !Arrays.equals(table.colors(), indexed.table().padded(table.size()))) {
      listener.warn(frames, "the metadata's colour table is ignored: the image is given a palette");
    }
    int transparent = metadata.control().transparentIndex();
    if (transparent != Control.OPAQUE && transparent != indexed.transparent()) {
      String message = "the metadata's transparent index is ignored: the image's own alpha counts";
      if (hasAlpha) {
        listener.warn(frames, message);
      } else {
        listener.warnOfLoss(frames, message);
      }
    }
    if (param != null && param.getDestinationType() != null) {
      listener.warn(frames, "the destination type is ignored: a GIF is always indexed");
    }
  }

  /**
   * Grows the screen to reach {@code right} and {@code bottom}, on each side that the caller has
   * not set.
   */
  private void cover(int right, int bottom) {
    extent.setSize(
        givenScreen.width() > 0 ? extent.width : Math.max(extent.width, right),
        givenScreen.height() > 0 ? extent.height : Math.max(extent.height, bottom));
    if (right > extent.width || bottom > extent.height) {
      listener.warnOfLoss(
          frames, "the frame passes the edge of the logical screen, and will be cut off");
    }
  }

  /** Writes the header. The table {@code first} becomes the global one if the screen has none. */
  private void begin(String version, @Nullable ColorTable first) throws IOException {
    if (!version.equals(screen.version())) {
      listener.warn(0, "the version is 89a, which sequences and extensions need, and not 87a");
    }
    start = stream.getStreamPosition();
    screen =
        new Screen(
            version,
            extent.width,
            extent.height,
            screen.colorResolution() == 0 ? Byte.SIZE : screen.colorResolution(),
            screen.background(),
            screen.aspect(),
            screen.table() != null ? screen.table() : first);
    blocks.screen(screen);
  }
}

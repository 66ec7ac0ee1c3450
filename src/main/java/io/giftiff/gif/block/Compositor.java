package io.giftiff.gif.block;

import io.giftiff.color.ColorIndex;
import io.giftiff.color.Rgb;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.Interruption;
import io.giftiff.plugin.support.LimitChecks;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.Arrays;
import javax.imageio.ImageTypeSpecifier;
import org.jspecify.annotations.Nullable;

/**
 * Draws a file's frames in order as browsers do. The canvas starts transparent and "restore to
 * background" clears it again: the background colour is never painted.
 */
public final class Compositor {
  private final GifFile file;
  private final Limits limits;
  private final boolean salvage;
  private final Rectangle bounds;
  private final BufferedImage image;
  private final int[] canvas;

  /**
   * The canvas under a frame whose disposal is "restore to previous". It has the canvas's size, and
   * is allocated when first needed.
   */
  private int[] saved = {};

  private @Nullable Frame shown;

  /** Begins with a transparent canvas, if the limits allow it. */
  public Compositor(GifFile file, Limits limits, boolean salvage) throws IOException {
    this.file = file;
    this.limits = limits;
    this.salvage = salvage;
    Frame first = file.firstFrame();
    this.bounds = new Rectangle(file.screen().canvas(first.descriptor()));
    if (bounds.isEmpty()) {
      throw new FormatException(file.sizeZero(first));
    }
    this.image = blankImage();
    this.canvas = pixelsOf(image);
  }

  public int width() {
    return bounds.width;
  }

  public int height() {
    return bounds.height;
  }

  /** The index of the frame that {@link #drawNext} draws. */
  public int nextIndex() {
    return shown == null ? 0 : shown.index() + 1;
  }

  /**
   * Whether it has not passed {@code frame}, and was made with {@code limits} and {@code salvage}.
   */
  public boolean canReach(Frame frame, Limits limits, boolean salvage) {
    return nextIndex() <= frame.index() + 1
        && this.limits.equals(limits)
        && this.salvage == salvage;
  }

  /** Draws the next frame and returns it, or null at the end. A failed frame counts as drawn. */
  public @Nullable Frame drawNext() throws IOException {
    Interruption.checkOperation();
    Frame frame = file.frame(nextIndex());
    if (frame == null) {
      return null;
    }
    LimitChecks.check(
        limits, Limits.Kind.COMPOSITED_PIXELS, (frame.index() + 1L) * canvas.length, frame.name());
    if (frame.control().restoresPrevious() && saved.length == 0) {
      saved = pixelsOf(blankImage());
    }
    if (shown != null) {
      dispose(shown);
    }
    shown = frame;
    if (frame.control().restoresPrevious()) {
      copy(canvas, saved, visible(frame));
    }
    draw(frame);
    return frame;
  }

  /** The canvas itself, whose pixels are opaque ARGB or 0. */
  public int[] canvas() {
    return canvas;
  }

  /** The canvas itself, as the raster of a {@code TYPE_INT_ARGB} image. */
  public Raster raster() {
    return image.getRaster();
  }

  /** A copy of the canvas. */
  public BufferedImage snapshot() throws IOException {
    BufferedImage copy = blankImage();
    System.arraycopy(canvas, 0, pixelsOf(copy), 0, canvas.length);
    return copy;
  }

  private void draw(Frame frame) throws IOException {
    Descriptor area = frame.descriptor();
    if (area.width() == 0 || area.height() == 0) {
      file.findings().listener().accept(file.sizeZero(frame));
      return;
    }
    int[] palette = frame.table().padded(ColorIndex.MOST);
    if (frame.control().transparent()) {
      palette[frame.control().index()] = Rgb.CLEAR;
    }
    try (PixelDecoder decoder = file.pixels(frame, salvage)) {
      decoder.readRows(
          (stored, indexes, offset, length) -> {
            Interruption.checkOperation();
            int y = area.top() + area.rowAt(stored);
            int count = y < bounds.height ? Math.min(length, bounds.width - area.left()) : 0;
            int to = y * bounds.width + area.left();
            for (int x = 0; x < count; x++) {
              int color = palette[indexes[offset + x] & 0xff];
              // An opaque colour has its sign bit set.
              canvas[to + x] = color < 0 ? color : canvas[to + x];
            }
            return true;
          });
    }
  }

  private void dispose(Frame frame) {
    Rectangle area = visible(frame);
    if (frame.control().restoresPrevious()) {
      copy(saved, canvas, area);
    } else if (frame.control().disposal() == Control.RESTORE_BACKGROUND) {
      for (int y = area.y; y < area.y + area.height; y++) {
        int start = y * bounds.width + area.x;
        Arrays.fill(canvas, start, start + area.width, Rgb.CLEAR);
      }
    }
  }

  private void copy(int[] from, int[] to, Rectangle area) {
    for (int y = area.y; y < area.y + area.height; y++) {
      int start = y * bounds.width + area.x;
      System.arraycopy(from, start, to, start, area.width);
    }
  }

  private Rectangle visible(Frame frame) {
    Descriptor area = frame.descriptor();
    Rectangle visible =
        bounds.intersection(new Rectangle(area.left(), area.top(), area.width(), area.height()));
    return visible.isEmpty() ? new Rectangle() : visible;
  }

  private BufferedImage blankImage() throws LimitException {
    return Allocation.image(
        ImageTypeSpecifier.createFromBufferedImageType(BufferedImage.TYPE_INT_ARGB),
        bounds.width,
        bounds.height,
        limits,
        "the canvas");
  }

  private static int[] pixelsOf(BufferedImage image) {
    return ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
  }
}

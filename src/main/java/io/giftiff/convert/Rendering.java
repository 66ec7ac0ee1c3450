package io.giftiff.convert;

import io.giftiff.format.Selection;
import io.giftiff.picture.Band;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Render;
import io.giftiff.picture.Step;
import io.giftiff.picture.ToSrgb;
import io.giftiff.picture.Upright;
import io.giftiff.plugin.support.Allocation;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBufferInt;
import java.awt.image.DirectColorModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes the first picture of a conversion as an upright sRGB image. */
final class Rendering implements Destination {
  private static final ColorModel ARGB = ColorModel.getRGBdefault();
  private static final int[] RGB_MASKS = {0xff0000, 0xff00, 0xff};

  private @Nullable BufferedImage image;
  private boolean opaque = true;
  private int filled;

  BufferedImage image() {
    return Objects.requireNonNull(image);
  }

  @Override
  public boolean joins() {
    return true;
  }

  @Override
  public boolean isFull() {
    return image != null;
  }

  @Override
  public void add(Picture given, int input, Selection selection, int position, Step.Context context)
      throws IOException {
    Picture picture = context.apply(given, List.of(new Upright(), Render.FULL_8, new ToSrgb()));
    int width = picture.width();
    int height = picture.height();
    WritableRaster raster =
        Allocation.raster(
            ARGB.createCompatibleSampleModel(1, 1),
            width,
            height,
            context.limits(),
            "the rendered image");
    DataBufferInt buffer = (DataBufferInt) raster.getDataBuffer();
    picture.scan(picture.bandRows(), band -> append(band, buffer.getData()));
    // The JDK's BMP and JPEG writers refuse an alpha channel, even one that is opaque throughout.
    image =
        opaque
            ? Allocation.image(
                new DirectColorModel(24, RGB_MASKS[0], RGB_MASKS[1], RGB_MASKS[2]),
                Raster.createPackedRaster(buffer, width, height, width, RGB_MASKS, null))
            : Allocation.image(ARGB, raster);
  }

  /**
   * Appends {@code band} to {@code argb}. Gray becomes RGB, because Java takes its gray types for
   * linear light.
   */
  private void append(Band band, int[] argb) {
    byte[] samples = band.bytes();
    PixelFormat format = band.format();
    int channels = format.channels();
    int next = format.isGray() ? 0 : 1;
    boolean hasAlpha = format.hasAlphaChannel();
    for (int at = 0, end = band.pixelCount() * channels; at < end; at += channels) {
      int alpha = hasAlpha ? samples[at + channels - 1] & 0xff : 0xff;
      opaque &= alpha == 0xff;
      argb[filled++] =
          alpha << 24
              | (samples[at] & 0xff) << 16
              | (samples[at + next] & 0xff) << 8
              | samples[at + 2 * next] & 0xff;
    }
  }
}

package io.giftiff.color;

import java.awt.Rectangle;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DirectColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.awt.image.SampleModel;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * Reads the rows of any image as 8-bit sRGB with straight alpha, packed like {@link
 * BufferedImage#getRGB}. Gray keeps its levels: Java takes gray to be linear and would brighten it,
 * though no file format means that. It is not thread-safe.
 */
public final class ArgbRows {
  /** Packs one row of a raster as ARGB. */
  private interface Converter {
    void convert(Raster raster, int y, int[] row);
  }

  private final Rectangle bounds;
  private final IntFunction<Raster> rasterOfRow;
  private final ColorModel model;
  private final int bands;
  private final Converter converter;
  private final int[] row;

  private ArgbRows(
      Rectangle bounds, IntFunction<Raster> rasterOfRow, ColorModel model, SampleModel layout) {
    this.bounds = bounds;
    this.rasterOfRow = rasterOfRow;
    this.model = model;
    this.bands = layout.getNumBands();
    this.row = new int[bounds.width];
    this.converter = converter(layout);
  }

  /** Reads an image, which must have a colour model. */
  public static ArgbRows of(RenderedImage image) {
    if (image instanceof BufferedImage buffered) {
      return of(buffered.getRaster(), buffered.getColorModel());
    }
    if (image.getColorModel() == null) {
      throw new IllegalArgumentException("the image has no colour model");
    }
    Rectangle bounds =
        new Rectangle(image.getMinX(), image.getMinY(), image.getWidth(), image.getHeight());
    return new ArgbRows(
        bounds,
        y -> image.getData(new Rectangle(bounds.x, y, bounds.width, 1)),
        image.getColorModel(),
        image.getSampleModel());
  }

  /** Reads the samples of {@code raster} as {@code model} interprets them. */
  public static ArgbRows of(Raster raster, ColorModel model) {
    return new ArgbRows(raster.getBounds(), y -> raster, model, raster.getSampleModel());
  }

  public int width() {
    return bounds.width;
  }

  public int height() {
    return bounds.height;
  }

  /** Reads {@link #width} pixels. The top row is 0, wherever the image's origin lies. */
  public void read(int y, int[] out, int offset) {
    converter.convert(rasterOfRow.apply(bounds.y + y), bounds.y + y, row);
    System.arraycopy(row, 0, out, offset, row.length);
  }

  /** Reads every row into a new array. */
  public int[] readAll() {
    int[] pixels = new int[Math.multiplyExact(width(), height())];
    for (int y = 0; y < height(); y++) {
      read(y, pixels, y * width());
    }
    return pixels;
  }

  private Converter converter(SampleModel layout) {
    int type = layout.getTransferType();
    boolean gray = model.getColorSpace().getType() == ColorSpace.TYPE_GRAY;
    if (model instanceof IndexColorModel palette && bands == 1) {
      return indexes(palette);
    }
    if (model instanceof DirectColorModel direct && isPackedLikeArgb(direct)) {
      return this::copyPacked;
    }
    if (model.getClass() == ComponentColorModel.class
        && (gray || model.getColorSpace().isCS_sRGB())) {
      if (type == DataBuffer.TYPE_BYTE
          && Arrays.stream(model.getComponentSize()).allMatch(bits -> bits == Byte.SIZE)) {
        return bytes();
      }
      boolean unsigned = type <= DataBuffer.TYPE_USHORT || type == DataBuffer.TYPE_INT;
      return unsigned ? integers() : this::normalize;
    }
    return gray && model instanceof ComponentColorModel ? this::normalize : this::askModel;
  }

  private static boolean isPackedLikeArgb(DirectColorModel model) {
    return model.getColorSpace().isCS_sRGB()
        && model.getTransferType() == DataBuffer.TYPE_INT
        && !model.isAlphaPremultiplied()
        && model.getRedMask() == 0xff0000
        && model.getGreenMask() == 0xff00
        && model.getBlueMask() == 0xff
        && (model.getAlphaMask() == 0 || model.getAlphaMask() == 0xff000000);
  }

  private Converter indexes(IndexColorModel palette) {
    int[] colors = new int[palette.getMapSize()];
    palette.getRGBs(colors);
    return (raster, y, out) -> {
      raster.getPixels(bounds.x, y, out.length, 1, out);
      for (int x = 0; x < out.length; x++) {
        out[x] = out[x] < colors.length ? colors[out[x]] : palette.getRGB(out[x]);
      }
    };
  }

  private void copyPacked(Raster raster, int y, int[] out) {
    raster.getDataElements(bounds.x, y, out.length, 1, out);
    int opaque = model.hasAlpha() ? 0 : Rgb.OPAQUE;
    for (int x = 0; x < out.length; x++) {
      out[x] |= opaque;
    }
  }

  private Converter bytes() {
    if (model.isAlphaPremultiplied()) {
      return integers();
    }
    byte[] samples = new byte[row.length * bands];
    // The step from red to green to blue is 0 for gray, whose one sample serves all three.
    int step = model.getNumColorComponents() / 3;
    int alpha = model.getNumComponents() - 1;
    int opaque = model.hasAlpha() ? 0 : Rgb.OPAQUE;
    return (raster, y, out) -> {
      raster.getDataElements(bounds.x, y, out.length, 1, samples);
      for (int x = 0, at = 0; x < out.length; x++, at += bands) {
        out[x] =
            opaque
                | samples[at + alpha] << 24
                | (samples[at] & 0xff) << 16
                | (samples[at + step] & 0xff) << 8
                | samples[at + 2 * step] & 0xff;
      }
    };
  }

  private Converter integers() {
    int[] samples = new int[row.length * bands];
    float[] levels = new float[model.getNumComponents()];
    double[] scales =
        Arrays.stream(model.getComponentSize())
            .mapToDouble(bits -> SampleScale.unsigned(bits).level(1))
            .toArray();
    return (raster, y, out) -> {
      raster.getPixels(bounds.x, y, out.length, 1, samples);
      for (int x = 0; x < out.length; x++) {
        for (int band = 0; band < levels.length; band++) {
          levels[band] = (float) (Integer.toUnsignedLong(samples[x * bands + band]) * scales[band]);
        }
        float alpha = model.isAlphaPremultiplied() ? levels[levels.length - 1] : 1;
        out[x] = pack(levels, alpha == 0 ? 0 : 1 / alpha);
      }
    };
  }

  private void normalize(Raster raster, int y, int[] out) {
    float[] levels = new float[Math.max(bands, model.getNumComponents())];
    Object pixel = null;
    for (int x = 0; x < out.length; x++) {
      pixel = raster.getDataElements(bounds.x + x, y, pixel);
      out[x] = pack(model.getNormalizedComponents(pixel, levels, 0), 1);
    }
  }

  private void askModel(Raster raster, int y, int[] out) {
    Object pixel = null;
    for (int x = 0; x < out.length; x++) {
      pixel = raster.getDataElements(bounds.x + x, y, pixel);
      out[x] = model.getRGB(pixel);
    }
  }

  /**
   * Packs gray or RGB {@code levels} from 0 to 1, times {@code gain}, and their alpha if the model
   * has one.
   */
  private int pack(float[] levels, float gain) {
    int colors = model.getNumColorComponents();
    return (model.hasAlpha() ? toByte(levels[colors]) : 0xff) << 24
        | toByte(levels[0] * gain) << 16
        | toByte(levels[colors / 3] * gain) << 8
        | toByte(levels[colors - 1] * gain);
  }

  private static int toByte(float level) {
    return Rgb.clamp(Math.round(level * 255));
  }
}

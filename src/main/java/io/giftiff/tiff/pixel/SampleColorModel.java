package io.giftiff.tiff.pixel;

import io.giftiff.color.Rgb;
import io.giftiff.color.SampleScale;
import io.giftiff.picture.NumberKind;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Samples;
import java.awt.Color;
import java.awt.color.ColorSpace;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.ComponentSampleModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.SampleModel;
import java.awt.image.WritableRaster;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Shows the samples that Java's own models cannot: odd depths, signed and 32-bit integers, floats
 * beyond 0 to 1, and bands that are neither colour nor alpha. It clamps what it shows, never what
 * the raster holds. Gray without a profile shows at its stored level.
 */
public final class SampleColorModel extends ComponentColorModel {
  private final Samples samples;
  private final int colors;
  private final int alpha;
  private final boolean plainGray;
  private final boolean plainFloats;
  private final boolean srgb;
  private final SampleScale[] scales;

  static ColorModel of(ColorSpace space, Samples samples) {
    return new SampleColorModel(space, samples);
  }

  private SampleColorModel(ColorSpace space, Samples samples) {
    super(
        space,
        componentBits(space, samples),
        samples.alpha() >= 0,
        samples.isPremultiplied(),
        samples.alpha() >= 0 ? TRANSLUCENT : OPAQUE,
        Storage.shownType(samples));
    this.samples = samples;
    this.colors = space.getNumComponents();
    this.alpha = samples.alpha();
    this.plainGray = space.equals(ColorSpace.getInstance(ColorSpace.CS_GRAY));
    this.plainFloats =
        plainGray
            && alpha < 0
            && transferType == DataBuffer.TYPE_FLOAT
            && samples.photometric() != Photometric.WHITE_IS_ZERO;
    this.srgb = space.isCS_sRGB();
    this.scales = new SampleScale[Math.max(colors, alpha + 1)];
    Arrays.setAll(scales, band -> scaleOf(samples, band));
  }

  /**
   * Signed alpha starts at 0. It is GDAL's, which writes 255 for opaque in types of over 16 bits.
   */
  private static SampleScale scaleOf(Samples samples, int band) {
    int depth = samples.bits()[band];
    return switch (samples.format()) {
      case FLOAT -> SampleScale.FLOAT;
      case UNSIGNED -> SampleScale.unsigned(depth);
      case SIGNED ->
          band == samples.alpha()
              ? SampleScale.unsigned(depth > Short.SIZE ? Byte.SIZE : Math.max(1, depth - 1))
              : SampleScale.signed(depth);
    };
  }

  private static int[] componentBits(ColorSpace space, Samples samples) {
    int[] bits =
        Arrays.copyOf(samples.bits(), space.getNumComponents() + (samples.alpha() >= 0 ? 1 : 0));
    if (samples.alpha() >= 0) {
      bits[bits.length - 1] = samples.bits()[samples.alpha()];
    }
    return bits;
  }

  /** How the raster's samples were stored, so that they can be stored so again. */
  public Samples samples() {
    return samples;
  }

  /** Counts extra bands too, because callers size their rows by it. Alpha must stay the last. */
  @Override
  public int getNumComponents() {
    return hasAlpha() ? super.getNumComponents() : samples.count();
  }

  @Override
  public float[] getNormalizedComponents(Object pixel, float @Nullable [] into, int offset) {
    float[] components = into != null ? into : new float[offset + getNumComponents()];
    float opacity = alpha < 0 ? 1 : level(pixel, alpha);
    for (int i = 0; i < colors; i++) {
      components[offset + i] = color(pixel, i, opacity);
    }
    if (alpha >= 0) {
      components[offset + colors] = opacity;
    }
    return components;
  }

  private float color(Object pixel, int band, float opacity) {
    float stored = level(pixel, band);
    float level = isAlphaPremultiplied() && opacity > 0 ? Math.min(1, stored / opacity) : stored;
    return samples.photometric() == Photometric.WHITE_IS_ZERO ? 1 - level : level;
  }

  private float level(Object pixel, int band) {
    return (float) SampleScale.clamp(scales[band].level(valueOf(pixel, band)));
  }

  private double valueOf(Object pixel, int band) {
    if (pixel instanceof float[] floats) {
      return floats[band];
    } else if (pixel instanceof double[] doubles) {
      return doubles[band];
    }
    long value = integerOf(pixel, band);
    return (double)
        (samples.format() == NumberKind.SIGNED ? value : value & (long) scales[band].highest());
  }

  private static int integerOf(Object pixel, int band) {
    if (pixel instanceof int[] ints) {
      return ints[band];
    }
    return pixel instanceof short[] shorts ? shorts[band] : ((byte[]) pixel)[band];
  }

  @Override
  public Object getDataElements(float[] components, int offset, @Nullable Object pixel) {
    WritableRaster one = createCompatibleWritableRaster(1, 1);
    float opacity = alpha < 0 ? 1 : components[offset + colors];
    for (int i = 0; i < colors; i++) {
      float level =
          samples.photometric() == Photometric.WHITE_IS_ZERO
              ? 1 - components[offset + i]
              : components[offset + i];
      setLevel(one, i, isAlphaPremultiplied() ? level * opacity : level);
    }
    if (alpha >= 0) {
      setLevel(one, alpha, opacity);
    }
    return one.getDataElements(0, 0, pixel);
  }

  private void setLevel(WritableRaster one, int band, float level) {
    double sample = scales[band].sample(level);
    if (samples.format() == NumberKind.FLOAT || samples.areLongs()) {
      one.setSample(0, 0, band, sample);
    } else {
      // The cast wraps an unsigned 32-bit sample round, as the raster holds it.
      one.setSample(0, 0, band, (int) Math.round(sample));
    }
  }

  @Override
  public Object getDataElements(int argb, @Nullable Object pixel) {
    float[] rgb = new Color(argb).getRGBColorComponents(null);
    float[] components = Arrays.copyOf(fromRgb(rgb), colors + 1);
    components[colors] = (argb >>> 24) / 255f;
    return getDataElements(components, 0, pixel);
  }

  private float[] fromRgb(float[] rgb) {
    if (plainGray) {
      return new float[] {(float) YCbCr.luma(rgb[0], rgb[1], rgb[2])};
    }
    return srgb ? rgb : getColorSpace().fromRGB(rgb);
  }

  @Override
  public int getRGB(Object pixel) {
    if (plainFloats) {
      // Drawing calls this for each pixel, so the commonest case, float gray, has a fast path.
      float level = ((float[]) pixel)[0];
      return Rgb.OPAQUE | (level >= 1 ? 0xff : level > 0 ? toByte(level) : 0) * 0x010101;
    }
    float opacity = alpha < 0 ? 1 : level(pixel, alpha);
    int argb = toByte(opacity) << 24;
    if (plainGray) {
      return argb | toByte(color(pixel, 0, opacity)) * 0x010101;
    }
    if (srgb) {
      return argb
          | toByte(color(pixel, 0, opacity)) << 16
          | toByte(color(pixel, 1, opacity)) << 8
          | toByte(color(pixel, 2, opacity));
    }
    float[] rgb = getColorSpace().toRGB(getNormalizedComponents(pixel, null, 0));
    return argb | toByte(rgb[0]) << 16 | toByte(rgb[1]) << 8 | toByte(rgb[2]);
  }

  private static int toByte(float level) {
    return (int) (255 * level + 0.5f);
  }

  @Override
  public int getAlpha(Object pixel) {
    return getRGB(pixel) >>> 24;
  }

  @Override
  public int getRed(Object pixel) {
    return getRGB(pixel) >> 16 & 0xff;
  }

  @Override
  public int getGreen(Object pixel) {
    return getRGB(pixel) >> 8 & 0xff;
  }

  @Override
  public int getBlue(Object pixel) {
    return getRGB(pixel) & 0xff;
  }

  @Override
  public boolean isCompatibleRaster(Raster raster) {
    return isCompatibleSampleModel(raster.getSampleModel());
  }

  @Override
  public boolean isCompatibleSampleModel(SampleModel model) {
    return (model instanceof ComponentSampleModel || model instanceof NarrowSampleModel)
        && model.getNumBands() == samples.count()
        && model.getTransferType() == transferType;
  }

  @Override
  public SampleModel createCompatibleSampleModel(int width, int height) {
    SampleModel model = Storage.interleaved(transferType, width, height, samples.count());
    if (transferType == DataBuffer.TYPE_SHORT && samples.depth() < Short.SIZE) {
      return SignedSampleModel.of(model, samples.bits(), this::unsigned);
    }
    return transferType == DataBuffer.TYPE_INT && samples.depth() <= 16
        ? new NarrowSampleModel(model, samples.bits())
        : model;
  }

  /**
   * The level that {@code sample} of {@code band} shows, as an unsigned number of the same depth.
   */
  private int unsigned(int band, int sample) {
    double level = SampleScale.clamp(scaleOf(samples, band).level(sample));
    boolean inverted = band < colors && samples.photometric() == Photometric.WHITE_IS_ZERO;
    return (int) Math.round((inverted ? 1 - level : level) * ((1 << samples.bits()[band]) - 1));
  }

  @Override
  public WritableRaster createCompatibleWritableRaster(int width, int height) {
    return Raster.createWritableRaster(createCompatibleSampleModel(width, height), null);
  }

  @Override
  public @Nullable WritableRaster getAlphaRaster(WritableRaster raster) {
    return alpha < 0
        ? null
        : raster.createWritableChild(
            raster.getMinX(),
            raster.getMinY(),
            raster.getWidth(),
            raster.getHeight(),
            raster.getMinX(),
            raster.getMinY(),
            new int[] {alpha});
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SampleColorModel model
        && super.equals(other)
        && model.samples.photometric() == samples.photometric()
        && model.samples.format() == samples.format()
        && Arrays.equals(model.samples.bits(), samples.bits())
        && model.alpha == alpha;
  }

  @Override
  public int hashCode() {
    return 31 * super.hashCode() + Arrays.hashCode(samples.bits());
  }
}

package io.giftiff.tiff.write;

import io.giftiff.plugin.support.Region;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.Field;
import io.giftiff.tiff.directory.FieldType;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Photometric;
import io.giftiff.tiff.directory.Samples;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.pixel.Palettes;
import io.giftiff.tiff.pixel.Profiles;
import io.giftiff.tiff.pixel.SampleColorModel;
import io.giftiff.tiff.pixel.Storage;
import java.awt.Rectangle;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferInt;
import java.awt.image.DirectColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.awt.image.SampleModel;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.imageio.ImageWriteParam;
import org.jspecify.annotations.Nullable;

/** Finds the TIFF samples that hold an image exactly, or failing that its 8-bit RGB. */
public final class ImageContent {
  /**
   * How one type of image is stored.
   *
   * @param viaRgb whether its pixels go through the colour model, not its samples as they are
   */
  public record Form(Samples samples, Fields colorFields, boolean viaRgb) {}

  private ImageContent() {}

  /** The part of an image that a param selects. */
  public static PageContent of(
      RenderedImage image, @Nullable ImageWriteParam param, Compression compression) {
    Region region =
        Region.forWriting(
            new Rectangle(image.getMinX(), image.getMinY(), image.getWidth(), image.getHeight()),
            image.getSampleModel().getNumBands(),
            param);
    int[] bands = region.sourceBands();
    Form form =
        bands == null
            ? form(image.getColorModel(), image.getSampleModel(), compression)
            : bandsAlone(image.getSampleModel(), bands);
    PageContent.Source source =
        area -> {
          Raster raster = select(pull(image, region.sourceOf(area)), region, area);
          return form.viaRgb()
              ? toRgb(raster, image.getColorModel(), form.samples().count())
              : raster;
        };
    Rectangle size = region.destination();
    return new PageContent(
        size.width, size.height, form.samples(), form.colorFields(), image.getTileHeight(), source);
  }

  /** The part of a bare raster that a param selects. */
  public static PageContent of(Raster raster, @Nullable ImageWriteParam param) {
    Region region = Region.forWriting(raster.getBounds(), raster.getNumBands(), param);
    int[] bands =
        Objects.requireNonNullElse(
            region.sourceBands(), IntStream.range(0, raster.getNumBands()).toArray());
    Rectangle size = region.destination();
    return new PageContent(
        size.width,
        size.height,
        bandsAlone(raster.getSampleModel(), bands).samples(),
        new Fields(),
        size.height,
        area -> select(raster, region, area));
  }

  /** The form for a type of image. */
  public static Form form(@Nullable ColorModel colors, SampleModel model, Compression compression) {
    if (colors == null) {
      return bandsAlone(model, IntStream.range(0, model.getNumBands()).toArray());
    }
    Form exact =
        colors instanceof IndexColorModel palette
            ? indexed(palette, model)
            : components(colors, model);
    boolean fits =
        exact != null
            && (compression != Compression.JPEG
                || exact.samples().photometric() != Photometric.PALETTE
                    && (exact.samples().areUnsigned(8) || colors instanceof ComponentColorModel));
    if (exact != null && fits) {
      return exact;
    }
    Samples rgb =
        colors.hasAlpha()
            ? Samples.uniform(
                Photometric.RGB, Samples.Format.UNSIGNED, 4, 8, Samples.UNASSOCIATED_ALPHA)
            : Samples.uniform(Photometric.RGB, Samples.Format.UNSIGNED, 3, 8);
    return new Form(rgb, new Fields(), true);
  }

  /** A ColorMap has no alpha, so a palette with any is stored as RGBA. */
  private static @Nullable Form indexed(IndexColorModel palette, SampleModel model) {
    int size = model.getSampleSize(0);
    if (palette.hasAlpha() || size > 16 || model.getNumBands() > 1) {
      return null;
    }
    int depth =
        size > 8 && palette.getMapSize() > 256
            ? 16
            : size == 1 || size == 2 || size == 4 ? size : palette.getMapSize() == 2 ? 1 : 8;
    Photometric photometric = Palettes.classify(palette, depth);
    Fields fields =
        photometric == Photometric.PALETTE
            ? new Fields().put(Palettes.write(palette, depth))
            : new Fields();
    return new Form(Samples.uniform(photometric, Samples.Format.UNSIGNED, 1, depth), fields, false);
  }

  private static @Nullable Form components(ColorModel colors, SampleModel model) {
    Photometric photometric =
        switch (colors.getColorSpace().getType()) {
          case ColorSpace.TYPE_GRAY -> Photometric.BLACK_IS_ZERO;
          case ColorSpace.TYPE_RGB -> Photometric.RGB;
          case ColorSpace.TYPE_CMYK -> Photometric.SEPARATED;
          default -> null;
        };
    int depth = colors.getComponentSize(0);
    boolean plain =
        colors instanceof ComponentColorModel || colors instanceof DirectColorModel && depth >= 8;
    if (photometric == null || !plain || model.getNumBands() < colors.getNumComponents()) {
      return null;
    }
    Fields fields = new Fields();
    byte[] profile = Profiles.of(colors.getColorSpace());
    if (profile != null) {
      fields.put(Field.ofBytes(Tags.ICC_PROFILE, FieldType.UNDEFINED, profile));
    }
    if (colors instanceof SampleColorModel stored) {
      return new Form(stored.samples(), fields, false);
    }
    if (Arrays.stream(colors.getComponentSize()).anyMatch(bits -> bits != depth)) {
      return null;
    }
    int[] extras = new int[model.getNumBands() - photometric.colors()];
    if (colors.hasAlpha()) {
      extras[0] =
          colors.isAlphaPremultiplied() ? Samples.ASSOCIATED_ALPHA : Samples.UNASSOCIATED_ALPHA;
    }
    return new Form(
        Samples.uniform(photometric, format(model, depth), model.getNumBands(), depth, extras),
        fields,
        false);
  }

  /** Bands without a colour model are gray, or RGB if there are three or more. */
  private static Form bandsAlone(SampleModel model, int[] bands) {
    Photometric photometric = bands.length < 3 ? Photometric.BLACK_IS_ZERO : Photometric.RGB;
    int[] bits = Arrays.stream(bands).map(model::getSampleSize).toArray();
    return new Form(
        new Samples(
            photometric,
            format(model, bits[0]),
            bits,
            new int[bands.length - photometric.colors()]),
        new Fields(),
        false);
  }

  /** Shorts and whole ints are signed, as the JDK's writer has them. */
  private static Samples.Format format(SampleModel model, int depth) {
    return switch (model.getDataType()) {
      case DataBuffer.TYPE_FLOAT, DataBuffer.TYPE_DOUBLE -> Samples.Format.FLOAT;
      case DataBuffer.TYPE_SHORT -> Samples.Format.SIGNED;
      case DataBuffer.TYPE_INT ->
          depth == Integer.SIZE ? Samples.Format.SIGNED : Samples.Format.UNSIGNED;
      default -> Samples.Format.UNSIGNED;
    };
  }

  /** A raster that holds at least an area of an image, which may be decoded for the purpose. */
  public static Raster pull(RenderedImage image, Rectangle area) throws IOException {
    try {
      return image instanceof BufferedImage buffered ? buffered.getRaster() : image.getData(area);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static Raster select(Raster source, Region region, Rectangle area) {
    Rectangle from = region.sourceOf(area);
    Raster pixels =
        source.createChild(from.x, from.y, from.width, from.height, from.x, from.y, null);
    if (region.isPlainCopy()) {
      return pixels;
    }
    int[] bands = region.sourceBands();
    WritableRaster kept =
        bands == null
            ? pixels.createCompatibleWritableRaster(area)
            : Raster.createWritableRaster(
                Storage.model(bandsAlone(source.getSampleModel(), bands).samples())
                    .createCompatibleSampleModel(area.width, area.height),
                area.getLocation());
    region.place(pixels, kept);
    return kept;
  }

  private static Raster toRgb(Raster pixels, ColorModel colors, int bands) {
    int width = pixels.getWidth();
    WritableRaster rgb =
        new BufferedImage(
                width,
                pixels.getHeight(),
                bands == 4 ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB)
            .getRaster();
    int[] argb = ((DataBufferInt) rgb.getDataBuffer()).getData();
    Object pixel = null;
    for (int i = 0; i < argb.length; i++) {
      pixel =
          pixels.getDataElements(pixels.getMinX() + i % width, pixels.getMinY() + i / width, pixel);
      argb[i] = colors.getRGB(pixel);
    }
    return rgb;
  }
}

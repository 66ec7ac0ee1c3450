package io.giftiff.tiff.write;

import io.giftiff.picture.NumberKind;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Picture;
import io.giftiff.picture.RasterPixels;
import io.giftiff.picture.Samples;
import io.giftiff.plugin.support.DataBufferLong;
import io.giftiff.plugin.support.Region;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.pixel.Palettes;
import io.giftiff.tiff.pixel.Storage;
import io.giftiff.tiff.write.ImageForms.Form;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBufferInt;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.awt.image.SampleModel;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import org.jspecify.annotations.Nullable;

/** Makes pictures of Java's images and rasters, without copying their pixels. */
public final class ImagePictures {

  /**
   * The {@code region} of {@code image} as {@code samples}, by way of {@code viaRgb} if that is
   * given.
   */
  private record ImageRasters(
      RenderedImage image, Region region, @Nullable ColorModel viaRgb, Samples samples)
      implements RasterPixels.Source {
    @Override
    public Raster read(Rectangle area) throws IOException {
      Raster raster = select(pull(image, region.sourceOf(area)), region, area);
      return viaRgb == null ? raster : toRgb(raster, viaRgb, samples);
    }
  }

  private ImagePictures() {}

  /** All of {@code image}, in samples that hold it exactly if TIFF has any. */
  public static Picture of(RenderedImage image) {
    return of(image, null, Compression.NONE);
  }

  /**
   * The part of {@code image} that {@code param} selects, read as the param's destination type, in
   * samples that {@code compression} can take.
   */
  public static Picture of(
      RenderedImage image, @Nullable ImageWriteParam param, Compression compression) {
    return of(image, image.getColorModel(), param, compression);
  }

  /** The same, with the colour model {@code own} in place of the image's. */
  public static Picture of(
      RenderedImage image,
      @Nullable ColorModel own,
      @Nullable ImageWriteParam param,
      Compression compression) {
    Region region =
        Region.forWriting(
            new Rectangle(image.getMinX(), image.getMinY(), image.getWidth(), image.getHeight()),
            image.getSampleModel().getNumBands(),
            param);
    int[] bands = region.sourceBands();
    SampleModel model = keptBands(image.getSampleModel(), bands);
    ColorModel colors = colorsOf(image, own, bands, param);
    Form form =
        colors == null && bands != null
            ? someBands(own, model, bands)
            : ImageForms.of(colors, model, compression);
    RasterPixels.Source source =
        new ImageRasters(image, region, form.viaRgb() ? colors : null, form.samples());
    Picture picture = form.picture(region.destination().getSize(), image.getTileHeight(), source);
    return image instanceof BufferedImage buffered
        ? withLongs(picture, buffered.getRaster())
        : picture;
  }

  /**
   * The part of {@code raster} that {@code param} selects, as gray or RGB with any extra samples.
   */
  public static Picture of(Raster raster, @Nullable ImageWriteParam param) {
    Region region = Region.forWriting(raster.getBounds(), raster.getNumBands(), param);
    Rectangle size = region.destination();
    Form form = ImageForms.bandsAlone(keptBands(raster.getSampleModel(), region.sourceBands()));
    return withLongs(
        form.picture(size.getSize(), size.height, area -> select(raster, region, area)), raster);
  }

  /** A {@code raster} of 64-bit integers says that it holds doubles. */
  private static Picture withLongs(Picture picture, Raster raster) {
    if (!(raster.getDataBuffer() instanceof DataBufferLong longs)) {
      return picture;
    }
    NumberKind kind = longs.isSigned() ? NumberKind.SIGNED : NumberKind.UNSIGNED;
    return picture.relabelled(picture.format().samples().as(kind));
  }

  /** A picture whose {@code source} gives rasters of the image type {@code type}. */
  public static Picture of(
      ImageTypeSpecifier type,
      Dimension size,
      Compression compression,
      RasterPixels.Source source) {
    Form form = ImageForms.of(type.getColorModel(), type.getSampleModel(), compression);
    return form.picture(
        size,
        1,
        area ->
            form.viaRgb()
                ? toRgb(source.read(area), type.getColorModel(), form.samples())
                : source.read(area));
  }

  /** A picture of {@code type} and {@code size} whose samples are all zero. */
  public static Picture blank(ImageTypeSpecifier type, Dimension size, Compression compression) {
    Form form = ImageForms.of(type.getColorModel(), type.getSampleModel(), compression);
    return form.picture(size, 1, area -> newRaster(form.samples(), area));
  }

  /**
   * Whether the destination type of {@code param} describes the bands that it keeps of {@code
   * image}.
   */
  public static boolean takesDestinationType(RenderedImage image, ImageWriteParam param) {
    ImageTypeSpecifier type = param.getDestinationType();
    if (type == null) {
      return false;
    }
    SampleModel kept = keptBands(image.getSampleModel(), param.getSourceBands());
    boolean viaRgb = ImageForms.of(type.getColorModel(), kept, Compression.JPEG).viaRgb();
    return Arrays.equals(type.getSampleModel().getSampleSize(), kept.getSampleSize())
        && (!viaRgb || type.getColorModel().getTransferType() == kept.getTransferType());
  }

  /** A palette's colours without their alpha, which neither a fax nor a ColorMap has room for. */
  public static IndexColorModel opaque(IndexColorModel palette) {
    int[] colors = Palettes.colors(palette);
    return new IndexColorModel(
        palette.getPixelSize(),
        colors.length,
        colors,
        0,
        /* hasalpha= */ false,
        -1,
        palette.getTransferType());
  }

  /** A raster that holds at least {@code area} of {@code image}, which may have to decode it. */
  private static Raster pull(RenderedImage image, Rectangle area) throws IOException {
    try {
      return image instanceof BufferedImage buffered ? buffered.getRaster() : image.getData(area);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** A blank raster with the bounds {@code area} that holds {@code samples} exactly. */
  private static WritableRaster newRaster(Samples samples, Rectangle area) {
    return Raster.createWritableRaster(
        Storage.model(samples).createCompatibleSampleModel(area.width, area.height),
        area.getLocation());
  }

  /** What says the meaning of the kept bands; null if nothing does. */
  private static @Nullable ColorModel colorsOf(
      RenderedImage image,
      @Nullable ColorModel colors,
      int @Nullable [] bands,
      @Nullable ImageWriteParam param) {
    if (param != null && takesDestinationType(image, param)) {
      return param.getDestinationType().getColorModel();
    }
    boolean reordered =
        bands != null
            && colors instanceof ComponentColorModel
            && bands.length == colors.getNumComponents()
            && bands.length == image.getSampleModel().getNumBands()
            && (!colors.hasAlpha() || bands[bands.length - 1] == bands.length - 1);
    return bands == null || reordered ? colors : null;
  }

  private static SampleModel keptBands(SampleModel model, int @Nullable [] bands) {
    return bands == null ? model : model.createSubsetSampleModel(bands);
  }

  /** Chosen bands are gray or RGB, and the image's alpha stays alpha if it follows them. */
  private static Form someBands(@Nullable ColorModel colors, SampleModel kept, int[] bands) {
    Samples samples = ImageForms.bandsAlone(kept).samples();
    int last = bands.length - 1;
    boolean keepsAlpha =
        colors != null
            && colors.hasAlpha()
            && last >= samples.colors()
            && bands[last] == colors.getNumColorComponents();
    return Form.exact(
        colors != null && keepsAlpha ? ImageForms.withAlpha(samples, last, colors) : samples, null);
  }

  private static Raster select(Raster source, Region region, Rectangle area) {
    Rectangle from = region.sourceOf(area);
    Raster pixels =
        source.createChild(from.x, from.y, from.width, from.height, from.x, from.y, null);
    if (region.isPlainCopy()) {
      return pixels;
    }
    SampleModel model = keptBands(source.getSampleModel(), region.sourceBands());
    WritableRaster kept =
        region.sourceBands() == null
            ? pixels.createCompatibleWritableRaster(area)
            : newRaster(ImageForms.samples(Photometric.BLACK_IS_ZERO, model), area);
    region.place(pixels, kept);
    return kept;
  }

  private static Raster toRgb(Raster pixels, ColorModel colors, Samples rgb) {
    if (rgb.depth() > Byte.SIZE) {
      return toDeepRgb(pixels, colors, rgb);
    }
    int width = pixels.getWidth();
    WritableRaster packed =
        new BufferedImage(
                width,
                pixels.getHeight(),
                rgb.count() == 4 ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB)
            .getRaster();
    int[] argb = ((DataBufferInt) packed.getDataBuffer()).getData();
    Object pixel = null;
    for (int i = 0; i < argb.length; i++) {
      pixel =
          pixels.getDataElements(pixels.getMinX() + i % width, pixels.getMinY() + i / width, pixel);
      argb[i] = colors.getRGB(pixel);
    }
    return packed;
  }

  /** Widens components of mixed depths, such as 10, 10, 10 and 2, to 16 bits each. */
  private static Raster toDeepRgb(Raster pixels, ColorModel colors, Samples rgb) {
    Rectangle area = pixels.getBounds();
    WritableRaster deep = newRaster(rgb, area);
    float[] components = new float[rgb.count()];
    Object pixel = null;
    for (int y = area.y; y < area.y + area.height; y++) {
      for (int x = area.x; x < area.x + area.width; x++) {
        pixel = pixels.getDataElements(x, y, pixel);
        colors.getNormalizedComponents(pixel, components, 0);
        for (int band = 0; band < components.length; band++) {
          deep.setSample(x, y, band, Math.round(Math.min(1, components[band]) * 0xffff));
        }
      }
    }
    return deep;
  }
}

package io.giftiff.tiff.write;

import io.giftiff.metadata.Fields;
import io.giftiff.metadata.GdalMetadata;
import io.giftiff.metadata.MapTags;
import io.giftiff.metadata.StackTags;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Band;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Samples;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.read.SpooledPicture;
import io.giftiff.tiff.read.StoredPage;
import java.awt.Rectangle;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Moves a picture's gaps into a mask, since JPEG would blur no-data and alpha. As in GDAL's
 * cloud-optimized files, the colour is then alone, and so can be stored as YCbCr.
 */
final class JpegGaps implements Closeable {
  private static final int OPAQUE = 0xff;

  private final Picture source;

  /** The samples that mark a gap, by channel; empty if none do. */
  private final double[] gap;

  private final boolean takesAlpha;
  private final PixelFormat format;
  private final SpooledPicture mask;

  private JpegGaps(Picture source, double[] gap, boolean takesAlpha) {
    Samples samples = source.format().samples();
    this.source = source;
    this.gap = gap;
    this.takesAlpha = takesAlpha;
    this.format =
        takesAlpha
            ? PixelFormat.of(
                Samples.uniform(
                    samples.photometric(), samples.format(), samples.colors(), Byte.SIZE))
            : source.format();
    this.mask = new SpooledPicture(source.size(), PixelFormat.MASK);
  }

  /**
   * Null unless {@code picture} has no-data, or is a map whose alpha is all or nothing. Other
   * pictures keep their alpha, since viewers of photographs ignore a mask.
   *
   * @param fields the tags that it would be written with
   */
  static @Nullable JpegGaps of(
      Picture picture, Fields fields, PageOptions options, Consumer<String> warnings)
      throws IOException {
    PixelFormat format = picture.format();
    if (!PageOptions.canHold(Compression.JPEG, format.samples())) {
      return null;
    }
    double[] gap = GdalMetadata.noDataColor(fields, format.channels());
    double noData = format.noDataIn(fields);
    if (gap.length == 0 && !Double.isNaN(noData)) {
      gap = new double[format.channels()];
      Arrays.setAll(gap, channel -> channel == format.alpha() ? Double.NaN : noData);
    }
    boolean mapAlpha = format.hasAlphaChannel() && MapTags.arePresent(fields);
    boolean takesAlpha =
        mapAlpha
            && format.channels() == format.colors() + 1
            && !options.has(PageOptions.Flag.READ_ONCE)
            && isAllOrNothing(beforeResize(picture));
    if (mapAlpha && !takesAlpha) {
      warnings.accept("JPEG compression blurs the map's alpha, which cannot become an exact mask");
    }
    return gap.length > 0 || takesAlpha ? new JpegGaps(picture, gap, takesAlpha) : null;
  }

  /**
   * A resize softens an outline, so the stored page tells what its alpha is. Premultiplied edges
   * would stay dark.
   */
  private static Picture beforeResize(Picture picture) throws IOException {
    StoredPage stored = StoredPage.of(picture);
    return stored == null || picture.change().keepsScale() || picture.format().premultiplied()
        ? picture
        : stored.pixels();
  }

  private static boolean isAllOrNothing(Picture picture) throws IOException {
    if (!picture.format().hasAlphaChannel()) {
      return true; // a palette, whose no-data index became alpha in a resize
    }
    if (!picture.format().isUnsigned(Byte.SIZE)) {
      return false;
    }
    int channels = picture.format().channels();
    for (long top = 0; top < picture.height(); top += picture.bandRows()) {
      Band band = picture.readRows((int) top, picture.bandRows());
      byte[] bytes = band.bytes();
      for (int at = picture.format().alpha(), end = band.pixelCount() * channels;
          at < end;
          at += channels) {
        if (bytes[at] != 0 && bytes[at] != (byte) OPAQUE) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * The picture to write. Its mask is made as its pixels are read, so each area of that must be
   * read after them.
   */
  Picture picture() {
    // A stack's description counts the samples, so one fewer makes it stale.
    boolean described =
        StackTags.Kind.of(source.meaning().metadata().fields()) != StackTags.Kind.NONE;
    Fields fields = source.meaning().metadata().fields().copy().remove(Tags.GDAL_NO_DATA);
    GdalMetadata.removeNoDataColor(fields);
    return Picture.stored(source.size(), format, source.bandRows(), this::read)
        .with(
            source
                .meaning()
                .withNoData(Double.NaN)
                .withMask(mask.picture())
                .withMetadata(source.meaning().metadata().withFields(fields)))
        .from(source.origin())
        .after(
            takesAlpha && described ? source.change().withNewMeaning() : source.change().redrawn())
        .on(source.parallelism());
  }

  private Band read(Rectangle area) throws IOException {
    Band band = source.read(area);
    Picture oldMask = source.meaning().mask();
    byte[] unmasked = oldMask == null ? null : oldMask.read(area).bytes();
    Band valid = Band.blank(PixelFormat.MASK, area.width, area.height);
    int channels = source.format().channels();
    for (int pixel = 0; pixel < valid.pixelCount(); pixel++) {
      boolean hidden =
          unmasked != null && unmasked[pixel] == 0 || isGap(band.bytes(), pixel * channels);
      valid.bytes()[pixel] = (byte) (hidden ? 0 : 1);
    }
    mask.put(valid, area.getLocation());
    if (!takesAlpha) {
      return band;
    }
    Band colors = Band.blank(format, area.width, area.height);
    band.copyChannels(0, format.channels(), colors, 0);
    return colors;
  }

  /**
   * Whether the pixel that begins at the index {@code at} is mostly transparent, or no-data in all
   * bands.
   */
  private boolean isGap(byte[] samples, int at) {
    if (takesAlpha && (samples[at + format.channels()] & 0xff) <= OPAQUE / 2) {
      return true;
    }
    for (int channel = 0; channel < gap.length; channel++) {
      if (!Double.isNaN(gap[channel]) && (samples[at + channel] & 0xff) != gap[channel]) {
        return false;
      }
    }
    return gap.length > 0;
  }

  @Override
  public void close() throws IOException {
    mask.close();
  }
}

package io.giftiff.tiff.read;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.ColorKind;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Rasters;
import io.giftiff.picture.Samples;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.pixel.Palettes;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.util.Objects;

/** Finds the pixel format of a stored page. */
public final class PageFormats {
  /** The red, green and blue of 256 levels. */
  private static final int LOOKUP_VALUES = 3 * 256;

  private PageFormats() {}

  /**
   * The format of the {@code samples} of {@code page}, with its palette or its YCbCr coefficients.
   */
  public static PixelFormat of(Page page, Samples samples) throws IOException {
    PixelFormat format = PixelFormat.of(samples);
    Directory directory = page.directory();
    Fields fields = new Fields();
    if (samples.photometric() == Photometric.PALETTE) {
      IndexColorModel palette = Palettes.read(directory, samples);
      if (palette == null) {
        return PixelFormat.of(samples.as(Photometric.BLACK_IS_ZERO));
      }
      format = format.withPalette(Palettes.colors(palette));
      Field map = directory.field(Tags.COLOR_MAP);
      if (map != null && Palettes.agree(map, Palettes.write(format.palette()))) {
        fields.put(map);
      }
    } else if (samples.count() == 1 && directory.count(Tags.COLOR_MAP) == LOOKUP_VALUES) {
      // ImageJ keeps the colours in which it shows gray of any depth there.
      fields.put(Objects.requireNonNull(directory.field(Tags.COLOR_MAP)));
    } else if (samples.photometric() == Photometric.YCBCR) {
      fields.put(Field.ofShorts(Tags.YCBCR_SUBSAMPLING, 1, 1));
      for (int tag : new int[] {Tags.YCBCR_COEFFICIENTS, Tags.REFERENCE_BLACK_WHITE}) {
        // JPEG has a YCbCr of its own, whatever the tags say.
        Field field = page.compression() == Compression.JPEG ? null : directory.field(tag);
        if (field != null) {
          fields.put(Field.ofRationals(tag, FieldType.RATIONAL, field.reals()));
        }
      }
    }
    // Samples that we cannot convert can still be copied, so the conversion is looked up on use.
    return format.withCoding(
        fields,
        format.color().isCoded()
            ? band ->
                Objects.requireNonNull(page.presentation().tone())
                    .apply(Rasters.interleaved(band), 0, band.height())
            : null);
  }

  /**
   * The {@code indexed} format as levels of gray, if its palette grows steadily lighter or darker.
   */
  static PixelFormat asLevelsIfTinted(PixelFormat indexed) {
    int[] palette = indexed.palette();
    boolean lightens = false;
    boolean darkens = false;
    for (int index = 1; index < palette.length; index++) {
      for (int shift = 0; shift < 3 * Byte.SIZE; shift += Byte.SIZE) {
        int step = (palette[index] >> shift & 0xff) - (palette[index - 1] >> shift & 0xff);
        lightens |= step > 0;
        darkens |= step < 0;
      }
    }
    return lightens == darkens
        ? indexed
        : indexed.asLevelsOf(lightens ? ColorKind.GRAY : ColorKind.INVERTED_GRAY);
  }
}

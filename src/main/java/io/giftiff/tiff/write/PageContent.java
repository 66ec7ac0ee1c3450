package io.giftiff.tiff.write;

import io.giftiff.plugin.ReadParam;
import io.giftiff.plugin.support.Region;
import io.giftiff.tiff.directory.Field;
import io.giftiff.tiff.directory.FieldType;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.Photometric;
import io.giftiff.tiff.directory.Samples;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.pixel.Palettes;
import io.giftiff.tiff.pixel.Storage;
import io.giftiff.tiff.pixel.Tone;
import io.giftiff.tiff.read.Page;
import io.giftiff.tiff.read.Progress;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.awt.image.SampleModel;
import java.io.IOException;
import java.util.Objects;

/**
 * The pixels of a page to write.
 *
 * @param colorFields the palette and profile that give the samples their meaning
 * @param tileRows how many rows the source yields most cheaply at once
 */
public record PageContent(
    int width, int height, Samples samples, Fields colorFields, int tileRows, Source source) {
  /** The red, green and blue of 256 levels. */
  private static final int LOOKUP_VALUES = 3 * 256;

  /** Yields pixels on the calling thread, from the top down. */
  public interface Source {
    /** An area's samples, in a raster of its size with any origin. */
    Raster read(Rectangle area) throws IOException;
  }

  public Dimension size() {
    return new Dimension(width, height);
  }

  /** The same numbers with another meaning. */
  public PageContent withSamples(Samples relabelled) {
    return new PageContent(width, height, relabelled, colorFields, tileRows, source);
  }

  /** The same page with its pixels from elsewhere. */
  PageContent withSource(Source other) {
    return new PageContent(width, height, samples, colorFields, tileRows, other);
  }

  /**
   * A page of another TIFF, to be encoded again. It differs from {@link #stored} in that JPEG's
   * YCbCr becomes the RGB that it stands for, and no band is taken for alpha unless it is declared.
   */
  public static PageContent decoded(Page page, ReadParam options) throws IOException {
    PageContent stored = stored(page, options);
    Samples samples = page.declaredSamples().as(stored.samples().photometric());
    if (samples.photometric() != Photometric.YCBCR || !page.chunks().compression().isLossy()) {
      return stored.withSamples(samples);
    }
    SampleModel model = Storage.model(samples);
    Tone toRgb = page.presentation().tone();
    return new PageContent(
        stored.width(),
        stored.height(),
        samples.as(Photometric.RGB),
        new Fields(),
        stored.tileRows(),
        area -> page.read(Region.whole(area), model, toRgb, options, Progress.NONE));
  }

  /** A page of another TIFF with its samples as stored: its own depth, colour space and range. */
  public static PageContent stored(Page page, ReadParam options) throws IOException {
    page.chunks().checkWholePage();
    Layout layout = page.layout();
    Samples samples = layout.samples();
    Fields fields = new Fields();
    if (samples.photometric() == Photometric.PALETTE) {
      IndexColorModel palette = Palettes.read(page.directory(), samples);
      if (palette == null) {
        samples = samples.as(Photometric.BLACK_IS_ZERO);
      } else {
        Field map = page.directory().field(Tags.COLOR_MAP);
        Field repaired = Palettes.write(palette, samples.bits()[0]);
        fields.put(map != null && Palettes.agree(map, repaired) ? map : repaired);
      }
    } else if (samples.count() == 1 && page.directory().count(Tags.COLOR_MAP) == LOOKUP_VALUES) {
      // ImageJ keeps the colours in which it shows gray of any depth there.
      fields.put(Objects.requireNonNull(page.directory().field(Tags.COLOR_MAP)));
    } else if (samples.photometric() == Photometric.YCBCR) {
      fields.put(Field.ofShorts(Tags.YCBCR_SUBSAMPLING, 1, 1));
      for (int tag : new int[] {Tags.YCBCR_COEFFICIENTS, Tags.REFERENCE_BLACK_WHITE}) {
        Field field = page.directory().field(tag);
        if (field != null) {
          fields.put(Field.ofRationals(tag, FieldType.RATIONAL, field.reals()));
        }
      }
    }
    return new PageContent(
        layout.width(),
        layout.height(),
        samples,
        fields,
        layout.chunkHeight(),
        area -> page.readStored(area, options));
  }
}

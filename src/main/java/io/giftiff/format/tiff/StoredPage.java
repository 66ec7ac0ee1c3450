package io.giftiff.format.tiff;

import io.giftiff.format.MeaningBuilder;
import io.giftiff.format.Rasters;
import io.giftiff.format.Reading;
import io.giftiff.format.TagBag;
import io.giftiff.format.jpeg.JpegData;
import io.giftiff.format.jpeg.JpegJoiner;
import io.giftiff.format.jpeg.JpegOrigin;
import io.giftiff.format.jpeg.JpegParser;
import io.giftiff.picture.ColorKind;
import io.giftiff.picture.Meaning;
import io.giftiff.picture.Orientation;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Profile;
import io.giftiff.picture.Range;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.ReadParam;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.Findings;
import io.giftiff.plugin.support.Region;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.ChunkTable;
import io.giftiff.tiff.directory.Field;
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
import io.giftiff.tiff.read.RealPage;
import io.giftiff.tiff.tags.StackTags;
import io.giftiff.tiff.write.PageContent;
import io.giftiff.tiff.write.PageCopier;
import java.awt.Dimension;
import java.awt.Point;
import java.awt.image.IndexColorModel;
import java.awt.image.SampleModel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A TIFF's page as a picture, and as the stored data that a sink may copy. */
public final class StoredPage implements JpegOrigin {
  private final RealPage real;
  private final Reading reading;
  private final Page page;
  private final PageContent content;
  private final Samples samples;
  private final PixelFormat format;
  private final @Nullable Field noDataField;

  /** What is done to the stored samples as they are read, if anything. */
  private final @Nullable Tone tone;

  StoredPage(RealPage real, Reading reading) throws IOException {
    this.real = real;
    this.reading = reading;
    this.page = real.page();
    this.content = PageContent.stored(page, reading.param());
    this.noDataField = page.directory().field(Tags.GDAL_NO_DATA);
    boolean shown = reading.use() == Reading.Use.DISPLAY;
    Samples stored =
        (shown ? page.layout().samples() : page.declaredSamples())
            .as(content.samples().photometric());
    Photometric photometric = stored.photometric();
    // JPEG's YCbCr is only a way to compress RGB.
    boolean compressedRgb =
        photometric == Photometric.YCBCR && page.chunks().compression().isLossy();
    this.tone = compressedRgb || shown && page.isLinearLight() ? page.presentation().tone() : null;
    this.samples = compressedRgb ? stored.as(Photometric.RGB) : stored;
    boolean coded =
        !compressedRgb
            && EnumSet.of(Photometric.YCBCR, Photometric.CIE_LAB, Photometric.ICC_LAB)
                .contains(photometric);
    IndexColorModel palette =
        photometric == Photometric.PALETTE ? Palettes.read(page.directory(), stored) : null;
    // ImageJ stores gray with a lookup table as a palette, but its indexes are measurements.
    Photometric gray =
        palette != null && !shown && real.file().stackKind() == StackTags.Kind.IMAGEJ
            ? TiffSamples.grayUnder(palette)
            : null;
    this.format =
        gray != null
            ? TiffSamples.toFormat(samples.as(gray), null, null)
            : TiffSamples.toFormat(samples, palette, coded ? page.presentation().tone() : null);
  }

  RealPage real() {
    return real;
  }

  ReadParam param() {
    return reading.param();
  }

  /** Whether a picture still has this page's kind of samples. */
  @SuppressWarnings("ReferenceEquality") // steps pass on the very format that they do not change
  boolean hasSamplesOf(Picture picture) {
    return picture.format() == format;
  }

  Samples samples() {
    return samples;
  }

  /** The palette or the YCbCr coefficients that go with {@link #samples}. */
  Fields colorFields() {
    return tone == null ? content.colorFields() : new Fields();
  }

  /** GDAL's no-data value as the page spells it, which may be more exact than a double. */
  @Nullable Field noDataField() {
    return noDataField;
  }

  Picture picture() throws IOException {
    Fields fields = real.fields();
    Field icc = fields.get(Tags.ICC_PROFILE);
    Profile profile =
        MeaningBuilder.profileFor(
            icc == null ? new byte[0] : icc.bytes(), format, reading.reporter());
    Orientation orientation = Orientation.of(fields.integer(Tags.ORIENTATION, 1));
    Picture pixels = pixels();
    TagBag.Subject subject =
        new TagBag.Subject(
            pixels.size(), format, profile, orientation, /* isPage= */ true, /* rescaled= */ false);
    Meaning meaning =
        pixels
            .meaning()
            .withProfile(profile)
            .withNoData(TiffSamples.noData(fields, format))
            .withResolution(TagBag.resolutionIn(fields))
            .withOrientation(orientation)
            .withMetadata(new TagBag(fields, page.layout().order(), subject, List.of()));
    // Light is shown with 1 as white, however bright its brightest spot.
    return pixels
        .with(
            page.isLinearLight() && tone != null
                ? meaning.withRange(() -> new Range(0, 1, 1, /* gaps= */ false))
                : meaning)
        .from(this);
  }

  /** The pixels and their mask. */
  private Picture pixels() throws IOException {
    Layout layout = page.layout();
    SampleModel model = Storage.exact(Storage.model(samples), samples);
    Picture picture =
        Picture.stored(
            new Dimension(layout.width(), layout.height()),
            format,
            layout.chunkHeight(),
            area ->
                Rasters.toBand(
                    page.read(Region.whole(area), model, tone, reading.param(), Progress.NONE),
                    format));
    RealPage mask = real.maskImage();
    return mask == null
        ? picture
        : picture.with(Meaning.PLAIN.withMask(new StoredPage(mask, reading).pixels().asMask()));
  }

  /** Only for display: data is always averaged from the page, since an overview may be stale. */
  @Override
  public @Nullable Picture overview(Dimension least) throws IOException {
    Picture smallest = null;
    for (RealPage overview :
        reading.use() == Reading.Use.DISPLAY ? real.overviews() : List.<RealPage>of()) {
      try {
        smallest =
            standsIn(overview, least) ? new StoredPage(overview, reading).pixels() : smallest;
      } catch (FormatException unreadable) {
        // A larger one, or the page itself, will do.
      }
    }
    boolean byMeans =
        smallest == null
            && reading.use() == Reading.Use.DISPLAY
            && isPlainJpeg()
            && format.color() != ColorKind.CMYK;
    return byMeans ? JpegOverview.of(page, pixels(), tone, reading, least) : smallest;
  }

  private boolean isPlainJpeg() throws IOException {
    return page.chunks().compression() == Compression.JPEG
        && !page.layout().planar()
        && samples.areUnsigned(8)
        && samples.extras().length == 0
        && EnumSet.of(ColorKind.GRAY, ColorKind.RGB, ColorKind.CMYK).contains(format.color());
  }

  /** A thumbnail may have other colours than its page, or bars that give it another shape. */
  private boolean standsIn(RealPage overview, Dimension least) throws IOException {
    Layout own = page.layout();
    Layout other = overview.page().layout();
    boolean sameShape =
        Math.abs((double) other.width() * own.height() - (double) other.height() * own.width())
            <= (double) own.width() + own.height();
    return other.width() >= least.width
        && other.height() >= least.height
        && sameShape
        && other.samples().photometric() == own.samples().photometric()
        && other.samples().format() == own.samples().format()
        && Arrays.equals(other.samples().bits(), own.samples().bits())
        && Arrays.equals(other.samples().extras(), own.samples().extras())
        && (overview.maskImage() == null) == (real.maskImage() == null);
  }

  /** The page's data, if it is one sound strip of Group 4 in the usual order of bits; else null. */
  public byte @Nullable [] group4() throws IOException {
    Layout layout = page.layout();
    boolean plain =
        page.chunks().compression() == Compression.GROUP_4
            && !layout.tiled()
            && layout.chunkCount() == 1
            && format.isGray()
            && page.directory().integer(Tags.FILL_ORDER, 1) == 1
            && page.directory().integer(Tags.T6_OPTIONS, 0) == 0;
    return plain && isSound() ? chunk(0) : null;
  }

  @Override
  public List<Piece> jpegPieces() throws IOException {
    Layout layout = page.layout();
    if (!isPlainJpeg() || !isSound()) {
      return List.of();
    }
    reading
        .limits()
        .check(
            Limits.Kind.IMAGE_BYTES,
            Allocation.product(4, page.chunks().table().storedBytes()),
            "the JPEG data of " + page.name());
    Field tables = page.directory().field(Tags.JPEG_TABLES);
    List<Piece> pieces = new ArrayList<>();
    for (int index = 0; index < layout.chunkCount(); index++) {
      JpegData data =
          JpegParser.parse(tables == null ? new byte[0] : tables.bytes(), chunk(index))
              .transformed(tone != null);
      if (!data.isCommon() || data.size().height == 0) {
        return List.of();
      }
      pieces.add(
          new Piece(
              data,
              new Point(
                  index % layout.chunksAcross() * layout.chunkWidth(),
                  index / layout.chunksAcross() * layout.chunkHeight()),
              /* inverted= */ false));
    }
    JpegData joined =
        layout.tiled() || pieces.size() == 1
            ? null
            : JpegJoiner.join(pieces.stream().map(Piece::data).toList(), layout.height());
    return joined == null ? pieces : List.of(new Piece(joined, new Point(), /* inverted= */ false));
  }

  /** Whether every chunk is there and decodes without a finding, so that a copy is sound too. */
  private boolean isSound() throws IOException {
    return PageCopier.isSound(page, reading.param());
  }

  private byte[] chunk(int index) throws IOException {
    ChunkTable table = page.chunks().table();
    return table.read(table.locate(index, -1, Findings.IGNORED));
  }
}

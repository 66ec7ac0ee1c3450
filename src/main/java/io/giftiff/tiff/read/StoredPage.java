package io.giftiff.tiff.read;

import io.giftiff.jpeg.JpegData;
import io.giftiff.jpeg.JpegJoiner;
import io.giftiff.jpeg.JpegOrigin;
import io.giftiff.jpeg.JpegParser;
import io.giftiff.metadata.Edits;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.GdalMetadata;
import io.giftiff.metadata.Metadata;
import io.giftiff.metadata.Orientation;
import io.giftiff.metadata.Resolution;
import io.giftiff.metadata.StackTags;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.ColorKind;
import io.giftiff.picture.Meaning;
import io.giftiff.picture.NoDataColor;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Profile;
import io.giftiff.picture.Range;
import io.giftiff.picture.RasterPixels;
import io.giftiff.picture.Samples;
import io.giftiff.picture.Use;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.ReadParam;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.Findings;
import io.giftiff.plugin.support.Region;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.ChunkTable;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.pixel.Storage;
import io.giftiff.tiff.pixel.Tone;
import java.awt.Dimension;
import java.awt.Point;
import java.awt.image.SampleModel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A TIFF's page as a picture, and as the stored data that a writer may copy. */
public final class StoredPage implements JpegOrigin {
  private final RealPage real;
  private final ReadParam param;
  private final Use use;
  private final Page page;
  private final PixelFormat format;

  /** What is done to the stored samples as they are read, if anything. */
  private final @Nullable Tone tone;

  /** Looks only at the tags of {@code real}, so it need not be in a compression that we decode. */
  public StoredPage(RealPage real, ReadParam param, Use use) throws IOException {
    this.real = real;
    this.param = param;
    this.use = use;
    this.page = real.page();
    boolean shown = use == Use.DISPLAY;
    Samples samples = page.declaredSamples();
    // JPEG's YCbCr is only a way to compress RGB.
    boolean compressedRgb = samples.photometric() == Photometric.YCBCR && page.isLossy();
    this.tone = compressedRgb || shown && page.isLinearLight() ? page.presentation().tone() : null;
    PixelFormat stored =
        PageFormats.of(page, compressedRgb ? samples.as(Photometric.RGB) : samples);
    // ImageJ stores gray with a lookup table as a palette, but its indexes are measurements.
    this.format =
        stored.color() == ColorKind.PALETTE
                && !shown
                && real.file().stackKind() == StackTags.Kind.IMAGEJ
            ? PageFormats.asLevelsIfTinted(stored)
            : stored;
  }

  /** The page that {@code picture} was read from, or null if it is no TIFF's. */
  public static @Nullable StoredPage of(Picture picture) {
    return picture.origin() instanceof StoredPage stored ? stored : null;
  }

  public RealPage real() {
    return real;
  }

  public ReadParam param() {
    return param;
  }

  /**
   * Refuses the page if it or its mask is in an unknown compression, or too large to be decoded
   * whole.
   */
  public StoredPage requireDecodable() throws IOException {
    page.chunks().checkWholePage();
    RealPage mask = real.maskImage();
    if (mask != null) {
      mask.page().chunks().checkWholePage();
    }
    return this;
  }

  /** The page with all that its tags say of it. */
  public Picture picture(Consumer<String> warnings) throws IOException {
    if (format.color().isCoded()) {
      page.presentation(); // steps on other threads will need it, and it refuses what we cannot
      // convert
    }
    Fields fields = real.fields();
    Field icc = fields.get(Tags.ICC_PROFILE);
    Picture masked = maskedPixels(fields);
    Meaning meaning =
        masked
            .meaning()
            .withProfile(Profile.of(icc == null ? new byte[0] : icc.bytes(), format, warnings))
            .withNoData(format.noDataIn(fields))
            .withResolution(Resolution.in(fields))
            .withOrientation(Orientation.in(fields))
            .withMetadata(Metadata.ofPage(fields, page.layout().order(), Edits.NONE));
    // Light is shown with 1 as white, however bright its brightest spot.
    return masked.with(
        page.isLinearLight() && tone != null
            ? meaning.withRange(() -> new Range(0, 1, 1, /* gaps= */ false))
            : meaning);
  }

  /** The {@link #pixels} with their mask or, as in GDAL, else with that of their no-data colour. */
  public Picture maskedPixels() throws IOException {
    return maskedPixels(real.mayHave(Tags.GDAL_METADATA) ? real.fields() : new Fields());
  }

  private Picture maskedPixels(Fields fields) throws IOException {
    RealPage stored = real.maskImage();
    Picture mask =
        stored != null ? new StoredPage(stored, param, use).pixels().asMask() : noDataMask(fields);
    return pixels().with(Meaning.PLAIN.withMask(mask));
  }

  private @Nullable Picture noDataMask(Fields fields) throws IOException {
    double[] color = GdalMetadata.noDataColor(fields, format.channels());
    // The mask has a decoder of its own, so that reading it does not rewind that of the pixels.
    return color.length == 0
        ? null
        : NoDataColor.maskOf(new StoredPage(real.separate(), param, use).pixels(), color);
  }

  /** The pixels alone. */
  public Picture pixels() throws IOException {
    Layout layout = page.layout();
    SampleModel model = Storage.exact(format.samples());
    Picture direct =
        Picture.ofRasters(
            new Dimension(layout.width(), layout.height()),
            format,
            layout.chunkHeight(),
            area -> page.read(Region.whole(area), model, tone, param, Progress.NONE));
    if (!layout.tiled() || direct.bandRows() >= layout.chunkHeight()) {
      return direct.from(this);
    }
    SpooledBand band = page.closing(new SpooledBand(direct));
    return direct
        .withPixels(new RasterPixels(format, area -> band.readRows(area, layout)))
        .from(this);
  }

  /** Only for display: data is always averaged from the page, since an overview may be stale. */
  @Override
  public @Nullable Picture overview(Dimension least) throws IOException {
    if (use != Use.DISPLAY) {
      return null;
    }
    Picture smallest = null;
    for (RealPage overview : real.overviews()) {
      try {
        smallest =
            standsIn(overview, least)
                ? new StoredPage(overview, param, use).requireDecodable().maskedPixels()
                : smallest;
      } catch (FormatException unreadable) {
        // A larger one, or the page itself, will do.
      }
    }
    boolean byMeans = smallest == null && isPlainJpeg() && format.color() != ColorKind.CMYK;
    return byMeans ? JpegOverview.of(page, maskedPixels(), tone, param, least) : smallest;
  }

  private boolean isPlainJpeg() throws IOException {
    return page.chunks().compression() == Compression.JPEG
        && !page.layout().planar()
        && format.samples().areUnsigned(8)
        && format.samples().extras().length == 0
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
    return plain && page.isSound(param) ? chunk(0) : null;
  }

  @Override
  public List<Piece> jpegPieces() throws IOException {
    Layout layout = page.layout();
    if (!isPlainJpeg() || !page.isSound(param)) {
      return List.of();
    }
    Allocation.check(
        param.getLimits(),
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

  private byte[] chunk(int index) throws IOException {
    ChunkTable table = page.chunks().table();
    return table.read(table.locate(index, -1, Findings.IGNORED));
  }
}

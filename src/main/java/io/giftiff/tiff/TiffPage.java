package io.giftiff.tiff;

import io.giftiff.metadata.Change;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.GdalMetadata;
import io.giftiff.metadata.MapTags;
import io.giftiff.metadata.NoData;
import io.giftiff.metadata.Orientation;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Band;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Rasters;
import io.giftiff.picture.Samples;
import io.giftiff.picture.Step;
import io.giftiff.picture.Upright;
import io.giftiff.picture.Use;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.read.Page;
import io.giftiff.tiff.read.PageFormats;
import io.giftiff.tiff.read.Previews;
import io.giftiff.tiff.read.RealPage;
import io.giftiff.tiff.read.StoredPage;
import io.giftiff.tiff.write.ImagePictures;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.image.BandedSampleModel;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferDouble;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;

/**
 * One page of a {@link TiffDocument}, or its mask, or one of its overviews. Sizes and areas count
 * the pixels as they are stored, except in {@link #readUpright}. Any thread may use it.
 */
public final class TiffPage {
  private static final long SLAB_LIMIT = 16 << 20;

  private final TiffDocument document;
  private final RealPage real;
  private final int width;
  private final int height;

  /** Decoders that no thread is using. One remembers how far it got in a large strip. */
  private final Deque<Page> idle = new ConcurrentLinkedDeque<>();

  /** Known once the tags have been read, since those can outlive the document. */
  private volatile @Nullable PixelFormat format;

  private final Orientation orientation;

  TiffPage(TiffDocument document, RealPage real) throws IOException {
    this.document = document;
    this.real = real;
    // A page without a size fails when it is read, and does not hide the pages after it.
    this.width = side(Tags.WIDTH);
    this.height = side(Tags.HEIGHT);
    this.orientation = Orientation.of(real.directory().integer(Tags.ORIENTATION, 1));
  }

  private int side(int tag) throws IOException {
    long side = real.directory().integer(tag, 0);
    return side < 0 || side > Integer.MAX_VALUE ? 0 : (int) side;
  }

  /** The width in pixels; 0 if the page is too damaged to have one. */
  public int width() {
    return width;
  }

  /** The height in pixels; 0 if the page is too damaged to have one. */
  public int height() {
    return height;
  }

  /** The size of the page's tiles, or nothing if it is stored in strips. */
  public Optional<Dimension> tileSize() throws IOException {
    return Optional.ofNullable(using(Page::layout).tile());
  }

  /** The page's compression, or nothing if it is one that can only be read. */
  public Optional<TiffCompression> compression() throws IOException {
    document.requireOpen();
    long code = real.directory().integer(Tags.COMPRESSION, Compression.NONE.code());
    return code == Compression.DEFLATE.code()
        ? Optional.of(TiffCompression.DEFLATE)
        : Arrays.stream(TiffCompression.values()).filter(one -> one.code() == code).findFirst();
  }

  /**
   * The page's tags, with Exif and GPS. Each call reads them. An overview also has those of its
   * page, scaled to its size, so that it keeps its place on the map when it is written alone.
   */
  public TiffTags tags() throws IOException {
    document.requireOpen();
    format = formatIfSound();
    return TiffTags.of(real.fields(), this);
  }

  /** The smaller copies of the page, overviews and thumbnails alike, largest first. */
  public List<TiffPage> overviews() throws IOException {
    document.requireOpen();
    List<TiffPage> overviews = new ArrayList<>();
    for (RealPage overview : real.overviews()) {
      overviews.add(new TiffPage(document, overview));
    }
    return List.copyOf(overviews);
  }

  /** The mask, in which 0 marks a pixel as not valid. Reading the page does not apply it. */
  public Optional<TiffPage> mask() throws IOException {
    document.requireOpen();
    RealPage mask = real.maskImage();
    return mask == null ? Optional.empty() : Optional.of(new TiffPage(document, mask));
  }

  /** Whether this is only the preview of a picture that the file holds, such as a raw photo. */
  public boolean isPreview() throws IOException {
    return using(page -> Previews.warning(page) != null);
  }

  /** The whole page, in the type of image that ImageIO gives it. Orientation is not applied. */
  public BufferedImage read() throws IOException {
    return read(bounds());
  }

  /**
   * The part of {@code area} that lies on the page. Only the strips or tiles that it touches are
   * read.
   *
   * @throws IllegalArgumentException if no part does
   */
  public BufferedImage read(Rectangle area) throws IOException {
    return read(area, Orientation.UPRIGHT);
  }

  /** The whole page, rotated and mirrored as its Orientation tag says. */
  public BufferedImage readUpright() throws IOException {
    return readUpright(new Rectangle(Integer.MAX_VALUE, Integer.MAX_VALUE));
  }

  /** The {@code area} of the upright page, clipped as in {@link #read(Rectangle)}. */
  public BufferedImage readUpright(Rectangle area) throws IOException {
    return read(area, orientation);
  }

  /**
   * The samples of {@code area} as they are stored: palette indexes, YCbCr, Lab and white-is-zero
   * gray are not converted. {@link LongRasters} gives exact 64-bit integers.
   */
  public WritableRaster readSamples(Rectangle area) throws IOException {
    Rectangle clipped = clip(area, bounds());
    return using(
        page -> {
          WritableRaster pixels = page.readStored(clipped, document.param());
          return new StoredRaster(
              pixels,
              formatOf(page),
              new Provenance(pixels.getDataBuffer(), Change.none(width, height).cropped(clipped)));
        });
  }

  /**
   * The values of one {@code band}, from 0, in an {@code area}, row by row. They are the stored
   * numbers, unsigned ones too, except that a JPEG page gives RGB. No-data values are among them.
   *
   * @throws IllegalArgumentException if the area is not wholly on the page, or there is no such
   *     band
   */
  public double[] readDoubles(Rectangle area, int band) throws IOException {
    if (!clip(area, bounds()).equals(area) || band < 0 || band >= bandCount()) {
      throw new IllegalArgumentException(
          "a page of %dx%d and %d bands has no band %d in the area of %dx%d at %d, %d"
              .formatted(
                  width, height, bandCount(), band, area.width, area.height, area.x, area.y));
    }
    try (RealPage source = separate()) {
      Picture picture = new StoredPage(source, document.param(), Use.DATA).pixels();
      WritableRaster values =
          Allocation.raster(
              new BandedSampleModel(DataBuffer.TYPE_DOUBLE, 1, 1, 1),
              area.width,
              area.height,
              document.param().getLimits(),
              "the area");
      double[] result = ((DataBufferDouble) values.getDataBuffer()).getData();
      int bands = picture.format().channels();
      double[] row = new double[area.width * bands];
      for (int next = 0, done = 0; done < area.height; ) {
        Band rows =
            picture.read(
                picture.firstBandOf(
                    new Rectangle(area.x, area.y + done, area.width, area.height - done)));
        for (int y = 0; y < rows.height(); y++, done++) {
          rows.getRow(y, row);
          for (int at = band; at < row.length; at += bands) {
            result[next++] = row[at];
          }
        }
      }
      return result;
    }
  }

  /** How many samples each pixel has. */
  public int bandCount() throws IOException {
    return using(Page::layout).samples().count();
  }

  /** The kind of number that the samples are. */
  public SampleType sampleType() throws IOException {
    Samples samples = using(Page::layout).samples();
    return new SampleType(SampleType.Kind.valueOf(samples.format().name()), samples.depth());
  }

  /**
   * GDAL's no-data value, which may be NaN. NODATA_VALUES counts if it is the same for all bands.
   * Of a page of floats it is rounded as they are, so it equals the values of {@link #readDoubles}
   * that it marks.
   */
  public OptionalDouble noData() throws IOException {
    double[] color =
        Arrays.stream(GdalMetadata.noDataColor(fields(), bandCount())).distinct().toArray();
    OptionalDouble value = color.length == 1 ? OptionalDouble.of(color[0]) : NoData.in(fields());
    SampleType type = sampleType();
    return value.isPresent() && type.kind() == SampleType.Kind.FLOAT && type.bits() < Double.SIZE
        ? OptionalDouble.of((float) value.getAsDouble())
        : value;
  }

  /**
   * The transform from the corners of the stored pixels to map units, as GDAL has it. There is none
   * if the page has only control points, or no place on a map.
   */
  public Optional<AffineTransform> geoTransform() throws IOException {
    return Optional.ofNullable(MapTags.transform(fields()));
  }

  /** The EPSG code of the map's horizontal coordinate system, if it has one. */
  public OptionalInt epsgCode() throws IOException {
    return MapTags.epsgCode(fields());
  }

  private Fields fields() throws IOException {
    document.requireOpen();
    return real.fields();
  }

  private BufferedImage read(Rectangle area, Orientation rotation) throws IOException {
    Dimension stored = bounds().getSize();
    Rectangle shown = clip(area, new Rectangle(rotation.shown(stored)));
    Change change = Change.none(width, height).madeUpright(rotation).cropped(shown);
    return using(
        page -> {
          WritableRaster pixels =
              page.readShown(rotation.storedArea(shown, stored), document.param());
          return Provenance.image(
              page.presentation().type().getColorModel(),
              rotation == Orientation.UPRIGHT ? pixels : upright(pixels),
              change);
        });
  }

  private WritableRaster upright(WritableRaster stored) throws IOException {
    Limits limits = document.param().getLimits();
    // The source is in memory, so small slabs cost nothing.
    Step.Context context =
        new Step.Context(
            limits.with(Limits.Kind.IMAGE_BYTES, SLAB_LIMIT), Parallelism.none(), warning -> {});
    Picture picture =
        new Upright().apply(ImagePictures.of(stored, null).oriented(orientation), context);
    WritableRaster upright =
        Allocation.raster(
            stored.getSampleModel(), picture.width(), picture.height(), limits, "the page");
    for (int top = 0; top < picture.height(); top += picture.bandRows()) {
      Rasters.copy(picture.readRows(top, picture.bandRows()), upright, top);
    }
    return upright;
  }

  private Rectangle bounds() throws IOException {
    return using(page -> new Rectangle(page.width(), page.height()));
  }

  private static Rectangle clip(Rectangle area, Rectangle bounds) {
    Rectangle clipped = area.intersection(bounds);
    if (clipped.isEmpty()) {
      throw new IllegalArgumentException(
          "the area of %dx%d at %d, %d has no pixel of a page of %dx%d"
              .formatted(area.width, area.height, area.x, area.y, bounds.width, bounds.height));
    }
    return clipped;
  }

  /** Does {@code work} with a decoder that no other thread is using. */
  private <T> T using(IOFunction<Page, T> work) throws IOException {
    document.requireOpen();
    Page page = Objects.requireNonNullElseGet(idle.poll(), real::newPage);
    try {
      return work.apply(page);
    } finally {
      idle.push(page);
    }
  }

  private static PixelFormat formatOf(Page page) throws IOException {
    return PageFormats.of(page, page.declaredSamples());
  }

  private @Nullable PixelFormat formatIfSound() throws IOException {
    try (Page quiet = real.newPage().notingFaults(new HashSet<>())) {
      return formatOf(quiet);
    } catch (FormatException reportedWhenThePageIsRead) {
      return null;
    }
  }

  /** The samples that the page's {@link #tags} speak of; null if they make no sense. */
  @Nullable PixelFormat storedFormat() {
    return format;
  }

  Orientation orientation() {
    return orientation;
  }

  TiffDocument document() {
    return document;
  }

  /** This page in an object that shares no decoder with another thread's. The caller closes it. */
  RealPage separate() {
    document.requireOpen();
    return real.separate();
  }
}

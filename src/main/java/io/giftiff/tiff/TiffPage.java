package io.giftiff.tiff;

import io.giftiff.plugin.FormatException;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.Samples;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.read.Page;
import io.giftiff.tiff.read.Previews;
import io.giftiff.tiff.read.RealPage;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;

/**
 * One page of a {@link TiffDocument}, or its mask, or one of its overviews. Sizes and areas count
 * the pixels as they are stored, except in {@link #readUpright}. Any thread may use it.
 */
public final class TiffPage {
  private final TiffDocument document;
  private final RealPage real;
  private final int width;
  private final int height;

  /** Decoders that no thread is using. One remembers how far it got in a large strip. */
  private final Deque<Page> idle = new ConcurrentLinkedDeque<>();

  /** Known once the tags have been read, since those can outlive the document. */
  private volatile @Nullable Samples samples;

  TiffPage(TiffDocument document, RealPage real) throws IOException {
    this.document = document;
    this.real = real;
    // A page without a size fails when it is read, and does not hide the pages after it.
    this.width = side(Tags.WIDTH);
    this.height = side(Tags.HEIGHT);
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
    Layout layout = using(Page::layout);
    return layout.tiled()
        ? Optional.of(new Dimension(layout.chunkWidth(), layout.chunkHeight()))
        : Optional.empty();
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
    samples = samplesIfSound();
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
   * The part of an area that lies on the page. Only the strips or tiles that it touches are read.
   *
   * @throws IllegalArgumentException if no part does
   */
  public BufferedImage read(Rectangle area) throws IOException {
    return read(area, Turn.NONE);
  }

  /** The whole page, turned and mirrored as its Orientation tag says. */
  public BufferedImage readUpright() throws IOException {
    return readUpright(new Rectangle(Integer.MAX_VALUE, Integer.MAX_VALUE));
  }

  /** An area of the upright page, clipped as in {@link #read(Rectangle)}. */
  public BufferedImage readUpright(Rectangle area) throws IOException {
    document.requireOpen();
    return read(area, Turn.of(real.directory().integer(Tags.ORIENTATION, 1)));
  }

  /**
   * The samples of an area as they are stored, one band for each: palette indexes, YCbCr, Lab and
   * white-is-zero gray are not converted. {@link LongRasters} gives exact 64-bit integers.
   */
  public WritableRaster readSamples(Rectangle area) throws IOException {
    Rectangle clipped = clip(area, bounds());
    return using(page -> page.readStored(clipped, document.param()));
  }

  private BufferedImage read(Rectangle area, Turn turn) throws IOException {
    Rectangle stored = bounds();
    Rectangle shown = clip(area, new Rectangle(turn.applyTo(stored.getSize())));
    Rectangle from = turn.storedArea(shown, stored.getSize());
    return using(
        page -> {
          WritableRaster pixels = page.readShown(from, document.param());
          return Provenance.image(
              page.presentation().type().getColorModel(),
              turn.applyTo(pixels, document.param().getLimits()),
              turn.change(stored.getSize(), from));
        });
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

  /** Work that needs a decoder to itself. */
  private interface Work<T> {
    T apply(Page page) throws IOException;
  }

  private <T> T using(Work<T> work) throws IOException {
    document.requireOpen();
    Page page = Objects.requireNonNullElseGet(idle.poll(), real::newPage);
    try {
      return work.apply(page);
    } finally {
      idle.push(page);
    }
  }

  private @Nullable Samples samplesIfSound() throws IOException {
    try {
      return using(Page::layout).samples();
    } catch (FormatException reportedWhenThePageIsRead) {
      return null;
    }
  }

  /** The samples that the page's {@link #tags} speak of; null if they make no sense. */
  @Nullable Samples storedSamples() {
    return samples;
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

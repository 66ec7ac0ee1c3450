package io.giftiff.tiff.imageio;

import io.giftiff.metadata.Fields;
import io.giftiff.plugin.ReadParam;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.PluginReader;
import io.giftiff.plugin.support.Region;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.DirectoryChain;
import io.giftiff.tiff.directory.DirectoryWalk;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.pixel.Presentation;
import io.giftiff.tiff.pixel.Storage;
import io.giftiff.tiff.read.Page;
import io.giftiff.tiff.read.PageImage;
import io.giftiff.tiff.read.Previews;
import io.giftiff.tiff.read.Progress;
import io.giftiff.tiff.read.TiffFile;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.awt.image.SampleModel;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.plugins.tiff.TIFFImageReadParam;
import javax.imageio.spi.ImageReaderSpi;
import org.jspecify.annotations.Nullable;

/** ImageIO's view of a TIFF: pages are images, and SubIFDs their thumbnails. */
final class TiffReader extends PluginReader {
  /** Above this, {@link #readAsRenderedImage} decodes on demand. */
  private static final long EAGER_BYTES = 64 << 20;

  private @Nullable TiffFile file;
  private long origin = -1;

  /** The JDK's param that last chose which tags to read. */
  private @Nullable TIFFImageReadParam tagChoice;

  private TiffReader(ImageReaderSpi provider) {
    super(provider);
  }

  static ImageReader create(ImageReaderSpi provider) {
    return new TiffReader(provider);
  }

  @Override
  protected void forgetInput() {
    if (file != null) {
      file.close();
    }
    file = null;
    origin = -1;
    tagChoice = null;
  }

  /** The JDK's class, since programs cast to it. Any {@link ReadParam} may be passed instead. */
  @Override
  public ImageReadParam getDefaultReadParam() {
    return new TIFFImageReadParam();
  }

  @Override
  public int getNumImages(boolean allowSearch) throws IOException {
    checkSearch(allowSearch);
    DirectoryChain chain = file().chain();
    return allowSearch ? chain.count(limits()) : chain.knownCount();
  }

  @Override
  public int getWidth(int index) throws IOException {
    return page(index).width();
  }

  @Override
  public int getHeight(int index) throws IOException {
    return page(index).height();
  }

  @Override
  public Iterator<ImageTypeSpecifier> getImageTypes(int index) throws IOException {
    return types(page(index)).iterator();
  }

  private static List<ImageTypeSpecifier> types(Page page) throws IOException {
    ImageTypeSpecifier own = page.presentation().type();
    List<Integer> others =
        switch (own.getBufferedImageType()) {
          case BufferedImage.TYPE_3BYTE_BGR ->
              List.of(BufferedImage.TYPE_INT_RGB, BufferedImage.TYPE_INT_BGR);
          case BufferedImage.TYPE_4BYTE_ABGR -> List.of(BufferedImage.TYPE_INT_ARGB);
          default ->
              isPremultipliedSrgb(own)
                  ? List.of(BufferedImage.TYPE_4BYTE_ABGR_PRE, BufferedImage.TYPE_INT_ARGB_PRE)
                  : List.of();
        };
    return Stream.concat(
            Stream.of(own), others.stream().map(ImageTypeSpecifier::createFromBufferedImageType))
        .toList();
  }

  private static boolean isPremultipliedSrgb(ImageTypeSpecifier type) {
    ColorModel colors = type.getColorModel();
    return colors.isAlphaPremultiplied()
        && colors.getColorSpace().isCS_sRGB()
        && colors.getTransferType() == DataBuffer.TYPE_BYTE
        && type.getNumBands() == 4;
  }

  @Override
  public IIOMetadata getStreamMetadata() throws IOException {
    return new StreamMetadata(file().flavor().order());
  }

  @Override
  public IIOMetadata getImageMetadata(int index) throws IOException {
    Fields fields = DirectoryWalk.load(page(index).directory());
    SunFormat sun = SunFormat.installed();
    // Programs for the plugins of that format expect every tag, and never choose tag sets.
    if (sun != null && (tagChoice == null || ImageMetadata.hasDefaultTagSets(tagChoice))) {
      return DualFormatMetadata.of(ImageMetadata.of(fields, limits()), sun);
    }
    if (ignoreMetadata) {
      fields = ImageMetadata.essentials(fields);
    }
    return tagChoice == null
        ? ImageMetadata.of(fields, limits())
        : ImageMetadata.of(fields, limits(), tagChoice);
  }

  @Override
  public BufferedImage read(int index, @Nullable ImageReadParam param) throws IOException {
    ReadParam options = adopt(param);
    tagChoice = param instanceof TIFFImageReadParam choice ? choice : null;
    Page page = page(index);
    page.chunks();
    warnOfPreview(page);
    Presentation presentation = page.presentation();
    ColorModel colors = presentation.type().getColorModel();
    SampleModel model = presentation.type().getSampleModel();
    boolean needsCopy =
        param != null
            && (hasExplicitDestination(param)
                || param.getSourceBands() != null
                || param.getDestinationBands() != null);
    BufferedImage target =
        needsCopy
            ? destination(param, types(page), page.width(), page.height(), page.name())
            : null;
    if (target != null) {
      checkReadParamBandSettings(param, model.getNumBands(), target.getSampleModel().getNumBands());
    }
    Region region = Region.of(param, page.width(), page.height(), target);
    DestinationCopy copy =
        target == null
            ? null
            : new DestinationCopy(region, page.layout().samples(), colors, target);
    Reporter reporter = new Reporter(index, region, colors, target, copy);
    WritableRaster raster = page.read(region, model, presentation.tone(), options, reporter);
    reporter.end();
    BufferedImage image = reporter.image(raster);
    if (!ignoreMetadata && isWhole(region, page)) {
      UntouchedImages.note(image, page.directory());
    }
    return image;
  }

  private static boolean isWhole(Region region, Page page) throws IOException {
    return region.isPlainCopy()
        && region.source().equals(new Rectangle(page.width(), page.height()));
  }

  @Override
  public boolean canReadRaster() {
    return true;
  }

  /** The samples as stored: not inverted, and not converted from YCbCr or Lab. */
  @Override
  public Raster readRaster(int index, @Nullable ImageReadParam param) throws IOException {
    ReadParam options = adopt(param);
    Page page = page(index);
    warnOfPreview(page);
    Region region = Region.of(param, page.width(), page.height(), null);
    Reporter reporter = new Reporter(index, region, null, null, null);
    WritableRaster raster =
        page.read(region, Storage.model(page.layout().samples()), null, options, reporter);
    reporter.end();
    Rectangle to = region.destination();
    return raster.createWritableChild(0, 0, to.width, to.height, to.x, to.y, region.sourceBands());
  }

  @Override
  public RenderedImage readAsRenderedImage(int index, @Nullable ImageReadParam param)
      throws IOException {
    ReadParam options = adopt(param);
    Page page = page(index);
    Region region = Region.of(param, page.width(), page.height(), null);
    boolean whole = isWhole(region, page) && !hasExplicitDestination(param);
    boolean large =
        (long) page.width() * page.height()
            > EAGER_BYTES * 8 / page.layout().samples().bitsPerPixel();
    if (!whole || !large) {
      return read(index, param);
    }
    warnOfPreview(page);
    RenderedImage image = new PageImage(page, options, warningsOnly());
    UntouchedImages.note(image, page.directory());
    return image;
  }

  @Override
  public boolean isRandomAccessEasy(int index) throws IOException {
    return page(index).layout().chunkCount() > page(index).layout().planes()
        || page(index).chunks().compression() == Compression.NONE;
  }

  @Override
  public boolean isImageTiled(int index) throws IOException {
    return page(index).layout().tiled();
  }

  @Override
  public int getTileWidth(int index) throws IOException {
    return page(index).layout().chunkWidth();
  }

  @Override
  public int getTileHeight(int index) throws IOException {
    return page(index).layout().chunkHeight();
  }

  @Override
  public BufferedImage readTile(int index, int tileX, int tileY) throws IOException {
    return read(index, tileParam(index, tileX, tileY));
  }

  @Override
  public Raster readTileRaster(int index, int tileX, int tileY) throws IOException {
    return readRaster(index, tileParam(index, tileX, tileY));
  }

  private ImageReadParam tileParam(int index, int tileX, int tileY) throws IOException {
    Layout layout = page(index).layout();
    if (tileX < 0 || tileY < 0 || tileX >= layout.chunksAcross() || tileY >= layout.chunksDown()) {
      throw new IllegalArgumentException("there is no tile at " + tileX + ", " + tileY);
    }
    ImageReadParam param = new ImageReadParam();
    param.setSourceRegion(
        new Rectangle(
            tileX * layout.chunkWidth(),
            tileY * layout.chunkHeight(),
            layout.chunkWidth(),
            layout.chunkHeight()));
    return param;
  }

  @Override
  public boolean readerSupportsThumbnails() {
    return true;
  }

  @Override
  public int getNumThumbnails(int index) throws IOException {
    return page(index).subImages().size();
  }

  @Override
  public int getThumbnailWidth(int index, int thumbnail) throws IOException {
    return page(index).subImages().get(thumbnail).width();
  }

  @Override
  public int getThumbnailHeight(int index, int thumbnail) throws IOException {
    return page(index).subImages().get(thumbnail).height();
  }

  @Override
  public BufferedImage readThumbnail(int index, int thumbnail) throws IOException {
    Page sub = page(index).subImages().get(thumbnail);
    processThumbnailStarted(index, thumbnail);
    Presentation presentation = sub.presentation();
    WritableRaster raster =
        sub.read(
            Region.whole(new Rectangle(sub.width(), sub.height())),
            presentation.type().getSampleModel(),
            presentation.tone(),
            adopt(null),
            warningsOnly());
    processThumbnailProgress(100);
    processThumbnailComplete();
    return Allocation.image(presentation.type().getColorModel(), raster);
  }

  /**
   * As in the JDK, the result has no thumbnails. A SubIFD can be larger than its page, or hold raw
   * sensor data.
   */
  @Override
  public IIOImage readAll(int index, @Nullable ImageReadParam param) throws IOException {
    return new IIOImage(read(index, param), null, getImageMetadata(index));
  }

  @Override
  public Iterator<IIOImage> readAll(@Nullable Iterator<? extends ImageReadParam> params)
      throws IOException {
    List<IIOImage> images = new ArrayList<>();
    processSequenceStarted(minIndex);
    for (int index = minIndex; file().chain().has(index, limits()); index++) {
      images.add(readAll(index, params != null && params.hasNext() ? params.next() : null));
    }
    processSequenceComplete();
    return images.iterator();
  }

  /** For a read whose progress the listeners do not follow. */
  private Progress warningsOnly() {
    return new Progress() {
      @Override
      public void warn(String message) {
        reportLoss(message);
      }
    };
  }

  private void warnOfPreview(Page page) throws IOException {
    String warning = Previews.warning(page);
    if (warning != null) {
      reportLoss(warning);
    }
  }

  private TiffFile file() throws IOException {
    assertInput();
    if (file == null) {
      origin = origin < 0 ? imageInput.getStreamPosition() : origin;
      file = new TiffFile(imageInput, origin, findings());
    }
    return file;
  }

  private Page page(int index) throws IOException {
    assertInput();
    if (index < minIndex) {
      throw new IndexOutOfBoundsException("index " + index + " is below the least, " + minIndex);
    }
    Page page = file().page(index, limits());
    minIndex = seekForwardOnly ? index : minIndex;
    return page;
  }

  /** Tells listeners of one read, and passes finished rows on to a caller's own destination. */
  private final class Reporter implements Progress {
    private final Region region;
    private final @Nullable ColorModel colors;
    private final @Nullable DestinationCopy copy;
    private @Nullable BufferedImage image;

    Reporter(
        int index,
        Region region,
        @Nullable ColorModel colors,
        @Nullable BufferedImage target,
        @Nullable DestinationCopy copy) {
      this.region = region;
      this.colors = colors;
      this.copy = copy;
      this.image = target;
      clearAbortRequest();
      processImageStarted(index);
    }

    BufferedImage image(WritableRaster raster) {
      if (image == null) {
        image = Allocation.image(Objects.requireNonNull(colors), raster);
      }
      return image;
    }

    @Override
    public void rowsDone(WritableRaster raster, int top, int bottom) {
      Rectangle to = region.destination();
      if (copy != null) {
        copy.copy(raster.createWritableChild(0, top, to.width, bottom - top, 0, top, null));
      }
      if (colors != null && updateListeners != null) {
        processImageUpdate(
            image(raster),
            to.x,
            to.y + top,
            to.width,
            bottom - top,
            1,
            1,
            region.destinationBands());
      }
      if (!abortRequested()) {
        processImageProgress(100f * bottom / to.height);
      }
    }

    @Override
    public boolean isAborted() {
      return abortRequested();
    }

    @Override
    public void warn(String message) {
      reportLoss(message);
    }

    void end() {
      if (abortRequested()) {
        processReadAborted();
      } else {
        processImageComplete();
      }
    }
  }
}

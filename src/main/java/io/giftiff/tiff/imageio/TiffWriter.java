package io.giftiff.tiff.imageio;

import io.giftiff.metadata.Fields;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Samples;
import io.giftiff.plugin.support.PluginWriter;
import io.giftiff.tiff.TiffWriteParam;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.write.ImagePictures;
import io.giftiff.tiff.write.PageWriter;
import io.giftiff.tiff.write.TiffOutput;
import java.awt.Dimension;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOInvalidTreeException;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.spi.ImageWriterSpi;
import org.jspecify.annotations.Nullable;

/** ImageIO's way to write a TIFF: one page, a sequence, or pages inserted into an existing file. */
final class TiffWriter extends PluginWriter implements PageWriter.Listener {
  /** The pairs of calls that make an empty image. */
  private enum Empty {
    WRITE,
    INSERT
  }

  private @Nullable OutputPages pages;
  private boolean inSequence;

  /** The pair of calls that has been begun and not ended. */
  private @Nullable Empty openEmpty;

  private @Nullable PixelPatcher patcher;

  /** The type of the last empty image, which says what the samples of a bare raster mean. */
  private @Nullable ImageTypeSpecifier emptyType;

  private TiffWriter(ImageWriterSpi provider) {
    super(provider);
  }

  static ImageWriter create(ImageWriterSpi provider) {
    return new TiffWriter(provider);
  }

  @Override
  protected void resetMembers() {
    pages = null;
    inSequence = false;
    openEmpty = null;
    patcher = null;
    emptyType = null;
  }

  @Override
  public ImageWriteParam getDefaultWriteParam() {
    return new TiffWriteParam(getLocale());
  }

  @Override
  public IIOMetadata getDefaultStreamMetadata(@Nullable ImageWriteParam param) {
    return new StreamMetadata(ByteOrder.BIG_ENDIAN);
  }

  @Override
  public @Nullable IIOMetadata convertStreamMetadata(
      @Nullable IIOMetadata given, @Nullable ImageWriteParam param) {
    required(given, "metadata");
    try {
      return new StreamMetadata(StreamMetadata.orderOf(given, ByteOrder.BIG_ENDIAN));
    } catch (IIOInvalidTreeException e) {
      return null;
    }
  }

  @Override
  public @Nullable IIOMetadata getDefaultImageMetadata(
      @Nullable ImageTypeSpecifier type, @Nullable ImageWriteParam param) {
    return describe(null, type, param);
  }

  @Override
  public @Nullable IIOMetadata convertImageMetadata(
      @Nullable IIOMetadata given,
      @Nullable ImageTypeSpecifier type,
      @Nullable ImageWriteParam param) {
    return describe(required(given, "metadata"), required(type, "image type"), param);
  }

  private static @Nullable IIOMetadata describe(
      @Nullable IIOMetadata metadata,
      @Nullable ImageTypeSpecifier type,
      @Nullable ImageWriteParam param) {
    try {
      Fields fields =
          type == null
              ? PageRequest.fields(metadata, param)
              : PageRequest.of(type, metadata, param).describe();
      IIOMetadata jdk = ImageMetadata.unlimited(fields);
      SunFormat sun = SunFormat.installed();
      return sun == null ? jdk : DualFormatMetadata.of(jdk, sun);
    } catch (IOException unconvertible) {
      return null;
    }
  }

  @Override
  public void write(
      @Nullable IIOMetadata streamMetadata,
      @Nullable IIOImage image,
      @Nullable ImageWriteParam param)
      throws IOException {
    assertOutput();
    PageRequest request = request(image, param);
    inSequence = false;
    if (!writePage(pages().begin(streamMetadata), 0, request, thumbnailsOf(image), param)) {
      pages().abandon();
    }
  }

  @Override
  public boolean canWriteSequence() {
    return true;
  }

  @Override
  public void prepareWriteSequence(@Nullable IIOMetadata streamMetadata) throws IOException {
    assertOutput();

    pages().begin(streamMetadata);
    inSequence = true;
  }

  @Override
  public void writeToSequence(@Nullable IIOImage image, @Nullable ImageWriteParam param)
      throws IOException {
    requireSequence();
    writeInsert(-1, image, param);
  }

  @Override
  public void endWriteSequence() {
    requireSequence();
    inSequence = false;
  }

  @Override
  public boolean canInsertImage(int index) throws IOException {
    pages().place(index);
    return true;
  }

  @Override
  public void writeInsert(int index, @Nullable IIOImage image, @Nullable ImageWriteParam param)
      throws IOException {
    int place = pages().place(index);
    writePage(pages().existing(), place, request(image, param), thumbnailsOf(image), param);
  }

  @Override
  public boolean canWriteEmpty() {
    assertOutput();
    return true;
  }

  @Override
  public boolean canInsertEmpty(int index) throws IOException {
    return canInsertImage(index);
  }

  @Override
  public void prepareWriteEmpty(
      @Nullable IIOMetadata streamMetadata,
      @Nullable ImageTypeSpecifier type,
      int width,
      int height,
      @Nullable IIOMetadata metadata,
      @Nullable List<? extends BufferedImage> thumbnails,
      @Nullable ImageWriteParam param)
      throws IOException {
    PageRequest request = emptyRequest(type, new Dimension(width, height), metadata, param);
    writePage(pages().begin(streamMetadata), 0, request, count(thumbnails), param);
    openEmpty = Empty.WRITE;
  }

  @Override
  public void prepareInsertEmpty(
      int index,
      @Nullable ImageTypeSpecifier type,
      int width,
      int height,
      @Nullable IIOMetadata metadata,
      @Nullable List<? extends BufferedImage> thumbnails,
      @Nullable ImageWriteParam param)
      throws IOException {
    PageRequest request = emptyRequest(type, new Dimension(width, height), metadata, param);
    writePage(pages().existing(), pages().place(index), request, count(thumbnails), param);
    openEmpty = Empty.INSERT;
  }

  @Override
  public void endWriteEmpty() {
    endEmpty(Empty.WRITE);
  }

  @Override
  public void endInsertEmpty() {
    endEmpty(Empty.INSERT);
  }

  @Override
  public boolean canReplacePixels(int index) throws IOException {
    return pages().canPatch(index);
  }

  @Override
  public void prepareReplacePixels(int index, @Nullable Rectangle region) throws IOException {
    assertOutput();
    Rectangle area = required(region, "region");
    if (area.isEmpty()) {
      throw new IllegalArgumentException("the region is empty");
    }
    requireState(patcher == null, "endReplacePixels has not been called");
    if (!canReplacePixels(index)) {
      throw new UnsupportedOperationException("pixels can be replaced only in uncompressed pages");
    }
    patcher = pages().patcher(index, area);
  }

  @Override
  public void replacePixels(@Nullable RenderedImage image, @Nullable ImageWriteParam param)
      throws IOException {
    assertOutput();
    replace(ImagePictures.of(required(image, "image"), param, Compression.NONE), param);
  }

  @Override
  public void replacePixels(@Nullable Raster raster, @Nullable ImageWriteParam param)
      throws IOException {
    assertOutput();
    Picture picture = ImagePictures.of(required(raster, "raster"), param);
    if (emptyType != null) {
      Samples meant =
          ImagePictures.blank(emptyType, picture.size(), Compression.NONE).format().samples();
      boolean alike = Arrays.equals(meant.bits(), picture.format().samples().bits());
      picture = alike ? picture.relabelled(meant) : picture;
    }
    replace(picture, param);
  }

  @Override
  public void endReplacePixels() {
    assertOutput();
    patcher();
    patcher = null;
  }

  private void replace(Picture picture, @Nullable ImageWriteParam param) throws IOException {
    patcher().replace(picture, param == null ? new Point() : param.getDestinationOffset());
  }

  /** Returns whether the page was written to its end, and not aborted. */
  private boolean writePage(
      TiffOutput output,
      int index,
      PageRequest request,
      int thumbnails,
      @Nullable ImageWriteParam param)
      throws IOException {
    PageWriter writer = request.writer(output);
    beginImage(index, thumbnails);
    for (String loss : request.losses()) {
      reportLoss(index, loss);
    }
    for (String warning : request.warnings()) {
      processWarningOccurred(index, warning);
    }
    if (param instanceof TiffWriteParam ours && ours.isBigTiff()) {
      output.preferBig();
    }
    Fields fields = abortRequested() ? null : writer.write(this);
    if (fields == null) {
      processWriteAborted();
      return false;
    }
    output.link(request.keepStatedDefaults(fields), index);
    processImageComplete();
    return true;
  }

  private static PageRequest request(@Nullable IIOImage image, @Nullable ImageWriteParam param)
      throws IOException {
    return PageRequest.of(imageOf(image), required(image, "image").getMetadata(), param);
  }

  private PageRequest emptyRequest(
      @Nullable ImageTypeSpecifier type,
      Dimension size,
      @Nullable IIOMetadata metadata,
      @Nullable ImageWriteParam param)
      throws IOException {
    assertOutput();
    if (type == null || size.width < 1 || size.height < 1) {
      throw new IllegalArgumentException("an empty image needs a type and a size");
    }
    requireState(openEmpty == null, "the last empty image has not been ended");
    emptyType = type;
    return PageRequest.blank(type, size, metadata, param);
  }

  private void endEmpty(Empty pair) {
    assertOutput();
    requireState(openEmpty == pair, "no such empty image has been prepared");
    requireState(patcher == null, "endReplacePixels has not been called");
    openEmpty = null;
  }

  private OutputPages pages() {
    assertOutput();
    if (pages == null) {
      pages = new OutputPages(imageOutput);
    }
    return pages;
  }

  private PixelPatcher patcher() {
    if (patcher == null) {
      throw new IllegalStateException("prepareReplacePixels has not been called");
    }
    return patcher;
  }

  private void requireSequence() {
    assertOutput();
    requireState(inSequence, "prepareWriteSequence has not been called");
  }

  private static void requireState(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalStateException(otherwise);
    }
  }

  private static int thumbnailsOf(@Nullable IIOImage image) {
    return required(image, "image").getNumThumbnails();
  }

  private static int count(@Nullable List<? extends BufferedImage> thumbnails) {
    if (thumbnails == null) {
      return 0;
    }
    thumbnails.forEach(thumbnail -> required(thumbnail, "thumbnail"));
    return thumbnails.size();
  }
}

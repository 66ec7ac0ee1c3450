package io.giftiff.tiff;

import com.twelvemonkeys.imageio.ImageWriterBase;
import io.giftiff.plugin.Limits;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.Field;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Flavor;
import io.giftiff.tiff.directory.Photometric;
import io.giftiff.tiff.directory.Samples;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.metadata.ImageMetadata;
import io.giftiff.tiff.metadata.StreamMetadata;
import io.giftiff.tiff.write.EmptyPage;
import io.giftiff.tiff.write.ImageContent;
import io.giftiff.tiff.write.PageContent;
import io.giftiff.tiff.write.PageFields;
import io.giftiff.tiff.write.PageWriter;
import io.giftiff.tiff.write.TiffOutput;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Objects;
import javax.imageio.IIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.metadata.IIOInvalidTreeException;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.spi.ImageWriterSpi;
import org.jspecify.annotations.Nullable;

/** ImageIO's way to write a TIFF: one page, a sequence, or pages inserted into an existing file. */
final class TiffWriter extends ImageWriterBase {
  /** The file that was last written to this output, which insertions go on with. */
  private @Nullable TiffOutput file;

  private boolean inSequence;
  private @Nullable EmptyPage emptyPage;

  TiffWriter(ImageWriterSpi provider) {
    super(provider);
  }

  @Override
  protected void resetMembers() {
    file = null;
    inSequence = false;
    emptyPage = null;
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
    if (given == null) {
      throw new IllegalArgumentException("the metadata is null");
    }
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
    if (given == null || type == null) {
      throw new IllegalArgumentException("the metadata or the image type is null");
    }
    return describe(given, type, param);
  }

  private static @Nullable IIOMetadata describe(
      @Nullable IIOMetadata metadata,
      @Nullable ImageTypeSpecifier type,
      @Nullable ImageWriteParam param) {
    try {
      Fields fields = WriteOptions.fields(param, ImageMetadata.fields(metadata));
      if (type != null) {
        Compression compression =
            WriteOptions.compression(param, fields, type.getColorModel(), type.getSampleModel());
        ImageContent.Form form =
            ImageContent.form(type.getColorModel(), type.getSampleModel(), compression);
        Samples samples = form.samples();
        boolean faxPolarity =
            compression.isFax() && samples.photometric() == Photometric.BLACK_IS_ZERO;
        fields =
            PageFields.descriptive(fields, samples)
                .putAll(
                    PageFields.of(faxPolarity ? samples.as(Photometric.WHITE_IS_ZERO) : samples))
                .put(Field.ofShorts(Tags.COMPRESSION, compression.code()));
      }
      return ImageMetadata.of(
          fields, Limits.defaults().with(Limits.Kind.METADATA_BYTES, Long.MAX_VALUE));
    } catch (IIOException unconvertible) {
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
    requireImage(image);
    inSequence = false;
    writePage(begin(streamMetadata), 0, image, param);
  }

  @Override
  public boolean canWriteSequence() {
    return true;
  }

  @Override
  public void prepareWriteSequence(@Nullable IIOMetadata streamMetadata) throws IOException {
    assertOutput();
    if (inSequence) {
      throw new IllegalStateException("a sequence is already being written");
    }
    begin(streamMetadata);
    inSequence = true;
  }

  @Override
  public void writeToSequence(@Nullable IIOImage image, @Nullable ImageWriteParam param)
      throws IOException {
    TiffOutput output = sequence();
    writePage(output, output.pages(), image, param);
  }

  @Override
  public void endWriteSequence() {
    sequence();
    inSequence = false;
  }

  @Override
  public boolean canInsertImage(int index) throws IOException {
    place(index);
    return true;
  }

  @Override
  public void writeInsert(int index, @Nullable IIOImage image, @Nullable ImageWriteParam param)
      throws IOException {
    int place = place(index);
    writePage(existing(), place, image, param);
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
      ImageTypeSpecifier type,
      int width,
      int height,
      @Nullable IIOMetadata metadata,
      @Nullable List<? extends BufferedImage> thumbnails,
      @Nullable ImageWriteParam param)
      throws IOException {
    assertOutput();
    begin(streamMetadata);
    prepareInsertEmpty(0, type, width, height, metadata, thumbnails, param);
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
    int place = place(index);
    if (type == null || width < 1 || height < 1) {
      throw new IllegalArgumentException("an empty image needs a type and a size");
    }
    Fields given = WriteOptions.fields(param, ImageMetadata.fields(metadata));
    ImageContent.Form form =
        ImageContent.form(type.getColorModel(), type.getSampleModel(), Compression.NONE);
    given.removeIf(tag -> tag == Tags.PHOTOMETRIC);
    emptyPage =
        new EmptyPage(
            prepare(existing(), param),
            place,
            form,
            width,
            height,
            WriteOptions.of(param, given, Compression.NONE, form.samples()),
            given);
  }

  @Override
  public void endWriteEmpty() {
    filling();
  }

  @Override
  public void endInsertEmpty() {
    filling();
  }

  @Override
  public boolean canReplacePixels(int index) {
    assertOutput();
    return emptyPage != null && emptyPage.index() == index;
  }

  @Override
  public void prepareReplacePixels(int index, Rectangle region) {
    if (!canReplacePixels(index)) {
      throw new UnsupportedOperationException(
          "pixels can be replaced only in the empty image that this writer last made");
    }
    filling().clipTo(region);
  }

  @Override
  public void replacePixels(RenderedImage image, @Nullable ImageWriteParam param)
      throws IOException {
    filling()
        .replace(
            ImageContent.of(image, param, Compression.NONE),
            param == null ? new Point() : param.getDestinationOffset());
  }

  @Override
  public void replacePixels(Raster raster, @Nullable ImageWriteParam param) throws IOException {
    filling()
        .replace(
            ImageContent.of(raster, param),
            param == null ? new Point() : param.getDestinationOffset());
  }

  @Override
  public void endReplacePixels() {
    filling().clipTo(new Rectangle());
  }

  private void writePage(
      TiffOutput output, int index, @Nullable IIOImage page, @Nullable ImageWriteParam param)
      throws IOException {
    RenderedImage image = requireImage(page).getRenderedImage();
    Fields given =
        WriteOptions.fields(param, ImageMetadata.fields(requireImage(page).getMetadata()));
    Compression compression =
        WriteOptions.compression(param, given, image.getColorModel(), image.getSampleModel());
    PageContent content =
        WriteOptions.withGivenSign(ImageContent.of(image, param, compression), given);
    PageWriter writer =
        new PageWriter(
            prepare(output, param),
            content,
            WriteOptions.of(param, given, compression, content.samples()),
            given);
    clearAbortRequest();
    processImageStarted(index);
    Fields fields =
        abortRequested()
            ? null
            : writer.write(
                share -> {
                  processImageProgress(100 * share);
                  return !abortRequested();
                });
    if (fields == null) {
      processWriteAborted();
    } else {
      output.link(fields, index);
      processImageComplete();
    }
  }

  private static TiffOutput prepare(TiffOutput output, @Nullable ImageWriteParam param)
      throws IOException {
    if (param instanceof TiffWriteParam ours && ours.isBigTiff()) {
      output.preferBig();
    }
    return output;
  }

  private TiffOutput begin(@Nullable IIOMetadata streamMetadata) throws IOException {
    file =
        TiffOutput.create(
            imageOutput,
            new Flavor(StreamMetadata.orderOf(streamMetadata, imageOutput.getByteOrder()), false));
    return file;
  }

  /** The file that the output holds, or a new one if it is empty. */
  private TiffOutput existing() throws IOException {
    if (file == null) {
      file = imageOutput.length() == 0 ? begin(null) : TiffOutput.reopen(imageOutput, 0);
    }
    return file;
  }

  /** The index that an insertion gives its page; -1 means after the last. */
  private int place(int index) throws IOException {
    assertOutput();
    int pages = existing().pages();
    return index == -1 ? pages : Objects.checkIndex(index, pages + 1);
  }

  private TiffOutput sequence() {
    assertOutput();
    if (!inSequence || file == null) {
      throw new IllegalStateException("prepareWriteSequence has not been called");
    }
    return file;
  }

  private EmptyPage filling() {
    if (emptyPage == null) {
      throw new IllegalStateException("no empty image has been prepared");
    }
    return emptyPage;
  }

  private static IIOImage requireImage(@Nullable IIOImage image) {
    if (image == null) {
      throw new IllegalArgumentException("the image is null");
    }
    if (image.hasRaster()) {
      throw new UnsupportedOperationException("a raster needs a colour model to be written");
    }
    return image;
  }
}

package io.giftiff.gif;

import com.twelvemonkeys.imageio.ImageWriterBase;
import io.giftiff.gif.block.ColorTable;
import io.giftiff.gif.block.Control;
import io.giftiff.gif.block.Descriptor;
import io.giftiff.gif.metadata.GifImageMetadata;
import io.giftiff.gif.metadata.GifStreamMetadata;
import java.awt.image.SampleModel;
import java.io.IOException;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.metadata.IIOInvalidTreeException;
import javax.imageio.metadata.IIOMetadata;
import org.jspecify.annotations.Nullable;

/** ImageIO's way to write a GIF: one image, or a sequence of them with their metadata. */
final class GifImageWriter extends ImageWriterBase {
  private @Nullable FrameSequence sequence;

  GifImageWriter(GifWriterProvider provider) {
    super(provider);
  }

  @Override
  protected void resetMembers() {
    sequence = null;
  }

  @Override
  public ImageWriteParam getDefaultWriteParam() {
    return new GifWriteParam(getLocale());
  }

  @Override
  public IIOMetadata getDefaultStreamMetadata(@Nullable ImageWriteParam param) {
    return GifStreamMetadata.unset();
  }

  @Override
  public IIOMetadata getDefaultImageMetadata(
      ImageTypeSpecifier type, @Nullable ImageWriteParam param) {
    SampleModel layout = type.getSampleModel();
    int[] palette = IndexedImage.ownPalette(type.getColorModel(), layout);
    ColorTable table = palette == null ? null : ColorTable.of(palette);
    return new GifImageMetadata(
        new Descriptor(
            0,
            0,
            layout.getWidth(),
            layout.getHeight(),
            FrameSequence.interlaces(param, false),
            table),
        Control.NONE.withTransparentIndex(
            palette == null ? Control.OPAQUE : IndexedImage.firstTransparent(palette)),
        List.of());
  }

  @Override
  public @Nullable IIOMetadata convertStreamMetadata(
      IIOMetadata given, @Nullable ImageWriteParam param) {
    requireArgument(given, "inData");
    try {
      return GifStreamMetadata.from(given);
    } catch (IIOInvalidTreeException notUnderstood) {
      return null;
    }
  }

  @Override
  public @Nullable IIOMetadata convertImageMetadata(
      IIOMetadata given, ImageTypeSpecifier type, @Nullable ImageWriteParam param) {
    requireArgument(given, "inData");
    requireArgument(type, "imageType");
    try {
      return GifImageMetadata.from(given);
    } catch (IIOInvalidTreeException notUnderstood) {
      return null;
    }
  }

  @Override
  public void write(
      @Nullable IIOMetadata streamMetadata, IIOImage image, @Nullable ImageWriteParam param)
      throws IOException {
    FrameSequence file = begin(streamMetadata, true);
    add(file, image, param);
    file.end();
  }

  @Override
  public boolean canWriteSequence() {
    return true;
  }

  @Override
  public void prepareWriteSequence(@Nullable IIOMetadata streamMetadata) throws IOException {
    sequence = begin(streamMetadata, false);
  }

  @Override
  public void writeToSequence(IIOImage image, @Nullable ImageWriteParam param) throws IOException {
    add(openSequence(), image, param);
  }

  @Override
  public void endWriteSequence() throws IOException {
    FrameSequence file = openSequence();
    sequence = null;
    file.end();
  }

  private FrameSequence begin(@Nullable IIOMetadata streamMetadata, boolean single)
      throws IOException {
    assertOutput();
    sequence = null;
    return new FrameSequence(imageOutput, GifStreamMetadata.from(streamMetadata).screen(), single);
  }

  private FrameSequence openSequence() {
    assertOutput();
    if (sequence == null) {
      throw new IllegalStateException("prepareWriteSequence has not been called");
    }
    return sequence;
  }

  private void add(FrameSequence file, IIOImage image, @Nullable ImageWriteParam param)
      throws IOException {
    requireArgument(image, "image");
    if (image.hasRaster()) {
      throw new UnsupportedOperationException("a raster has no colours to write");
    }
    clearAbortRequest();
    processImageStarted(file.frames());
    file.add(
        image,
        param,
        percentage -> {
          processImageProgress(percentage);
          return !abortRequested();
        });
    if (abortRequested()) {
      processWriteAborted();
    } else {
      processImageComplete();
    }
  }

  private static void requireArgument(@Nullable Object argument, String name) {
    if (argument == null) {
      throw new IllegalArgumentException(name + " == null");
    }
  }
}

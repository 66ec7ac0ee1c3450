package io.giftiff.gif.imageio;

import io.giftiff.gif.GifWriteParam;
import io.giftiff.gif.block.ColorTable;
import io.giftiff.gif.block.Control;
import io.giftiff.gif.block.Descriptor;
import io.giftiff.plugin.support.PluginWriter;
import io.giftiff.plugin.support.Region;
import java.awt.Rectangle;
import java.awt.image.RenderedImage;
import java.awt.image.SampleModel;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.imageio.IIOImage;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOInvalidTreeException;
import javax.imageio.metadata.IIOMetadata;
import org.jspecify.annotations.Nullable;

/** ImageIO's way to write a GIF: one image, or a sequence of them with their metadata. */
final class GifImageWriter extends PluginWriter {
  private @Nullable FrameSequence sequence;

  private GifImageWriter(GifWriterProvider provider) {
    super(provider);
  }

  static ImageWriter create(GifWriterProvider provider) {
    return new GifImageWriter(provider);
  }

  @Override
  protected void resetMembers() {
    sequence = null;
  }

  /** As in the JDK, a sequence stays open. On another stream it begins a new file. */
  @Override
  public void setOutput(@Nullable Object output) {
    FrameSequence open = sequence;
    super.setOutput(output);
    sequence = open == null || imageOutput == null ? null : open.continuedOn(imageOutput);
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
    Rectangle size = sizeWritten(layout, param);
    Descriptor area = new Descriptor(0, 0, size.width, size.height, /* interlaced= */ false, table);
    int transparent = palette == null ? Control.OPAQUE : IndexedImage.firstTransparent(palette);
    return new GifImageMetadata(area, Control.NONE.withTransparentIndex(transparent), List.of())
        .adoptInterlace(param);
  }

  /**
   * The size of {@code layout} after the region and subsampling of {@code param}. An image type's
   * sample model often has only one pixel, so a region that misses it is ignored.
   */
  private static Rectangle sizeWritten(SampleModel layout, @Nullable ImageWriteParam param) {
    Rectangle bounds = new Rectangle(layout.getWidth(), layout.getHeight());
    return Region.sourceForWriting(bounds, param).isEmpty()
        ? bounds
        : Region.forWriting(bounds, layout.getNumBands(), param).destination();
  }

  @Override
  public @Nullable IIOMetadata convertStreamMetadata(
      IIOMetadata given, @Nullable ImageWriteParam param) {
    required(given, "metadata");
    try {
      return GifStreamMetadata.from(given);
    } catch (IIOInvalidTreeException notUnderstood) {
      return null;
    }
  }

  @Override
  public @Nullable IIOMetadata convertImageMetadata(
      IIOMetadata given, ImageTypeSpecifier type, @Nullable ImageWriteParam param) {
    required(given, "metadata");
    required(type, "image type");
    try {
      return GifImageMetadata.from(given).adoptInterlace(param);
    } catch (IIOInvalidTreeException notUnderstood) {
      return null;
    }
  }

  @Override
  public void write(
      @Nullable IIOMetadata streamMetadata, IIOImage image, @Nullable ImageWriteParam param)
      throws IOException {
    FrameSequence file = begin(streamMetadata, /* still= */ true);
    add(file, image, param);
    file.end();
  }

  @Override
  public boolean canWriteSequence() {
    return true;
  }

  @Override
  public void prepareWriteSequence(@Nullable IIOMetadata streamMetadata) throws IOException {
    sequence = begin(streamMetadata, /* still= */ false);
  }

  @Override
  public void writeToSequence(IIOImage image, @Nullable ImageWriteParam param) throws IOException {
    add(openSequence(), image, param);
  }

  @Override
  public void endWriteSequence() throws IOException {
    FrameSequence file = openSequence();
    sequence = null;
    if (file.frames() == 0) {
      reportLoss(0, "nothing is written, because a GIF needs at least one frame");
    }
    file.end();
  }

  private FrameSequence begin(@Nullable IIOMetadata streamMetadata, boolean still)
      throws IOException {
    assertOutput();
    sequence = null;
    return new FrameSequence(
        imageOutput, GifStreamMetadata.from(streamMetadata).screen(), still, new Reporter());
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
    RenderedImage pixels = imageOf(image);
    if (param instanceof GifWriteParam ours && ours.getLossy() > 0) {
      throw new IllegalArgumentException("lossy writing needs GifAnimationWriter");
    }
    beginImage(file.frames(), image.getNumThumbnails());
    if (!abortRequested()) {
      file.add(pixels, image.getMetadata(), param);
    }
    if (abortRequested()) {
      processWriteAborted();
    } else {
      processImageComplete();
    }
  }

  /** Passes the progress and the warnings of one file on to ImageIO's listeners. */
  private final class Reporter implements FrameSequence.Listener {
    /** Listeners hear of every frame, but the logger hears of each loss once. */
    private final Set<String> losses = new HashSet<>();

    @Override
    public boolean reached(float share) {
      return advance(share);
    }

    @Override
    public void warn(int frame, String message) {
      processWarningOccurred(frame, message);
    }

    @Override
    public void warnOfLoss(int frame, String message) {
      if (losses.add(message)) {
        reportLoss(frame, message);
      } else {
        warn(frame, message);
      }
    }
  }
}

package io.giftiff.format.tiff;

import io.giftiff.format.Writing;
import io.giftiff.format.jpeg.JpegOrigin;
import io.giftiff.picture.Picture;
import io.giftiff.tiff.TiffWriteParam;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.Photometric;
import io.giftiff.tiff.read.Page;
import io.giftiff.tiff.tags.StackTags;
import io.giftiff.tiff.write.PageOptions;
import java.awt.Dimension;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** How one picture is to be stored: as the options say, and otherwise as its source had it. */
final class StorageChoice {
  private static final int LARGEST_SERVED_TILE = 1024;

  private final TiffWriting options;
  private final Writing writing;
  private final Picture picture;

  /** The page that the picture comes from, if that is a TIFF's. */
  private final @Nullable Page source;

  StorageChoice(Writing writing, Picture picture) {
    this.options = writing.tiff();
    this.writing = writing;
    this.picture = picture;
    this.source = picture.origin() instanceof StoredPage stored ? stored.real().page() : null;
  }

  Compression compression() throws IOException {
    if (options.compression() != null) {
      return PageOptions.schemeOf(options.compression());
    }
    if (!options.keepsCompression()
        && picture.format().isBilevel()
        && stackKind() == StackTags.Kind.IMAGEJ) {
      return Compression.NONE; // ImageJ opens single bits in no other way.
    }
    Compression own = ownCompression();
    boolean wanted =
        options.keepsCompression() || own == Compression.JPEG && !Float.isNaN(writing.quality());
    return PageOptions.inherited(wanted ? own : null, TiffSamples.of(picture));
  }

  private StackTags.Kind stackKind() throws IOException {
    return picture.origin() instanceof StoredPage stored
        ? stored.real().file().stackKind()
        : StackTags.Kind.NONE;
  }

  /** The source's compression, or the nearest to it that we write. */
  private Compression ownCompression() throws IOException {
    if (source == null) {
      return picture.origin() instanceof JpegOrigin
          ? Compression.JPEG
          : PageOptions.USUAL_COMPRESSION;
    }
    Compression own = source.chunks().compression();
    // WebP may be lossless, so only a quality that was asked for turns it into JPEG.
    boolean lossy = own.isLossy() && (own != Compression.WEBP || !Float.isNaN(writing.quality()));
    return lossy ? Compression.JPEG : PageOptions.like(source).compression();
  }

  /** Whether nothing is asked for that the stored data does not already meet. */
  boolean allowsCopy() throws IOException {
    boolean tiled = source != null && source.layout().tiled();
    boolean reshaped =
        options.tile() != null || (tiled ? options.strips() || tile() == null : options.pyramid());
    if (!picture.asStored() || reshaped || !Float.isNaN(writing.quality())) {
      return false;
    }
    if (source == null) {
      return options.keepsCompression();
    }
    Compression own = source.chunks().compression();
    if (options.keepsCompression()) {
      return source.layout().samples().isUniform()
          && (options.predictor() == TiffWriteParam.Predictor.AUTO || !own.takesPredictor());
    }
    // Encoding again would lose more, and a lossless copy would be many times as large.
    return own.isLossy() && (options.compression() == null || compression() == own);
  }

  PageOptions encoding() throws IOException {
    PageOptions encoding =
        PageOptions.of(compression())
            .withPredictor(options.predictor())
            .withQuality(writing.quality())
            .withTile(tile())
            .withParallelism(writing.parallelism());
    return staysPlanar(encoding.compression()) ? encoding.with(PageOptions.Flag.PLANAR) : encoding;
  }

  /**
   * Interleaved bands suit more readers, and JPEG and image servers need them. But where a
   * description gives an array's axes, moving the bands would hand NumPy another shape.
   */
  private boolean staysPlanar(Compression compression) throws IOException {
    return picture.origin() instanceof StoredPage stored
        && stored.real().page().layout().planar()
        && (stackKind() == StackTags.Kind.SHAPE || stackKind() == StackTags.Kind.OME)
        && stored.samples().count() == picture.format().channels()
        && stored.samples().photometric() != Photometric.YCBCR
        && compression != Compression.JPEG
        && !options.pyramid();
  }

  private @Nullable Dimension tile() throws IOException {
    if (options.tile() != null || options.strips() || source == null || !source.layout().tiled()) {
      return options.tile();
    }
    // Image servers want square tiles of a moderate size.
    Layout layout = source.layout();
    int longest = Math.max(layout.chunkWidth(), layout.chunkHeight());
    return options.pyramid()
            && (layout.chunkWidth() != layout.chunkHeight() || longest > LARGEST_SERVED_TILE)
        ? null
        : new Dimension(layout.chunkWidth(), layout.chunkHeight());
  }
}

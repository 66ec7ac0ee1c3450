package io.giftiff.tiff.write;

import io.giftiff.jpeg.JpegOrigin;
import io.giftiff.metadata.StackTags;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Picture;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.read.Page;
import io.giftiff.tiff.read.StoredPage;
import io.giftiff.tiff.write.PageOptions.Flag;
import java.awt.Dimension;
import java.io.IOException;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Settles how one picture is stored: as the options say, and otherwise as its source had it. */
public final class StorageChoice {
  private static final int LARGEST_SERVED_TILE = 1024;

  private final Picture picture;
  private final PageOptions asked;

  /** The page that the picture comes from, if that is a TIFF's. */
  private final @Nullable Page source;

  private final StackTags.Kind stack;

  private StorageChoice(Picture picture, PageOptions asked) throws IOException {
    StoredPage stored = StoredPage.of(picture);
    this.picture = picture;
    this.asked = asked;
    this.source = stored == null ? null : stored.real().page();
    this.stack = stored == null ? StackTags.Kind.NONE : stored.real().file().stackKind();
  }

  /**
   * The {@code asked} options, completed for {@code picture} in a file of the byte order {@code
   * order}. They have {@link Flag#KEEP} only if its stored data meets all that was asked.
   */
  public static PageOptions of(Picture picture, PageOptions asked, ByteOrder order)
      throws IOException {
    StorageChoice choice = new StorageChoice(picture, asked);
    Compression compression = choice.compression();
    return asked
        .withCompression(compression)
        .withTile(choice.tile())
        .with(Flag.PLANAR, choice.staysPlanar(compression))
        .with(Flag.KEEP, choice.allowsCopy(compression, order));
  }

  private boolean hasQuality() {
    return !Float.isNaN(asked.quality());
  }

  private Compression compression() throws IOException {
    if (!asked.has(Flag.KEEP) && !asked.has(Flag.KEEP_LOSSY)) {
      return asked.compression();
    }
    if (!asked.has(Flag.KEEP) && picture.format().isBilevel() && stack == StackTags.Kind.IMAGEJ) {
      return Compression.NONE; // ImageJ opens single bits in no other way.
    }
    Compression own = ownCompression();
    boolean wanted = asked.has(Flag.KEEP) || own == Compression.JPEG && hasQuality();
    return PageOptions.inherited(wanted ? own : null, picture.format().samples());
  }

  /** The source's compression, or the nearest to it that we write. */
  private Compression ownCompression() throws IOException {
    if (source == null) {
      return picture.origin() instanceof JpegOrigin
          ? Compression.JPEG
          : PageOptions.USUAL_COMPRESSION;
    }
    // WebP may be lossless, so only a quality that was asked for turns it into JPEG.
    boolean lossy = source.isLossy() && (source.compression() != Compression.WEBP || hasQuality());
    return lossy ? Compression.JPEG : asked.like(source).compression();
  }

  private boolean allowsCopy(Compression compression, ByteOrder order) throws IOException {
    boolean tiled = source != null && source.layout().tiled();
    boolean reshaped = asked.tile() != null || (tiled ? tile() == null : asked.has(Flag.PYRAMID));
    if (!picture.asStored() || reshaped || hasQuality()) {
      return false;
    }
    if (source == null) {
      return asked.has(Flag.KEEP);
    }
    Compression own = source.chunks().compression();
    if (asked.has(Flag.KEEP)) {
      return source.layout().samples().isUniform()
          && (asked.predictor() == PredictorChoice.AUTO || !own.takesPredictor());
    }
    // Encoding again would lose more, and a lossless copy would be many times as large.
    return own.isLossy()
        && (asked.has(Flag.KEEP_LOSSY) || compression == own)
        && PageCopier.canCopy(source, order);
  }

  /**
   * Interleaved bands suit more readers, and JPEG and image servers need them. But where a
   * description gives an array's axes, moving the bands would hand NumPy another shape.
   */
  private boolean staysPlanar(Compression compression) throws IOException {
    return source != null
        && source.layout().planar()
        && (stack == StackTags.Kind.SHAPE || stack == StackTags.Kind.OME)
        && source.layout().samples().count() == picture.format().channels()
        && source.layout().samples().photometric() != Photometric.YCBCR
        && compression != Compression.JPEG
        && !asked.has(Flag.PYRAMID);
  }

  private @Nullable Dimension tile() throws IOException {
    Dimension own = source == null ? null : source.layout().tile();
    if (asked.tile() != null || asked.has(Flag.STRIPS) || own == null) {
      return asked.tile();
    }
    // Image servers want square tiles of a moderate size.
    return asked.has(Flag.PYRAMID) && (own.width != own.height || own.width > LARGEST_SERVED_TILE)
        ? null
        : own;
  }
}

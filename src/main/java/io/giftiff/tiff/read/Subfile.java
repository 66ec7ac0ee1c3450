package io.giftiff.tiff.read;

import io.giftiff.metadata.Tags;
import io.giftiff.picture.Photometric;
import io.giftiff.tiff.directory.Directory;
import java.io.IOException;

/**
 * The role of an IFD in its file (TIFF 6.0 section 8, NewSubfileType). Some scanners mark every
 * page as reduced-resolution, so a mark counts only where the sizes bear it out.
 *
 * @param type the bits of NewSubfileType
 * @param photometric the tag's value, or -1
 * @param singleSample whether a pixel is one sample of at most 8 bits, as a mask's is
 */
public record Subfile(long width, long height, long type, long photometric, boolean singleSample) {
  /** The bit of NewSubfileType for a smaller copy of another image. */
  public static final int REDUCED = 1;

  /** The bit of NewSubfileType for a page of a multi-page document. */
  public static final int ONE_OF_MANY = 2;

  /** The bit of NewSubfileType for another image's transparency mask. */
  public static final int MASK = 4;

  /** The value of the older SubfileType tag for a smaller copy. */
  public static final int OLD_REDUCED = 2;

  /** A thumbnail up to this size may have a shape of its own: Exif's is 160x120 for any photo. */
  private static final int LARGEST_THUMBNAIL = 256;

  /** How far the two scales of a smaller copy may differ, beyond the rounding of its sides. */
  private static final double SHAPE_TOLERANCE = 0.02;

  /** Cameras give a JPEG thumbnail a directory without a size, as Exif has it. */
  private static final Subfile EXIF_THUMBNAIL =
      new Subfile(0, 0, REDUCED, -1, /* singleSample= */ false);

  static Subfile of(Directory directory) throws IOException {
    if (directory.has(Tags.JPEG_INTERCHANGE) && !directory.has(Tags.WIDTH)) {
      return EXIF_THUMBNAIL;
    }
    boolean oldMark = directory.integer(Tags.SUBFILE_TYPE, 0) == OLD_REDUCED;
    return new Subfile(
        directory.integer(Tags.WIDTH, 0),
        directory.integer(Tags.HEIGHT, 0),
        directory.integer(Tags.NEW_SUBFILE_TYPE, oldMark ? REDUCED : 0),
        directory.integer(Tags.PHOTOMETRIC, -1),
        directory.integer(Tags.SAMPLES_PER_PIXEL, 1) == 1
            && directory.integer(Tags.BITS_PER_SAMPLE, 1) <= Byte.SIZE);
  }

  boolean isMarkedReduced() {
    return (type & REDUCED) != 0;
  }

  boolean isMask() {
    return (type & MASK) != 0
        && (photometric == Photometric.MASK.code()
            || singleSample && photometric == Photometric.BLACK_IS_ZERO.code());
  }

  boolean isSensorData() {
    return photometric == Photometric.CFA.code() || photometric == Photometric.LINEAR_RAW.code();
  }

  /** Whether this is a mask with one sample for each pixel of an image. */
  boolean masks(Subfile image) {
    return isMask() && singleSample && width == image.width && height == image.height;
  }

  /** Whether this subfile is a mask, overview or thumbnail of {@code page}, and no page itself. */
  boolean accompanies(Subfile page) {
    if (equals(EXIF_THUMBNAIL)) {
      return true;
    }
    if (isMask() && !page.isMask()) {
      return photometric == Photometric.MASK.code() || masks(page) || couldBeCopyOf(page);
    }
    // If the page is marked as reduced too, the mark proves little, so the image must be halved.
    return isMarkedReduced()
        && (page.isMarkedReduced()
            ? hasShapeOf(page) && isAtMostHalfOf(page)
            : couldBeCopyOf(page));
  }

  /** Whether the sizes allow this to be an overview or a thumbnail of {@code page}. */
  boolean couldBeCopyOf(Subfile page) {
    boolean thumbnail = Math.max(width, height) <= LARGEST_THUMBNAIL && isAtMostHalfOf(page);
    return isSmallerThan(page) && (thumbnail || hasShapeOf(page));
  }

  boolean isSmallerThan(Subfile other) {
    return width > 0
        && height > 0
        && width <= other.width
        && height <= other.height
        && (width < other.width || height < other.height);
  }

  /** Whether each side is half that of {@code other}, rounded up or down. */
  boolean isHalfOf(Subfile other) {
    return isSmallerThan(other)
        && Math.abs(2 * width - other.width) <= 1
        && Math.abs(2 * height - other.height) <= 1;
  }

  private boolean isAtMostHalfOf(Subfile page) {
    return isSmallerThan(page) && 2 * width <= page.width + 1 && 2 * height <= page.height + 1;
  }

  /**
   * Whether this has the aspect ratio of {@code page}, allowing for sides that were rounded up or
   * down.
   */
  boolean hasShapeOf(Subfile page) {
    double least = Math.max((width - 1.0) / page.width, (height - 1.0) / page.height);
    double most = Math.min((width + 1.0) / page.width, (height + 1.0) / page.height);
    return least <= most * (1 + SHAPE_TOLERANCE);
  }
}

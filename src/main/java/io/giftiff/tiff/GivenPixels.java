package io.giftiff.tiff;

import io.giftiff.metadata.Change;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.Orientation;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Profiles;
import io.giftiff.picture.Samples;
import io.giftiff.tiff.pixel.Storage;
import io.giftiff.tiff.write.ImagePictures;
import io.giftiff.tiff.write.ProfiledPalette;
import java.awt.Dimension;
import java.awt.color.ColorSpace;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Works out what became of a page on its way to the pixels that a caller writes with its tags, so
 * that the tags can be made true of them. Pixels of unknown origin are taken to be in their places
 * if their size is the page's.
 */
final class GivenPixels {
  private final TiffTags tags;
  private final Consumer<String> warnings;

  GivenPixels(TiffTags tags, Consumer<String> warnings) {
    this.tags = tags;
    this.warnings = warnings;
  }

  /**
   * The picture of an image, whose colour model {@code colors} says what its samples mean. {@code
   * known} is its provenance.
   */
  Picture ofImage(Picture picture, @Nullable ColorModel colors, @Nullable Change known)
      throws IOException {
    Picture profiled = ProfiledPalette.underProfile(picture, tags.inherited());
    if (profiled == null) {
      Picture srgb = placed(picture, known);
      return srgb.after(srgb.change().withNewMeaning());
    }
    Picture placed = placed(profiled, known);
    Field field = tags.inherited().get(Tags.ICC_PROFILE);

    ColorSpace space =
        field == null || colors == null || colors instanceof IndexColorModel
            ? null
            : Profiles.parse(field.bytes());
    if (space == null || colors == null || space.getType() != colors.getColorSpace().getType()) {
      return placed;
    }
    return Arrays.equals(Profiles.of(space), Profiles.of(colors.getColorSpace()))
        ? placed.with(placed.meaning().withProfile(null)) // the field has the profile's exact bytes
        : placed.after(placed.change().withNewMeaning());
  }

  /** The picture of bare {@code samples}. */
  Picture ofRaster(Raster samples) throws IOException {
    Picture bare = ImagePictures.of(samples, null);
    StoredRaster stored = StoredRaster.under(samples);
    if (stored == null) {
      return ofSamples(bare, samples.getTransferType());
    }
    PixelFormat format =
        tags.page() != null
            ? stored.format()
            : PixelFormat.of(bare.format().samples().as(stored.format().number()));
    return placed(
        bare.relabelled(holding(bare, format)),
        Provenance.ofSamples(samples),
        /* asStored= */ true);
  }

  /** The picture of samples of unknown origin, which a raster holds in {@code dataType}. */
  Picture ofSamples(Picture bare, int dataType) throws IOException {
    TiffPage page = tags.page();
    PixelFormat own = page == null ? null : page.storedFormat();
    Samples given = bare.format().samples();
    if (own == null
        || own.channels() != given.count()
        || Storage.model(own.samples()).getDataType() != dataType) {
      return placed(bare, null);
    }
    if (tags.arrangement() == TiffTags.Arrangement.STORED) {
      return placed(bare.relabelled(holding(bare, own)), null);
    }
    if (own.samples().photometric() != given.photometric()
        || own.number() != given.format()
        || own.hasAlphaChannel()) {
      warnings.accept(
          "the samples are written as plain gray or RGB, unlike their page's; if they mean what the page's do, give tags.asStored()");
    }
    return placed(bare, null);
  }

  /**
   * The {@code format}, or a wider one if a caller has set a sample of {@code bare} that it cannot
   * hold.
   */
  private static PixelFormat holding(Picture bare, PixelFormat format) throws IOException {
    Samples own = format.samples();
    if (Arrays.equals(own.bits(), bare.format().bits()) || Storage.holds(own, bare)) {
      return format;
    }
    if (own.photometric() == Photometric.PALETTE) {
      throw new IllegalArgumentException("an index lies outside the page's palette");
    }
    return format.withSamples(
        new Samples(own.photometric(), own.format(), bare.format().bits(), own.extras()));
  }

  private Picture placed(Picture picture, @Nullable Change known) {
    return placed(picture, known, tags.arrangement() == TiffTags.Arrangement.STORED);
  }

  private Picture placed(Picture picture, @Nullable Change known, boolean asStored) {
    TiffPage page = tags.page();
    Change change = Change.none(picture.width(), picture.height());
    if (page != null) {
      Dimension size = new Dimension(page.width(), page.height());
      change =
          known != null && known.before().equals(size)
              ? known
              : guess(picture.size(), size, page.orientation(), asStored);
      change =
          areAlike(page.storedFormat(), picture.format().samples())
              ? change
              : change.withNewMeaning();
    }
    return picture.after(change.redrawn());
  }

  /**
   * The change from a page of the size {@code before} to pixels of unknown origin of the size
   * {@code after}.
   */
  private Change guess(
      Dimension after, Dimension before, Orientation orientation, boolean asStored) {
    boolean upright = tags.arrangement() == TiffTags.Arrangement.UPRIGHT;
    if (!upright && !asStored) {
      upright = hasShape(after, orientation.shown(before));
      if (upright == hasShape(after, before)) {
        upright = false;
        if (orientation != Orientation.UPRIGHT && tags.inherited().has(Tags.ORIENTATION)) {
          warnings.accept(
              "the image does not show whether it was made upright, so the page's Orientation is kept; give tags.upright() or tags.asStored()");
        }
      }
    }
    Change change =
        Change.none(before.width, before.height)
            .madeUpright(upright ? orientation : Orientation.UPRIGHT);
    return change.after().equals(after) ? change : change.movedSomehow(after.width, after.height);
  }

  /**
   * Whether one scale gives both sides of {@code image} from those of {@code page}, each rounded up
   * or down.
   */
  private static boolean hasShape(Dimension image, Dimension page) {
    return Math.abs((long) image.width * page.height - (long) image.height * page.width)
        < Math.max(page.width, page.height);
  }

  private static boolean areAlike(@Nullable PixelFormat page, Samples now) {
    Samples before = page == null ? null : page.samples();
    return before != null
        && before.format() == now.format()
        && Arrays.equals(before.bits(), now.bits())
        && (before.photometric() == now.photometric()
            || (before.photometric() == Photometric.YCBCR && now.photometric() == Photometric.RGB));
  }
}

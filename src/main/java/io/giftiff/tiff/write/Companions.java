package io.giftiff.tiff.write;

import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.support.Refusal;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.Field;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.read.Page;
import io.giftiff.tiff.read.RealPage;
import io.giftiff.tiff.tags.Change;
import io.giftiff.tiff.tags.TagTable;
import java.awt.Dimension;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides what becomes of a source page's overviews, thumbnails and other SubIFD images. */
final class Companions {
  /** A smaller copy in strips is a thumbnail unless it is at least this share of its page. */
  private static final int THUMBNAIL_RATIO = 4;

  /** The tags that an image must share with its page to be shown as the page is. */
  private static final int[] SHARED_TAGS = {Tags.ORIENTATION, Tags.GDAL_NO_DATA, Tags.ICC_PROFILE};

  private final NewPage page;
  private final List<RealPage> smaller;
  private final List<RealPage> others;

  /** Those of the smaller copies that can stand in for the page. */
  private final List<RealPage> overviews = new ArrayList<>();

  Companions(NewPage page) throws IOException {
    RealPage source = page.keepsCompanions ? page.source : null;
    this.page = page;
    this.smaller = source == null ? List.of() : source.overviews();
    this.others = source == null ? List.of() : source.others();
    for (RealPage copy : smaller) {
      if (source != null && copy.hasShapeOf(source) && isOverview(copy.page(), source.page())) {
        overviews.add(copy);
      }
    }
  }

  private static boolean isOverview(Page copy, Page page) throws IOException {
    try {
      Layout small = copy.layout();
      Layout large = page.layout();
      return Arrays.equals(small.samples().bits(), large.samples().bits())
          && small.samples().format() == large.samples().format()
          && (small.tiled() || (small.width() + 1L) * THUMBNAIL_RATIO >= large.width());
    } catch (FormatException reportedIfItIsWritten) {
      return false;
    }
  }

  /** The place for an image that takes over from a stored one, or from none. */
  static WrittenImage.Place placeLike(@Nullable RealPage stored) {
    if (stored == null) {
      return WrittenImage.Place.BY_PAGE_COUNT;
    }
    return stored.isSubImage() ? WrittenImage.Place.SUB_IFD : WrittenImage.Place.CHAIN;
  }

  /** Whether the source has overviews that the change has made stale. */
  boolean needRebuilding() {
    return !overviews.isEmpty() && !page.change.keepsPixels();
  }

  /**
   * Whether the source has smaller copies that the change has made stale, and that are not rebuilt.
   */
  boolean areThumbnailsLost() {
    return !page.change.keepsPixels() && !page.pyramid && overviews.isEmpty() && !smaller.isEmpty();
  }

  /** The place of the source's overviews. */
  WrittenImage.Place overviewPlace() {
    return placeLike(overviews.isEmpty() ? null : overviews.get(0));
  }

  /** Whether new overviews have reached the source's smallest, which vips rounds down and we up. */
  boolean isSmallEnough(int longerSide) throws IOException {
    return longerSide - 1 <= Math.max(0, longerSide(smaller.get(smaller.size() - 1).directory()));
  }

  private static long longerSide(Directory image) throws IOException {
    return Math.max(image.integer(Tags.WIDTH, 0), image.integer(Tags.HEIGHT, 0));
  }

  /** Whether the source is cloud-optimized: tiled, with its overviews' pixels before its own. */
  boolean precedeTheirPage() throws IOException {
    if (page.source == null || overviews.isEmpty()) {
      return false;
    }
    long first = overviews.get(0).directory().integer(Tags.TILE_OFFSETS, Long.MAX_VALUE);
    return first < page.source.directory().integer(Tags.TILE_OFFSETS, 0);
  }

  /**
   * Writes those that are still true of the page, in the order of the source's chain.
   *
   * @param options how the page was encoded, or null if it was copied
   * @param pageFields the page's tags as they were written
   */
  void write(ImageSink sink, @Nullable PageOptions options, Fields pageFields) throws IOException {
    if (!page.change.keepsPixels()) {
      if (!others.isEmpty()) {
        page.warnings.accept(
            "its other images, such as those in SubIFDs, show the old pixels and are left out");
      }
      return;
    }
    List<RealPage> images = new ArrayList<>(others);
    boolean masked = page.mask != null || page.keepsMask;
    for (RealPage copy : page.pyramid ? List.<RealPage>of() : smaller) {
      images.add(copy);
      RealPage mask = masked ? copy.maskImage() : null;
      if (mask != null) {
        images.add(mask);
      }
    }
    images.sort(Comparator.comparingInt(RealPage::directoryIndex));
    for (RealPage image : images) {
      try (image) {
        write(image, sink, options, fieldsOf(image, pageFields));
      } catch (FormatException e) {
        if (!page.reading.isSalvage() && !isThumbnail(image)) {
          throw Refusal.offerSalvage(e);
        }
        page.warnings.accept("an image that accompanies the page is left out: " + e.getMessage());
      }
    }
  }

  /** Exif's thumbnail has no size. Like any other, it holds nothing that its page does not. */
  private boolean isThumbnail(RealPage image) {
    return !image.directory().has(Tags.WIDTH)
        || smaller.contains(image) && !overviews.contains(image);
  }

  private void write(RealPage image, ImageSink sink, @Nullable PageOptions options, Fields fields)
      throws IOException {
    Page stored = image.page();
    Compression own = Compression.of(stored.directory().integer(Tags.COMPRESSION, 1));
    boolean standsIn = overviews.contains(image) || isLikeAnOverview(image);
    // A lossy thumbnail would only grow, and data that we cannot decode can only be copied.
    if (options == null
        || own == null
        || (!standsIn && (own.isLossy() || others.contains(image)))) {
      sink.keep(stored, fields, placeLike(image));
      return;
    }
    PageContent content = sink.decode(stored);
    PageOptions suited =
        standsIn && PageOptions.canHold(options.compression(), content.samples())
            ? options
            : options.losslessFor(content.samples());
    Dimension tile = standsIn || image.isMask() ? options.tile() : null;
    if (tile == null && keepsOwnTiles()) {
      tile = PageOptions.like(stored).tile();
    }
    sink.encode(content, suited.withTile(tile), fields, placeLike(image));
  }

  /** GDAL gives a page in strips overviews in tiles. */
  private boolean keepsOwnTiles() throws IOException {
    return !page.allInStrips && page.source != null && !page.source.page().layout().tiled();
  }

  /** The small levels of a pyramid in strips, which by themselves would pass for thumbnails. */
  private boolean isLikeAnOverview(RealPage image) throws IOException {
    return !overviews.isEmpty()
        && smaller.contains(image)
        && Arrays.equals(
            image.page().layout().samples().bits(),
            overviews.get(0).page().layout().samples().bits());
  }

  /** A companion's tags, after what has been done to its page's. */
  Fields fieldsOf(RealPage image, Fields pageFields) throws IOException {
    Change none = Change.none(image.page().width(), image.page().height());
    Fields fields = TagTable.update(image.ownFields(), none, page.warnings);
    Fields edited = fields.copy();
    page.edit.accept(edited);
    fields.removeIf(tag -> !edited.has(tag) && tag != Tags.NEW_SUBFILE_TYPE);
    for (int tag : SHARED_TAGS) {
      Field now = pageFields.get(tag);
      Field before = page.fields.get(tag);
      boolean changed =
          now != null && (before == null || !Arrays.equals(now.bytes(), before.bytes()));
      if (now != null && changed && (tag == Tags.ORIENTATION || overviews.contains(image))) {
        fields.put(now);
      }
    }
    return fields;
  }
}

package io.giftiff.tiff.write;

import io.giftiff.metadata.Change;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Metadata;
import io.giftiff.metadata.TagTable;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Use;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.ReadParam;
import io.giftiff.plugin.support.Remedies;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.read.Page;
import io.giftiff.tiff.read.RealPage;
import io.giftiff.tiff.read.StoredPage;
import io.giftiff.tiff.read.Subfile;
import java.awt.Dimension;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Decides what becomes of a source page's mask, overviews, thumbnails and other SubIFD images. */
final class Companions {
  /** A smaller copy in strips is a thumbnail if its page is more than this many times as wide. */
  private static final int THUMBNAIL_RATIO = 4;

  /** The tags that an image must share with its page to be shown as the page is. */
  private static final int[] SHARED_TAGS = {Tags.ORIENTATION, Tags.GDAL_NO_DATA, Tags.ICC_PROFILE};

  private final Picture picture;
  private final PageOptions asked;
  private final Consumer<String> warnings;
  private final @Nullable RealPage source;
  private final ReadParam param;
  private final List<RealPage> smaller;
  private final List<RealPage> others;

  /** Those of the smaller copies that can stand in for the page. */
  private final List<RealPage> overviews = new ArrayList<>();

  Companions(Picture picture, PageOptions asked, Consumer<String> warnings) throws IOException {
    StoredPage stored = StoredPage.of(picture);
    this.picture = picture;
    this.asked = asked;
    this.warnings = warnings;
    this.source = stored == null ? null : stored.real();
    this.param = stored == null ? new ReadParam() : stored.param();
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

  /**
   * Where the IFD of an image belongs that replaces {@code stored}, which is null for a new one.
   */
  private static WrittenImage.Place placeLike(@Nullable RealPage stored) {
    if (stored == null) {
      return WrittenImage.Place.BY_PAGE_COUNT;
    }
    return stored.isSubImage() ? WrittenImage.Place.SUB_IFD : WrittenImage.Place.CHAIN;
  }

  /** Whether the source has overviews that the change has made stale. */
  boolean needRebuilding() {
    return !overviews.isEmpty() && !picture.change().keepsPixels();
  }

  /**
   * Whether the source has smaller copies that the change has made stale, and that are not rebuilt.
   */
  boolean areThumbnailsLost() {
    return !picture.change().keepsPixels()
        && !asked.has(PageOptions.Flag.PYRAMID)
        && overviews.isEmpty()
        && !smaller.isEmpty();
  }

  /** The place of the source's overviews. */
  WrittenImage.Place overviewPlace() {
    return placeLike(overviews.isEmpty() ? null : overviews.get(0));
  }

  /** The place of the source's mask. */
  WrittenImage.Place maskPlace() throws IOException {
    return placeLike(source == null ? null : source.maskImage());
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
    if (source == null || overviews.isEmpty()) {
      return false;
    }
    long first = overviews.get(0).directory().integer(Tags.TILE_OFFSETS, Long.MAX_VALUE);
    return first < source.directory().integer(Tags.TILE_OFFSETS, 0);
  }

  /**
   * Writes the page's mask, if it has one. The source's own keeps its samples, and its tags if it
   * is copied.
   */
  void writeMask(PagePlan plan, ImageSink sink, WrittenImage.Place place) throws IOException {
    Picture mask = picture.meaning().mask();
    if (mask == null) {
      return;
    }
    StoredPage stored = StoredPage.of(mask);
    Fields marks = marked(Subfile.MASK, plan.fields());
    boolean copies = plan.copied() != null && !plan.makesOverviews();
    if (stored != null
        && source != null
        && stored.real().equals(source.maskImage())
        && picture.change().keepsGrid()) {
      if (copies) {
        Fields own = fieldsOf(stored.real(), plan.fields());
        // An overview that becomes a page takes the mark of a smaller copy off its mask too.
        sink.keep(stored, source.index() == RealPage.NONE ? own.putAll(marks) : own, place);
        return;
      }
      mask = stored.pixels();
    }
    PageOptions like = copies ? PageOptions.of(Compression.ZLIB) : plan.options();
    sink.encode(mask, like.losslessFor(mask.format().samples()), marks, place);
  }

  /**
   * The fields of a new companion: the {@code bits} of its NewSubfileType, and the orientation of
   * its {@code page}.
   */
  static Fields marked(int bits, Fields page) {
    Fields own = page.copy();
    own.removeIf(tag -> tag != Tags.ORIENTATION);
    return own.put(Field.ofLongs(Tags.NEW_SUBFILE_TYPE, bits));
  }

  /**
   * Writes the other companions that are still true of the page, in the order of the source's
   * chain.
   */
  void write(PagePlan plan, ImageSink sink) throws IOException {
    if (!picture.change().keepsPixels()) {
      if (!others.isEmpty()) {
        warnings.accept(
            "its other images, such as those in SubIFDs, show the old pixels and are left out");
      }
      return;
    }
    List<RealPage> images = new ArrayList<>(others);
    // The overviews lose their masks if the page has lost its own.
    boolean masked =
        picture.meaning().mask() != null || source != null && source.maskImage() == null;
    for (RealPage copy : asked.has(PageOptions.Flag.PYRAMID) ? List.<RealPage>of() : smaller) {
      images.add(copy);
      RealPage mask = masked ? copy.maskImage() : null;
      if (mask != null) {
        images.add(mask);
      }
    }
    images.sort(Comparator.comparingInt(RealPage::directoryIndex));
    for (RealPage image : images) {
      try (image) {
        write(image, sink, plan.options(), fieldsOf(image, plan.fields()));
      } catch (FormatException e) {
        if (!param.isSalvage() && !isThumbnail(image)) {
          throw Remedies.offerSalvage(e);
        }
        warnings.accept("an image that accompanies the page is left out: " + e.getMessage());
      }
    }
  }

  /** Exif's thumbnail has no size. Like any other, it holds nothing that its page does not. */
  private boolean isThumbnail(RealPage image) {
    return !image.directory().has(Tags.WIDTH)
        || smaller.contains(image) && !overviews.contains(image);
  }

  private void write(RealPage image, ImageSink sink, PageOptions options, Fields fields)
      throws IOException {
    StoredPage stored = new StoredPage(image, param, Use.DATA);
    Page page = image.page();
    boolean standsIn = overviews.contains(image) || isLikeAnOverview(image);
    // A lossy thumbnail would only grow, and data that we cannot decode can only be copied.
    if (asked.has(PageOptions.Flag.KEEP)
        || page.compression() == null
        || (!standsIn && (page.isLossy() || others.contains(image)))) {
      sink.keep(stored, fields, placeLike(image));
      return;
    }
    Picture pixels = stored.requireDecodable().pixels();
    PageOptions suited =
        standsIn && PageOptions.canHold(options.compression(), pixels.format().samples())
            ? options
            : options.losslessFor(pixels.format().samples());
    Dimension tile = standsIn || image.isMask() ? options.tile() : null;
    if (tile == null && keepsOwnTiles()) {
      tile = page.layout().tile();
    }
    sink.encode(pixels, suited.withTile(tile), fields, placeLike(image));
  }

  /** GDAL gives a page in strips overviews in tiles. */
  private boolean keepsOwnTiles() throws IOException {
    return !asked.has(PageOptions.Flag.STRIPS) && source != null && !source.page().layout().tiled();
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
  private Fields fieldsOf(RealPage image, Fields pageFields) throws IOException {
    Change none = Change.none(image.page().width(), image.page().height());
    Fields fields = TagTable.update(image.ownFields(), none, warnings);
    Metadata metadata = picture.meaning().metadata();

    fields.removeIf(tag -> metadata.edits().removes(tag) && tag != Tags.NEW_SUBFILE_TYPE);
    if (overviews.contains(image)
        && (fields.integer(Tags.NEW_SUBFILE_TYPE, 0) & Subfile.REDUCED) == 0) {
      // In any other layout, the levels of an unmarked pyramid would pass for pages.
      fields.put(Field.ofLongs(Tags.NEW_SUBFILE_TYPE, Subfile.REDUCED));
    }
    for (int tag : SHARED_TAGS) {
      Field now = pageFields.get(tag);
      Field before = metadata.fields().get(tag);
      boolean changed =
          now != null && (before == null || !Arrays.equals(now.bytes(), before.bytes()));
      if (now != null && changed && (tag == Tags.ORIENTATION || overviews.contains(image))) {
        fields.put(now);
      }
    }
    return fields;
  }
}

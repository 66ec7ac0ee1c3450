package io.giftiff.tiff.write;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.OmeIndex;
import io.giftiff.metadata.PageSet;
import io.giftiff.metadata.StackTags;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Photometric;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.Conformer;
import io.giftiff.tiff.read.RealPages;
import io.giftiff.tiff.read.Subfile;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives written pages their places in the chain, and the tags that depend on all of them. */
final class PageSequence {

  /** The tags in which the planes of one run of uncompressed pixels agree. */
  private static final int[] PLANE_TAGS = {
    Tags.WIDTH, Tags.HEIGHT, Tags.SAMPLES_PER_PIXEL, Tags.BITS_PER_SAMPLE, Tags.COMPRESSION
  };

  /** A directory of the chain, with the images under its SubIFDs tag. */
  record Link(int page, WrittenImage image, List<WrittenImage> subImages) {}

  private final List<WrittenPage> pages;
  private final FieldSpool directories;
  private final Fields firstGiven;
  private final int earlier;
  private final List<Link> chain = new ArrayList<>();
  private final List<PageSet.Entry> entries = new ArrayList<>();

  /** Whether the file will hold all pages of one source, in their order, and no others. */
  private final boolean whole;

  private Fields stack = new Fields();

  /** Whether the source's description counts more planes than the source has. */
  private boolean lacksPlanes;

  /**
   * Arranges the pages.
   *
   * @param firstGiven the first one's fields as they were in its source
   * @param earlier how many pages the file had before these
   */
  PageSequence(List<WrittenPage> pages, FieldSpool directories, Fields firstGiven, int earlier) {
    this.pages = pages;
    this.directories = directories;
    this.firstGiven = firstGiven;
    this.earlier = earlier;
    boolean inOrder = IntStream.range(0, pages.size()).allMatch(i -> originOf(i).page() == i);
    this.whole = earlier == 0 && inOrder && originOf(pages.size() - 1).isLast();
    for (int index = 0; index < pages.size(); index++) {
      place(index);
    }
  }

  /** Only the first page's source counts, since only its description can be kept. */
  private WrittenPage.Origin originOf(int index) {
    WrittenPage.Origin origin = pages.get(index).origin();
    return Objects.equals(origin.file(), pages.get(0).origin().file())
        ? origin
        : WrittenPage.Origin.FOREIGN;
  }

  private void place(int index) {
    WrittenPage page = pages.get(index);
    WrittenPage.Origin origin = originOf(index);
    entries.add(new PageSet.Entry(origin.page(), origin.directory(), chain.size(), page.change()));
    List<WrittenImage> subImages = new ArrayList<>();
    chain.add(new Link(index, page.images().get(0), subImages));
    for (WrittenImage image : page.images().subList(1, page.images().size())) {
      if (joinsChain(image, index)) {
        chain.add(new Link(index, image, List.of()));
      } else {
        subImages.add(image);
      }
    }
  }

  /** GDAL gives every companion in the chain to the first page, whichever page it follows. */
  private boolean joinsChain(WrittenImage companion, int page) {
    return switch (companion.place()) {
      case CHAIN -> whole || earlier + page == 0;
      case SUB_IFD -> false;
      // OME-TIFF keeps its chain for planes.
      case BY_PAGE_COUNT ->
          earlier + pages.size() == 1 && StackTags.Kind.of(firstGiven) != StackTags.Kind.OME;
    };
  }

  List<Link> chain() {
    return chain;
  }

  /** Works out the description of a stack, which the first page gets. */
  void describeStack(int sourceCount, ByteOrder order, Consumer<String> warnings)
      throws IOException {
    StackTags.Kind kind = StackTags.Kind.of(firstGiven);
    String missing = whole ? StackTags.missingPlanes(firstGiven, sourceCount) : null;
    if (missing != null) {
      warnings.accept(missing + "; its description is made to fit");
      lacksPlanes = true;
    }
    if (earlier == 0 && (kind == StackTags.Kind.IMAGEJ || kind == StackTags.Kind.OME)) {
      Fields storage = directories.get(chain.get(0).image().fields());
      PageSet set = new PageSet(sourceCount, entries, storage, order, isContiguous(storage));
      RealPages source = pages.get(0).origin().file();
      stack =
          StackTags.update(
              firstGiven, set, source == null ? new OmeIndex() : source.omeIndex(), warnings);
    }
  }

  private boolean isContiguous(Fields first) throws IOException {
    long next = chain.get(0).image().start();
    for (Link link : chain) {
      Fields fields = directories.get(link.image().fields());
      if (link.image().start() != next
          || pages.get(link.page()).spooled()
          || !Arrays.stream(PLANE_TAGS)
              .allMatch(tag -> fields.integer(tag, 0) == first.integer(tag, 0))) {
        return false;
      }
      next = link.image().end();
    }
    return first.has(Tags.STRIP_OFFSETS);
  }

  /** The finished fields of one of the chain's directories, without its SubIFDs. */
  Fields fieldsOf(Link link) throws IOException {
    Fields fields = directories.get(link.image().fields());
    WrittenPage page = pages.get(link.page());
    if (link.image().fields() != page.images().get(0).fields()) {
      return whole ? fields : fields.remove(Tags.PAGE_NUMBER);
    }
    if (link.page() == 0) {
      stack.forEach(field -> putIfAbsent(fields, field));
    }
    if (page.shape() != null) {
      // tifffile counts every directory of the chain as a plane.
      boolean fits = whole && !lacksPlanes && chain.size() == pages.size();
      putIfAbsent(fields, StackTags.updateShape(page.shape(), page.change(), fits, fields));
    }
    if (!whole) {
      renumber(fields, link);
    }
    if (mayPassForOverview(link, fields)) {
      fields.put(Field.ofLongs(Tags.NEW_SUBFILE_TYPE, Subfile.ONE_OF_MANY));
      renumber(fields, link);
    }
    return fields;
  }

  /**
   * Without a mark and a number of its own, a tiled page of half the size of the one before is
   * taken for a level of its pyramid.
   */
  private boolean mayPassForOverview(Link link, Fields fields) {
    boolean mayBeHalf =
        link.page() == 0
            ? earlier > 0
            : 2 * link.image().width() <= pages.get(link.page() - 1).images().get(0).width() + 1;
    return mayBeHalf
        && fields.has(Tags.TILE_WIDTH)
        && (fields.integer(Tags.NEW_SUBFILE_TYPE, 0) & ~Subfile.ONE_OF_MANY) == 0;
  }

  private static void putIfAbsent(Fields fields, @Nullable Field field) {
    if (field != null && !fields.has(field.tag())) {
      fields.putAll(Conformer.conform(new Fields().put(field)));
    }
  }

  private void renumber(Fields fields, Link link) {
    int total = earlier + pages.size();
    // The fax profiles (RFC 3949) require the number and the bit even of a single page.
    Compression compression = Compression.of(fields.integer(Tags.COMPRESSION, 1));
    boolean numbered = total > 1 || (compression != null && compression.isFax());
    if (fields.has(Tags.PAGE_NUMBER) && pages.get(link.page()).renumbers()) {
      fields.remove(Tags.PAGE_NUMBER);
      if (numbered && total <= Character.MAX_VALUE) {
        fields.put(Field.ofShorts(Tags.PAGE_NUMBER, earlier + link.page(), total));
      }
    }
    // A page that is marked as a copy or a mask would pass for a companion of its new neighbour.
    boolean isPreview =
        link.subImages().stream().anyMatch(sub -> sub.width() > link.image().width());
    int stale =
        Subfile.MASK | (isPreview ? 0 : Subfile.REDUCED) | (numbered ? 0 : Subfile.ONE_OF_MANY);
    if (fields.has(Tags.NEW_SUBFILE_TYPE)) {
      long type = fields.integer(Tags.NEW_SUBFILE_TYPE, 0);
      fields.put(Field.ofLongs(Tags.NEW_SUBFILE_TYPE, type & ~stale));
    }
    if (fields.integer(Tags.PHOTOMETRIC, -1) == Photometric.MASK.code()) {
      fields.put(Field.ofShorts(Tags.PHOTOMETRIC, Photometric.BLACK_IS_ZERO.code()));
    }
    if (!isPreview && fields.integer(Tags.SUBFILE_TYPE, 0) == Subfile.OLD_REDUCED) {
      fields.remove(Tags.SUBFILE_TYPE);
    }
  }
}

package io.giftiff.tiff.write;

import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.Field;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.read.Page;
import io.giftiff.tiff.read.RealPage;
import io.giftiff.tiff.read.Subfile;
import io.giftiff.tiff.tags.Change;
import io.giftiff.tiff.tags.Dependency;
import io.giftiff.tiff.tags.NoData;
import io.giftiff.tiff.tags.TagTable;
import java.awt.Dimension;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes the pixels of one {@link NewPage}, with its mask and its overviews, old or new. */
final class PageJob {
  /** The tiles of a pyramid, unless others are asked for. */
  private static final int TILE_SIDE = 256;

  private final NewPage page;
  private final Companions companions;
  private final ImageSink sink;
  private final Fields fields;
  private final @Nullable RealPage sourceMask;

  /** For a page whose tags are up to date. */
  PageJob(NewPage page, Companions companions, ImageSink sink, Fields fields) throws IOException {
    this.page = page;
    this.companions = companions;
    this.sink = sink;
    this.fields = fields;
    this.sourceMask = page.source == null ? null : page.source.maskImage();
  }

  /** Writes the page, and keeps it to what ImageJ opens if the file is meant for that. */
  void run(@Nullable ImageJSupport imageJ) throws IOException {
    Page copied = pageToCopy(imageJ);
    if (copied != null && !page.pyramid) {
      sink.copy(copied, fields, WrittenImage.Place.CHAIN);
      writeMask(null);
      companions.write(sink, null, fields);
      return;
    }
    NewPage.Encoding encoding = encoding();
    PageOptions options = encoding.options();
    if (page.pyramid && options.tile() == null) {
      options = options.withTile(new Dimension(TILE_SIDE, TILE_SIDE));
    }
    if (imageJ != null) {
      options = imageJ.restrict(options, encoding.content().samples());
    }
    if (page.pyramid || companions.needRebuilding()) {
      writeTop(new Halving.Level(encoding.content(), maskContent()), options, copied);
    } else {
      sink.encode(encoding.content(), options, fields, WrittenImage.Place.CHAIN);
      writeMask(options);
    }
    companions.write(sink, page.encoding == null ? null : options, fields);
  }

  /** The stored page, if its strips or tiles are wanted as they are and will do in this file. */
  private @Nullable Page pageToCopy(@Nullable ImageJSupport imageJ) throws IOException {
    if (page.encoding != null) {
      return null;
    }
    Page stored = Objects.requireNonNull(page.source).page();
    boolean suits =
        (!page.pyramid || stored.layout().tiled())
            && (imageJ == null || imageJ.allowsCopy(stored.directory()));
    return suits && sink.canCopy(stored) ? stored : null;
  }

  /** The encoding that was asked for, or else one that keeps the stored page without loss. */
  private NewPage.Encoding encoding() throws IOException {
    if (page.encoding != null) {
      return page.encoding;
    }
    Page stored = Objects.requireNonNull(page.source).page();
    return new NewPage.Encoding(sink.decode(stored), sink.optionsLike(stored));
  }

  private @Nullable PageContent maskContent() throws IOException {
    return page.keepsMask && sourceMask != null ? sink.decode(sourceMask.page()) : page.mask;
  }

  /** Writes the mask, if any, of a page that was encoded with some options, or else copied. */
  private void writeMask(@Nullable PageOptions options) throws IOException {
    WrittenImage.Place place = Companions.placeLike(sourceMask);
    if (options == null && page.keepsMask && sourceMask != null) {
      Fields own = companions.fieldsOf(sourceMask, fields);
      // An overview that becomes a page takes the mark of a smaller copy off its mask too.
      sink.keep(
          sourceMask.page(),
          page.sourceIfPage() == null ? own.putAll(marked(Subfile.MASK)) : own,
          place);
      return;
    }
    PageContent mask = maskContent();
    if (mask != null) {
      PageOptions like = options == null ? PageOptions.of(Compression.ZLIB) : options;
      sink.encode(mask, like.losslessFor(mask.samples()), marked(Subfile.MASK), place);
    }
  }

  /** Writes the page and its new overviews. A page that is copied is decoded only to be halved. */
  private void writeTop(Halving.Level top, PageOptions options, @Nullable Page copied)
      throws IOException {
    try (Halving halving = halvingOf(top, options)) {
      Halving.Level whole = halving == null ? top : halving.whole();
      if (copied == null) {
        sink.encode(whole.pixels(), withEvenRows(top, options), fields, WrittenImage.Place.CHAIN);
      } else {
        sink.copy(copied, fields, WrittenImage.Place.CHAIN);
      }
      if (copied != null && halving != null) {
        halving.readAll(copied.layout());
      }
      encodeMask(whole.mask(), options, Subfile.MASK);
      if (halving != null) {
        writeOverviews(halving.half(), top.pixels().size(), overviewOptions(top, options, copied));
      }
    }
  }

  /** Writes an overview and all smaller ones. */
  private void writeOverviews(Halving.Level level, Dimension pageSize, PageOptions options)
      throws IOException {
    try (Halving halving = halvingOf(level, options)) {
      Halving.Level whole = halving == null ? level : halving.whole();
      Fields own = overviewFields(pageSize, level.pixels().size());
      sink.encode(whole.pixels(), withEvenRows(level, options), own, placeOfOverviews());
      encodeMask(whole.mask(), options, Subfile.MASK | Subfile.REDUCED);
      if (halving != null) {
        writeOverviews(halving.half(), pageSize, options);
      }
    }
  }

  /** The step down from a level, or null if that is the last. */
  private @Nullable Halving halvingOf(Halving.Level level, PageOptions options) throws IOException {
    Halver halver = new Halver(level.pixels().samples(), NoData.valueIn(fields), page.overviews);
    return isLast(level, options) ? null : new Halving(level, halver);
  }

  private WrittenImage.Place placeOfOverviews() {
    return page.pyramid ? WrittenImage.Place.BY_PAGE_COUNT : companions.overviewPlace();
  }

  private void encodeMask(@Nullable PageContent mask, PageOptions options, int marks)
      throws IOException {
    if (mask != null) {
      sink.encode(mask, options.losslessFor(mask.samples()), marked(marks), placeOfOverviews());
    }
  }

  private boolean isLast(Halving.Level level, PageOptions options) throws IOException {
    if (!page.pyramid) {
      return companions.isSmallEnough(level.longerSide());
    }
    return layoutOf(level, options).chunksAcross() == 1
        && layoutOf(level, options).chunksDown() == 1;
  }

  /** A page whose JPEG tiles are copied gets JPEG overviews. */
  private static PageOptions overviewOptions(
      Halving.Level top, PageOptions options, @Nullable Page copied) throws IOException {
    boolean jpeg =
        copied != null
            && copied.chunks().compression() == Compression.JPEG
            && PageOptions.canHold(Compression.JPEG, top.pixels().samples());
    return jpeg ? options.withCompression(Compression.JPEG) : options;
  }

  /** Halving takes rows in pairs, so strips get an even number. */
  private static PageOptions withEvenRows(Halving.Level level, PageOptions options)
      throws IOException {
    int rows = layoutOf(level, options).chunkHeight();
    return options.withRowsPerStrip(rows + rows % 2);
  }

  private static Layout layoutOf(Halving.Level level, PageOptions options) throws IOException {
    PageContent pixels = level.pixels();
    return PagePlan.layout(pixels.size(), pixels.samples(), options, ByteOrder.BIG_ENDIAN);
  }

  /** What a server that reads one level by itself needs, to show it as it would show the page. */
  private Fields overviewFields(Dimension pageSize, Dimension size) {
    Set<Integer> resolution = Set.of(Tags.X_RESOLUTION, Tags.Y_RESOLUTION, Tags.RESOLUTION_UNIT);
    Fields own = fields.copy();
    own.removeIf(
        tag ->
            !resolution.contains(tag)
                && !Dependency.VALUES.binds(tag)
                && !Dependency.MEANING.binds(tag));
    Change change = Change.none(pageSize.width, pageSize.height).scaledTo(size.width, size.height);
    return TagTable.update(own, change, page.warnings).putAll(marked(Subfile.REDUCED));
  }

  /** The fields of a new companion: its bits of NewSubfileType, and its page's orientation. */
  private Fields marked(int bits) {
    Fields own = fields.copy();
    own.removeIf(tag -> tag != Tags.ORIENTATION);
    return own.put(Field.ofLongs(Tags.NEW_SUBFILE_TYPE, bits));
  }
}

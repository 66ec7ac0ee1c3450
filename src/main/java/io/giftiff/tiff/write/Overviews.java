package io.giftiff.tiff.write;

import io.giftiff.metadata.Change;
import io.giftiff.metadata.Dependency;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.TagTable;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Meaning;
import io.giftiff.picture.Picture;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.read.Page;
import io.giftiff.tiff.read.Subfile;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes a page with new overviews. Each level is halved while it is read to be written, so the
 * source is read once.
 */
final class Overviews {
  private final PagePlan plan;
  private final ImageSink sink;
  private final WrittenImage.Place place;
  private final boolean pyramid;

  Overviews(PagePlan plan, ImageSink sink) {
    this.plan = plan;
    this.sink = sink;
    this.pyramid = plan.options().has(PageOptions.Flag.PYRAMID);
    this.place = pyramid ? WrittenImage.Place.BY_PAGE_COUNT : plan.companions().overviewPlace();
  }

  /** A page that is copied is decoded only to be halved. */
  void writeWithPage() throws IOException {
    Picture page = plan.picture();
    PageOptions options = plan.options();
    Page copied = plan.copied();
    try (Halving halving = halvingOf(page, options)) {
      sink.writePage(halving == null ? page : halving.whole(), withEvenRows(page, options));
      if (copied != null && halving != null) {
        halving.readAll(copied.layout());
      }
      plan.companions().writeMask(plan, sink, place);
      if (halving != null) {
        // A page whose JPEG tiles are copied gets JPEG overviews.
        boolean jpeg =
            copied != null
                && copied.compression() == Compression.JPEG
                && PageOptions.canHold(Compression.JPEG, page.format().samples());
        write(halving.half(), jpeg ? options.withCompression(Compression.JPEG) : options);
      }
    }
  }

  /** Writes the overview {@code level} and all smaller ones. */
  private void write(Picture level, PageOptions options) throws IOException {
    try (Halving halving = halvingOf(level, options)) {
      sink.encode(
          halving == null ? level : halving.whole(),
          withEvenRows(level, options),
          fieldsOf(level),
          place);
      Picture mask = level.meaning().mask();
      if (mask != null) {
        sink.encode(
            mask,
            options.losslessFor(mask.format().samples()),
            Companions.marked(Subfile.MASK | Subfile.REDUCED, plan.fields()),
            place);
      }
      if (halving != null) {
        write(halving.half(), options);
      }
    }
  }

  /** The step down from {@code level}, or null if that is the last. */
  private @Nullable Halving halvingOf(Picture level, PageOptions options) throws IOException {
    Layout layout = layoutOf(level, options);
    boolean isLast =
        pyramid
            ? layout.chunksAcross() == 1 && layout.chunksDown() == 1
            : plan.companions().isSmallEnough(Math.max(level.width(), level.height()));
    Meaning meaning = level.meaning().withNoData(level.format().noDataIn(plan.fields()));
    return isLast
        ? null
        : new Halving(level.with(meaning).on(options.parallelism()), options.overviews());
  }

  /** Halving takes rows in pairs, so strips get an even number. */
  private static PageOptions withEvenRows(Picture level, PageOptions options) throws IOException {
    int rows = layoutOf(level, options).chunkHeight();
    return options.withRowsPerStrip(rows + rows % 2);
  }

  private static Layout layoutOf(Picture level, PageOptions options) throws IOException {
    return Chunking.layout(level.size(), level.format().samples(), options, ByteOrder.BIG_ENDIAN);
  }

  /**
   * What a server that reads {@code level} by itself needs, to show it as it would show the page.
   */
  private Fields fieldsOf(Picture level) {
    Set<Integer> resolution = Set.of(Tags.X_RESOLUTION, Tags.Y_RESOLUTION, Tags.RESOLUTION_UNIT);
    Fields own = plan.fields().copy();
    own.removeIf(
        tag ->
            !resolution.contains(tag)
                && !Dependency.VALUES.binds(tag)
                && !Dependency.MEANING.binds(tag));
    Change change =
        Change.none(plan.picture().width(), plan.picture().height())
            .scaledTo(level.width(), level.height());
    return TagTable.update(own, change, plan.warnings())
        .putAll(Companions.marked(Subfile.REDUCED, plan.fields()));
  }
}

package io.giftiff.tiff.write;

import io.giftiff.plugin.support.Spool;
import io.giftiff.tiff.directory.Field;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Flavor;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.read.Page;
import io.giftiff.tiff.read.RealPage;
import io.giftiff.tiff.read.RealPages;
import io.giftiff.tiff.tags.Sieve;
import io.giftiff.tiff.tags.StackTags;
import io.giftiff.tiff.tags.TagTable;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The one place that writes real pages with their masks, overviews and thumbnails, and keeps their
 * tags true. Pixels are written as pages arrive. Directories wait for {@link #finish}, because some
 * tags speak of all pages, so the file shows none of the new pages until then.
 */
public final class DocumentWriter implements Closeable {
  private final TiffOutput output;
  private final FieldSpool directories = new FieldSpool();

  /** The pixels of pyramids, which follow the directories in the file. */
  private final Spool spool = new Spool();

  private final TiffOutput spooledOutput;
  private final @Nullable EarlierPages earlier;
  private final List<WrittenPage> pages = new ArrayList<>();
  private Fields firstFields = new Fields();

  /** How many pages the first one's source has, if they are a stack; and otherwise 1. */
  private int stackSize = 1;

  private Consumer<String> fileWarnings = warning -> {};
  private @Nullable ImageJSupport imageJ;

  /** The sources whose stack has been said to lose its description. */
  private final Set<RealPages> undescribed = Collections.newSetFromMap(new WeakHashMap<>());

  /** Writes to a new file, or after the pages of a reopened one. */
  public DocumentWriter(TiffOutput output) throws IOException {
    this.output = output;
    this.spooledOutput = TiffOutput.create(spool, new Flavor(output.order(), /* big= */ true));
    this.earlier = output.pages() == 0 ? null : new EarlierPages(output);
  }

  /**
   * Whether an image's strips or tiles can go as they are into a file of a byte order. Only its
   * tags are looked at.
   */
  public static boolean canCopy(Page stored, ByteOrder outputOrder) throws IOException {
    return PageCopier.canCopy(stored, outputOrder);
  }

  /** Writes a page's pixels and those of its companions. After a failure the page is left out. */
  public void write(NewPage page) throws IOException {

    Companions companions = new Companions(page);
    Sieve sieve = Sieve.strict();
    Fields fields = TagTable.update(page.fields, page.change, sieve, page.warnings);
    if (companions.areThumbnailsLost()) {
      sieve.note("thumbnails");
    }
    Field shape = ownShape(page, sieve);
    sieve.report(page.warnings);
    dropLayersInOtherOrder(fields, page);
    Field number = fields.get(Tags.PAGE_NUMBER);
    page.edit.accept(fields);
    if (pages.isEmpty()) {
      begin(page, fields);
    }
    boolean spooled = page.pyramid || companions.precedeTheirPage();
    ImageSink sink = new ImageSink(spooled ? spooledOutput : output, directories, page);
    new PageJob(page, companions, sink, fields).run(imageJ);
    if (imageJ != null && earlier == null && pages.isEmpty()) {
      imageJ.follow(directories.get(sink.images().get(0).fields()));
    }
    warnOfLostStack(page);
    RealPage source = page.sourceIfPage();

    pages.add(
        new WrittenPage(
            sink.images(),
            spooled,
            WrittenPage.Origin.of(source),
            page.change,
            shape,
            Objects.equals(number, fields.get(Tags.PAGE_NUMBER))));
  }

  /** The page's own description by tifffile, if it has one that may stay. */
  private @Nullable Field ownShape(NewPage page, Sieve sieve) {
    Field description = page.fields.get(Tags.DESCRIPTION);
    RealPage source = page.sourceIfPage();
    // The planes of a stack in one directory all have the first one's fields.
    boolean own =
        StackTags.Kind.of(description) == StackTags.Kind.SHAPE
            && (pages.isEmpty() || source == null || source.directory().pixelShift() == 0);
    return own
            && description != null
            && (page.change.keepsPixels() || !sieve.dropsCaption(description))
        ? description
        : null;
  }

  /** Notes all that the finish needs of the first page's source, which may be closed by then. */
  private void begin(NewPage first, Fields edited) throws IOException {
    firstFields = first.fields;
    fileWarnings = first.warnings;
    RealPage source = first.sourceIfPage();
    // Counting reads every directory of the source, and only a stack needs the number.
    boolean isStack = StackTags.Kind.of(firstFields) != StackTags.Kind.NONE;
    stackSize = source != null && isStack ? source.file().count() : 1;
    // A stack that is stripped of its description is still meant for ImageJ.
    boolean forImageJ =
        earlier != null
            ? earlier.kind() == StackTags.Kind.IMAGEJ
            : isImageJ(edited)
                || isImageJ(firstFields)
                || (source != null && source.file().stackKind() == StackTags.Kind.IMAGEJ);
    imageJ = forImageJ ? new ImageJSupport(fileWarnings) : null;
    if (imageJ != null && earlier != null) {
      imageJ.follow(earlier.firstFields());
    }
  }

  private static boolean isImageJ(Fields fields) {
    return StackTags.Kind.of(fields) == StackTags.Kind.IMAGEJ;
  }

  /** Photoshop's layers are typed as bytes, but are in the byte order of their file. */
  private void dropLayersInOtherOrder(Fields fields, NewPage page) {
    if (page.source != null
        && fields.has(Tags.PHOTOSHOP_LAYERS)
        && page.source.directory().source().flavor().order() != output.order()) {
      fields.remove(Tags.PHOTOSHOP_LAYERS);
      page.warnings.accept("Photoshop's layers are in another byte order, and are left out");
    }
  }

  /** Only a file's first page can describe a stack. */
  private void warnOfLostStack(NewPage page) {
    StackTags.Kind kind = StackTags.Kind.of(page.fields);
    RealPages file = page.source == null ? null : page.source.file();
    boolean described =
        earlier == null && (pages.isEmpty() || Objects.equals(file, pages.get(0).origin().file()));
    if ((kind == StackTags.Kind.IMAGEJ || kind == StackTags.Kind.OME)
        && !described
        && undescribed.add(file)) {
      String description = kind == StackTags.Kind.OME ? "the OME-XML" : "ImageJ's description";
      page.warnings.accept(description + " belongs on a file's first page, and is left out");
    }
  }

  /** Writes the directories, and makes the pages part of the file. Call it once. */
  public void finish() throws IOException {
    if (pages.isEmpty()) {
      return;
    }
    PageSequence sequence =
        new PageSequence(pages, directories, firstFields, earlier == null ? 0 : earlier.count());
    sequence.describeStack(stackSize, output.order(), fileWarnings);
    new ChainWriter(output, pages, sequence, directories).write(spool);
    if (earlier != null) {
      earlier.update(pages.size(), fileWarnings);
    }
    if (imageJ != null && output.flavor().big()) {
      imageJ.warnUnreadable("BigTIFF's offsets");
    }
  }

  /** Frees the spools. The output's stream stays open. */
  @Override
  public void close() throws IOException {
    try (spool) {
      directories.close();
    }
  }
}

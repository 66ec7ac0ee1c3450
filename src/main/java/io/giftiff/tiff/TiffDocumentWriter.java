package io.giftiff.tiff;

import io.giftiff.plugin.support.DataBufferLong;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Flavor;
import io.giftiff.tiff.directory.Samples;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.read.RealPage;
import io.giftiff.tiff.tags.Change;
import io.giftiff.tiff.write.DocumentWriter;
import io.giftiff.tiff.write.ImageContent;
import io.giftiff.tiff.write.NewPage;
import io.giftiff.tiff.write.PageContent;
import io.giftiff.tiff.write.PageOptions;
import io.giftiff.tiff.write.TiffOutput;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import javax.imageio.IIOException;
import org.jspecify.annotations.Nullable;

/**
 * Writes a TIFF page by page. Nothing shows until {@link #finish}: closing without it leaves no new
 * file, and leaves an old one as it was.
 *
 * <pre>{@code
 * try (TiffDocumentWriter out = TiffDocumentWriter.create(path)) {
 *   out.add(scan, TiffOptions.defaults().compression(TiffCompression.G4).dpi(300));
 *   out.finish();
 * }
 * }</pre>
 *
 * <p>A new file has the byte order of its first page's source, or else is little-endian, and
 * becomes BigTIFF if it passes 4 GiB. Tags that speak of all pages, such as ImageJ's description,
 * are kept true. A writer is not thread-safe.
 */
public final class TiffDocumentWriter implements Closeable {
  private static final int[] RESOLUTION_TAGS = {
    Tags.X_RESOLUTION, Tags.Y_RESOLUTION, Tags.RESOLUTION_UNIT
  };

  private final Destination destination;
  private final Set<String> warnings = new LinkedHashSet<>();

  /** Null until a new file's first page settles its byte order. */
  private @Nullable DocumentWriter writer;

  private boolean big;
  private boolean hasPages;
  private boolean closed;

  private TiffDocumentWriter(Destination destination) {
    this.destination = destination;
  }

  /** Begins a file. It replaces any of that name on the finish, so it may be one that is read. */
  public static TiffDocumentWriter create(Path path) throws IOException {
    return new TiffDocumentWriter(Destination.newFile(path));
  }

  /** Begins a TIFF that a stream gets on the finish. The stream is not closed. */
  public static TiffDocumentWriter create(OutputStream out) {
    return new TiffDocumentWriter(Destination.of(Objects.requireNonNull(out)));
  }

  /**
   * Goes on with a file that exists. New pages go at its end, and its pixels are not touched.
   *
   * @throws FileSystemException if the file is read-only, or another writer is appending to it
   */
  public static TiffDocumentWriter append(Path path) throws IOException {
    TiffDocumentWriter appender = new TiffDocumentWriter(Destination.oldFile(path));
    try {
      appender.begin(TiffOutput.reopen(appender.destination.stream(), 0));
      appender.hasPages = true;
      return appender;
    } catch (IOException | RuntimeException e) {
      appender.close();
      throw e;
    }
  }

  /**
   * Makes a new file BigTIFF at any size.
   *
   * @throws IllegalStateException if the file has pages already
   */
  public void useBigTiff() {
    if (writer != null) {
      throw new IllegalStateException("BigTIFF must be chosen before a file's first page");
    }
    big = true;
  }

  /**
   * Copies a page with its tags, mask, overviews and thumbnails. Nothing is decoded, unless the
   * bytes would not do in this file, as those of the other byte order; then nothing is lost.
   */
  public void copy(TiffPage page) throws IOException {
    copy(page, page.tags());
  }

  /** Copies a page, but with other tags, most often its own after an edit. */
  public void copy(TiffPage page, TiffTags tags) throws IOException {
    try (RealPage source = page.separate()) {
      Change none = Change.none(page.width(), page.height());
      write(retagged(NewPage.copied(source), source, tags, none), page);
    }
  }

  /** Adds a page with its tags and companions, and encodes it anew, a band at a time. */
  public void add(TiffPage page, TiffOptions options) throws IOException {
    add(page, options, page.tags());
  }

  /** Adds a page as {@link #add(TiffPage, TiffOptions)} does, but with other tags. */
  public void add(TiffPage page, TiffOptions options, TiffTags tags) throws IOException {
    try (RealPage source = page.separate()) {
      PageContent content = PageContent.decoded(source.page(), page.document().param());
      NewPage next = NewPage.encoded(content, options.storage()).source(source).storedMask();
      options.applyTo(next, content.size());
      Change change = options.applyTo(Change.none(page.width(), page.height()));
      write(retagged(next, source, tags, change), page);
    }
  }

  /** Adds an image, with the default options and no tags. */
  public void add(RenderedImage image) throws IOException {
    add(image, TiffOptions.defaults());
  }

  /** Adds an image, with no tags. */
  public void add(RenderedImage image, TiffOptions options) throws IOException {
    add(image, options, TiffTags.none());
  }

  /**
   * Adds an image, which is pulled a band at a time. Tags that come from a page are made true of
   * it: they follow the area and the turn of an image that the page's {@code read} methods
   * returned. For any other image of another size, those that place pixels are left out, with a
   * warning. So is whatever could show the page as it was, such as thumbnails, layers and maker
   * notes.
   */
  public void add(RenderedImage image, TiffOptions options, TiffTags tags) throws IOException {
    PageContent content = ImageContent.of(image, null, options.storage().compression());
    if (image instanceof BufferedImage buffered) {
      content = exact(content, buffered.getRaster());
    }
    add(content, image, options, tags);
  }

  /** Adds bare samples: gray, or RGB if there are three bands or more, with any others after. */
  public void add(Raster samples, TiffOptions options, TiffTags tags) throws IOException {
    add(exact(ImageContent.of(samples, null), samples), null, options, tags);
  }

  /** A raster of 64-bit integers says that it holds doubles. */
  private static PageContent exact(PageContent content, Raster raster) {
    if (!(raster.getDataBuffer() instanceof DataBufferLong longs)) {
      return content;
    }
    Samples given = content.samples();
    Samples.Format format = longs.isSigned() ? Samples.Format.SIGNED : Samples.Format.UNSIGNED;
    return content.withSamples(
        new Samples(given.photometric(), format, given.bits(), given.extras()));
  }

  private void add(
      PageContent content, @Nullable RenderedImage image, TiffOptions options, TiffTags tags)
      throws IOException {
    if (tags.chosen().has(Tags.ICC_PROFILE)) {
      content.colorFields().remove(Tags.ICC_PROFILE);
    }
    PageOptions storage = options.storage();
    // Fax software expects white to be zero, whatever the tag says.
    NewPage next =
        NewPage.encoded(
            content,
            storage.compression().isFax() ? storage.with(PageOptions.Flag.WHITE_IS_ZERO) : storage);
    options.applyTo(next, content.size());
    TiffPage origin = tags.page();
    Change change =
        origin == null
            ? Change.none(content.width(), content.height())
            : Provenance.of(content, image, origin);
    change = options.applyTo(change).redrawn();
    next.fields(tags.inherited(), change).edit(setting(tags, change));
    if (origin == null || !origin.document().isOpen()) {
      write(next, null);
      return;
    }
    // The source gives the page its place in a stack. Its overviews may show other pixels.
    try (RealPage source = origin.separate()) {
      if (!options.hasMask() && source.maskImage() != null) {
        warnings.add("the page's mask is left out, since the options give none");
      }
      write(next.source(source).withoutCompanions(), origin);
    }
  }

  /** What the caller has removed from a page's tags is removed from its companions' too. */
  private static NewPage retagged(NewPage page, RealPage source, TiffTags tags, Change change)
      throws IOException {
    Fields inherited = tags.inherited();
    Fields removed = source.fields();
    removed.removeIf(tag -> tags.get(tag).isPresent());
    if (removed.size() > 0) {
      page.stripChunks(); // JPEG data may hold a second copy of what was removed
    }
    if (change.dpi() != null) {
      removed.remove(RESOLUTION_TAGS);
    }
    Consumer<Fields> removing = fields -> fields.removeIf(removed::has);
    return page.fields(inherited, change).edit(removing.andThen(setting(tags, change)));
  }

  /** The edit that sets the tags which the caller chose. The options' resolution comes first. */
  private static Consumer<Fields> setting(TiffTags tags, Change change) {
    Fields chosen = change.dpi() == null ? tags.chosen() : tags.chosen().remove(RESOLUTION_TAGS);
    return fields -> fields.putAll(chosen);
  }

  private void write(NewPage page, @Nullable TiffPage source) throws IOException {
    requireOpen();
    if (source != null) {
      page.reading(source.document().param());
    }
    DocumentWriter pages = writer;
    if (pages == null) {
      ByteOrder order = source == null ? ByteOrder.LITTLE_ENDIAN : source.document().byteOrder();
      pages = begin(TiffOutput.create(destination.stream(), new Flavor(order, big)));
    }
    pages.write(page.warnings(warnings::add));
    hasPages = true;
  }

  private DocumentWriter begin(TiffOutput file) throws IOException {
    writer = new DocumentWriter(file);
    return writer;
  }

  /** What has been lost so far, in plain sentences, each once. Ask after {@link #finish}. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /**
   * Completes the file, and closes the writer. A page whose call failed is not in it.
   *
   * @throws IOException also if a new file has no page
   */
  public void finish() throws IOException {
    requireOpen();
    try {
      if (writer == null || !hasPages) {
        throw new IIOException("a TIFF needs at least one page");
      }
      writer.finish();
      destination.commit();
    } finally {
      close();
    }
  }

  /** Frees the writer. Unless it was finished, all that it wrote is undone. */
  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      try (destination) {
        if (writer != null) {
          writer.close();
        }
      }
    }
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the writer is closed");
    }
  }
}

package io.giftiff.tiff;

import io.giftiff.io.AtomicFile;
import io.giftiff.io.Output;
import io.giftiff.metadata.Edits;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Metadata;
import io.giftiff.metadata.TagSets;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Profile;
import io.giftiff.picture.StripMetadata;
import io.giftiff.picture.Use;
import io.giftiff.plugin.support.LossLog;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.read.RealPage;
import io.giftiff.tiff.read.StoredPage;
import io.giftiff.tiff.write.DocumentWriter;
import io.giftiff.tiff.write.ImagePictures;
import io.giftiff.tiff.write.PageFields;
import io.giftiff.tiff.write.PageOptions;
import io.giftiff.tiff.write.PageOptions.Flag;
import io.giftiff.tiff.write.StorageChoice;
import io.giftiff.tiff.write.TagsOrigin;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import javax.imageio.IIOException;
import org.apache.commons.io.function.Uncheck;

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
  ;

  private final Output output;
  private final DocumentWriter writer;
  private final Set<String> warnings = new LinkedHashSet<>();

  private Consumer<String> listener = LossLog::warn;
  private boolean big;
  private boolean begun;

  private boolean closed;

  private TiffDocumentWriter(Output output) throws IOException {
    this.output = output;
    try {
      this.writer = new DocumentWriter(output.seekable());
    } catch (IOException | RuntimeException e) {
      output.close();
      throw e;
    }
    this.begun = writer.hasPages();
  }

  /**
   * Begins a file that replaces any at {@code path} on {@link #finish}, so that may be the one
   * being read.
   */
  public static TiffDocumentWriter create(Path path) throws IOException {
    return new TiffDocumentWriter(
        Output.toFile(AtomicFile.create(path, /* overwrite= */ true), /* holdsBack= */ true));
  }

  /** Begins a TIFF that is written to {@code out} on {@link #finish}. The stream is not closed. */
  public static TiffDocumentWriter create(OutputStream out) {
    // Nothing is read or written yet, so nothing can fail.
    return Uncheck.apply(
        TiffDocumentWriter::new,
        Output.toStream(Objects.requireNonNull(out), /* holdsBack= */ true));
  }

  /**
   * Appends pages to the TIFF at {@code path}, in place. Its old pixels are not touched.
   *
   * @throws FileSystemException if the file is read-only, or another writer is appending to it
   */
  public static TiffDocumentWriter append(Path path) throws IOException {
    return new TiffDocumentWriter(Output.appendingInPlace(path));
  }

  /**
   * Makes a new file BigTIFF at any size.
   *
   * @throws IllegalStateException if the file has pages already
   */
  public void useBigTiff() {
    if (begun) {
      throw new IllegalStateException("BigTIFF must be chosen before a file's first page");
    }
    big = true;
  }

  /**
   * Has {@code listener} hear each of the {@link #warnings} as it arises. Without one they go to
   * the system logger.
   */
  public void onWarning(Consumer<String> listener) {
    this.listener = Objects.requireNonNull(listener);
  }

  /**
   * Copies {@code page} with its tags, mask, overviews and thumbnails, without decoding it. Data
   * that would not be valid in this file, as in the other byte order, is encoded again without
   * loss.
   */
  public void copy(TiffPage page) throws IOException {
    copy(page, page.tags());
  }

  /** Copies {@code page} with other {@code tags}, most often its own after an edit. */
  public void copy(TiffPage page, TiffTags tags) throws IOException {
    try (RealPage source = page.separate()) {
      PageOptions keeping =
          PageOptions.of(Compression.NONE)
              .with(Flag.KEEP, true)
              .with(Flag.TRUST, true)
              .withParallelism(page.document().param().getParallelism());
      write(retagged(page, source, tags, TiffOptions.defaults()), keeping);
    }
  }

  /**
   * Adds a page with its tags and companions, and encodes it anew, a band at a time. It keeps its
   * tiles unless {@code options} ask for others or for strips.
   */
  public void add(TiffPage page, TiffOptions options) throws IOException {
    add(page, options, page.tags());
  }

  /** Adds {@code page} as {@link #add(TiffPage, TiffOptions)} does, but with other {@code tags}. */
  public void add(TiffPage page, TiffOptions options, TiffTags tags) throws IOException {
    try (RealPage source = page.separate()) {
      Picture picture = retagged(page, source, tags, options);
      write(
          picture,
          StorageChoice.of(picture, options.storage(), writer.orderFor(picture))
              .with(Flag.KEEP, false));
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
   * it: they follow the area and the rotation of an image that the page's {@code read} methods
   * returned. For any other image of another size, those that place pixels are left out, with a
   * warning. So is whatever could show the page as it was, such as thumbnails, layers and maker
   * notes. If you have redrawn a rotated page, see {@link TiffTags#upright}.
   */
  public void add(RenderedImage image, TiffOptions options, TiffTags tags) throws IOException {
    Picture picture = ImagePictures.of(image, null, options.storage().compression());
    addGiven(
        new GivenPixels(tags, this::warn)
            .ofImage(picture, image.getColorModel(), Provenance.of(image)),
        options,
        tags,
        /* once= */ false);
  }

  /**
   * Adds samples. Those from {@link TiffPage#readSamples}, written with the page's tags, keep their
   * meaning and their place. Others are gray, or RGB if there are three bands or more, unless the
   * tags are {@link TiffTags#asStored}.
   */
  public void add(Raster samples, TiffOptions options, TiffTags tags) throws IOException {
    addGiven(new GivenPixels(tags, this::warn).ofRaster(samples), options, tags, /* once= */ false);
  }

  /**
   * Adds a page that a callback gives a part at a time. The {@code tags} are treated as an image's
   * are.
   */
  public void add(PixelSource pixels, TiffOptions options, TiffTags tags) throws IOException {
    addGiven(
        pixels.picture(new GivenPixels(tags, this::warn), options.storage()),
        options,
        tags,
        /* once= */ true);
  }

  private void addGiven(Picture given, TiffOptions options, TiffTags tags, boolean once)
      throws IOException {
    Picture picture = tagged(options.applyTo(given), tags, Set.of());
    // Fax software expects white to be zero, whatever the tag says.
    PageOptions storage =
        options
            .storage()
            .with(Flag.WHITE_IS_ZERO, options.storage().isFax())
            .with(Flag.READ_ONCE, once);
    TiffPage page = tags.page();
    if (page == null || !page.document().isOpen()) {
      write(picture, storage);
      return;
    }
    try (RealPage source = page.separate()) {
      if (picture.meaning().mask() == null && source.maskImage() != null) {
        warn("the page's mask is left out, since the options give none");
      }
      write(picture.from(new TagsOrigin(source)), storage);
    }
  }

  /**
   * The picture of {@code page} with {@code tags}. What they lack of its own is removed from its
   * companions too.
   */
  private Picture retagged(TiffPage page, RealPage source, TiffTags tags, TiffOptions options)
      throws IOException {
    Set<Integer> removed = new HashSet<>();
    source.fields().forEach(field -> removed.add(field.tag()));
    removed.removeIf(tag -> tags.get(tag).isPresent());
    Field profile = source.directory().field(Tags.ICC_PROFILE);
    if (profile != null && removed.contains(Tags.ICC_PROFILE)) {
      StripMetadata.warnOfLoss(new Profile(profile.bytes()), this::warn);
    }
    Picture picture = new StoredPage(source, page.document().param(), Use.DATA).maskedPixels();
    return tagged(options.applyTo(picture), tags, removed);
  }

  private static Picture tagged(Picture picture, TiffTags tags, Set<Integer> removed) {
    Fields chosen = tags.chosen();
    if (picture.change().dpi() != null) {
      chosen.remove(Tags.X_RESOLUTION, Tags.Y_RESOLUTION, Tags.RESOLUTION_UNIT);
    }
    Fields storable = PageFields.descriptive(chosen, picture.format().samples());
    for (Field field : chosen) {
      if (!storable.has(field.tag())) {
        throw new IllegalArgumentException(
            TagSets.name(TagSets.PAGE, field.tag()) + " does not suit the page's samples");
      }
    }
    StoredPage stored = StoredPage.of(picture);
    ByteOrder order =
        stored != null
            ? stored.real().directory().source().flavor().order()
            : tags.page() != null ? tags.page().document().byteOrder() : ByteOrder.LITTLE_ENDIAN;
    return picture.with(
        picture
            .meaning()
            .withMetadata(
                Metadata.ofPage(
                    tags.inherited(), order, new Edits(chosen, removed, /* strips= */ false))));
  }

  private void write(Picture picture, PageOptions options) throws IOException {
    requireOpen();
    begun = true;
    writer.write(picture, options.with(Flag.BIG_TIFF, big), this::warn);
  }

  private void warn(String message) {
    if (warnings.add(message)) {
      listener.accept(message);
    }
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
      if (!writer.hasPages()) {
        throw new IIOException("a TIFF needs at least one page");
      }
      writer.finish();
      output.commit();
    } finally {
      close();
    }
  }

  /** Frees the writer. Unless it was finished, all that it wrote is undone. */
  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      try (output) {
        writer.close();
      }
    }
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the writer is closed");
    }
  }
}

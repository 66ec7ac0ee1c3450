package io.giftiff.tiff.write;

import io.giftiff.plugin.ReadParam;
import io.giftiff.tiff.TiffOptions;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Photometric;
import io.giftiff.tiff.read.RealPage;
import io.giftiff.tiff.tags.Change;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One page for a {@link DocumentWriter}: its pixels, its tags and what accompanies it. */
public final class NewPage {
  /** Pixels, and how to store them. */
  record Encoding(PageContent content, PageOptions options) {}

  /** Null if the source's pixels are to be copied. */
  final @Nullable Encoding encoding;

  Fields fields = new Fields();
  Change change;
  @Nullable RealPage source;
  Consumer<Fields> edit = unchanged -> {};
  @Nullable PageContent mask;
  boolean keepsMask;
  boolean keepsCompanions = true;
  boolean allInStrips;
  boolean pyramid;
  TiffOptions.Overviews overviews = TiffOptions.Overviews.AVERAGE;
  boolean checked;
  boolean stripsChunks;
  ReadParam reading = new ReadParam();
  Consumer<String> warnings = warning -> {};

  private NewPage(@Nullable Encoding encoding, int width, int height) {
    this.encoding = encoding;
    this.change = Change.none(width, height);
  }

  /** A page whose pixels are to be encoded. */
  public static NewPage encoded(PageContent content, PageOptions options) {
    return new NewPage(new Encoding(content, options), content.width(), content.height());
  }

  /**
   * A page with its tags and companions, whose strips or tiles are copied as they are. Any that
   * {@linkplain DocumentWriter#canCopy cannot be} are encoded again without loss.
   */
  public static NewPage copied(RealPage stored) throws IOException {
    NewPage page = new NewPage(null, stored.page().width(), stored.page().height());
    return page.source(stored).fields(stored.fields(), page.change).storedMask();
  }

  /** Sets the tags as they were in the source, and what has happened to the page since. */
  public NewPage fields(Fields asInSource, Change change) {
    this.fields = asInSource;
    this.change = change;
    return this;
  }

  /** Names the page that this was made from, which has a place in a stack and companions. */
  public NewPage source(RealPage source) {
    this.source = source;
    return this;
  }

  /** The source, unless that is only another page's companion. */
  @Nullable RealPage sourceIfPage() {
    return source != null && source.index() != RealPage.NONE ? source : null;
  }

  /** Puts the companions of a page in strips into strips too, though they had tiles. */
  public NewPage allInStrips() {
    allInStrips = true;
    return this;
  }

  /** Leaves out the source's overviews, thumbnails and other SubIFD images. */
  public NewPage withoutCompanions() {
    keepsCompanions = false;
    return this;
  }

  /** Sets a last edit of the updated tags. What it removes is removed from companions too. */
  public NewPage edit(Consumer<Fields> edit) {
    this.edit = edit;
    return this;
  }

  /** Adds a mask of the page's size and of one bit a pixel, in which 1 marks a valid pixel. */
  public NewPage mask(PageContent oneBit) {
    mask = oneBit.withSamples(oneBit.samples().as(Photometric.MASK));
    keepsMask = false;
    return this;
  }

  /** Keeps the source's mask, if it has one. The pixels must be where they were. */
  public NewPage storedMask() {
    mask = null;
    keepsMask = true;
    return this;
  }

  /** Makes the page tiled, with new overviews down to one tile, in cloud-optimized order. */
  public NewPage pyramid() {
    pyramid = true;
    return this;
  }

  /** Sets how new overviews take their pixels: a pyramid's, and those that replace stale ones. */
  public NewPage overviews(TiffOptions.Overviews overviews) {
    this.overviews = overviews;
    return this;
  }

  /** Sets how stored images are decoded, where they have to be. */
  public NewPage reading(ReadParam reading) {
    this.reading = reading;
    return this;
  }

  /**
   * Decodes each image before it is copied. One that is damaged or sparse, and that libtiff would
   * therefore refuse, is encoded again.
   */
  public NewPage checked() {
    checked = true;
    return this;
  }

  /** Leaves out the metadata inside JPEG and WebP data that is copied. */
  public NewPage stripChunks() {
    stripsChunks = true;
    return this;
  }

  /** Sets who hears of what is lost. The first page's listener also hears of the whole file. */
  public NewPage warnings(Consumer<String> warnings) {
    this.warnings = warnings;
    return this;
  }
}

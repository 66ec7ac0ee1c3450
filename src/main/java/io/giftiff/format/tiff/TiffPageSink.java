package io.giftiff.format.tiff;

import io.giftiff.format.Output;
import io.giftiff.format.Rasters;
import io.giftiff.format.Selection;
import io.giftiff.format.Sink;
import io.giftiff.format.TagBag;
import io.giftiff.format.Writing;
import io.giftiff.format.jpeg.JpegOrigin;
import io.giftiff.picture.Metadata;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Sampling;
import io.giftiff.picture.Step;
import io.giftiff.tiff.TiffOptions;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Flavor;
import io.giftiff.tiff.read.RealPage;
import io.giftiff.tiff.write.DocumentWriter;
import io.giftiff.tiff.write.NewPage;
import io.giftiff.tiff.write.PageContent;
import io.giftiff.tiff.write.PageOptions;
import io.giftiff.tiff.write.TiffOutput;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Objects;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** Writes pictures as the pages of a TIFF. One that no step has changed may be copied as stored. */
public final class TiffPageSink implements Sink {
  private final Output output;
  private final Writing writing;
  private @Nullable DocumentWriter writer;
  private ByteOrder order = ByteOrder.LITTLE_ENDIAN;

  /** For an output that is empty, or that holds a TIFF to go on with. */
  public TiffPageSink(Output output, Writing writing) throws IOException {
    this.output = output;
    this.writing = writing;
    if (output.seekable().length() > 0) {
      begin(TiffOutput.reopen(output.seekable(), 0));
    }
  }

  private DocumentWriter begin(TiffOutput file) throws IOException {
    order = file.order();
    writer = new DocumentWriter(file);
    return writer;
  }

  /** The samples are fitted only once it is known that the page cannot be copied. */
  @Override
  public List<Step> stepsFor(Picture picture) {
    return List.of();
  }

  @Override
  public void add(Picture picture, Selection selection, Step.Context context) throws IOException {
    StoredPage stored = picture.origin() instanceof StoredPage page ? page : null;
    // Maker notes and Photoshop's layers can depend on the byte order, so it is kept.
    ByteOrder own =
        stored != null
            ? stored.real().page().layout().order()
            : TagBag.of(picture.meaning().metadata()).order();
    DocumentWriter document =
        writer != null
            ? writer
            : begin(TiffOutput.create(output.seekable(), new Flavor(own, writing.tiff().big())));
    StorageChoice choice = new StorageChoice(writing, picture);
    if (!choice.allowsCopy()) {
      encode(picture, choice.encoding(), document, context);
    } else if (stored == null) {
      wrapJpeg(picture, choice, document, context);
    } else if (writing.tiff().keepsCompression()
        || DocumentWriter.canCopy(stored.real().page(), order)) {
      NewPage copy = NewPage.copied(stored.real()).checked();
      document.write(
          describe(
              stored.real().maskImage() == null ? masked(copy, picture) : copy, picture, context));
    } else {
      encode(picture, choice.encoding(), document, context);
    }
  }

  private void wrapJpeg(
      Picture picture, StorageChoice choice, DocumentWriter document, Step.Context context)
      throws IOException {
    try (RealPage page = JpegPage.of(picture, context.limits())) {
      if (page != null) {
        document.write(describe(masked(NewPage.copied(page), picture), picture, context));
        return;
      }
    }
    if (picture.origin() instanceof JpegOrigin) {
      context.warn(
          "a TIFF cannot hold this kind of JPEG as it is, so its pixels are stored without further loss");
    }
    encode(
        picture,
        choice.encoding().withCompression(PageOptions.USUAL_COMPRESSION),
        document,
        context);
  }

  private void encode(
      Picture given, PageOptions options, DocumentWriter document, Step.Context context)
      throws IOException {
    Picture picture = context.apply(given, List.of(new FitSamples(options.compression())));
    NewPage page = NewPage.encoded(content(picture), options);
    if (picture.origin() instanceof StoredPage stored) {
      page.source(stored.real());
    }
    document.write(describe(masked(page, picture), picture, context));
  }

  private static NewPage masked(NewPage page, Picture picture) {
    Picture mask = picture.meaning().mask();
    return mask == null ? page : page.mask(content(mask));
  }

  private static PageContent content(Picture picture) {
    Fields colorFields =
        picture.origin() instanceof StoredPage stored && stored.hasSamplesOf(picture)
            ? stored.colorFields()
            : TiffSamples.colorFields(picture.format());
    return new PageContent(
        picture.width(),
        picture.height(),
        TiffSamples.of(picture),
        colorFields,
        picture.bandRows(),
        area -> Rasters.packed(picture, area));
  }

  private NewPage describe(NewPage page, Picture picture, Step.Context context) {
    TagBag tags = TagBag.of(picture.meaning().metadata());
    if (picture.origin() instanceof StoredPage stored) {
      page.reading(stored.param());
    }
    if (picture.meaning().metadata().equals(Metadata.NONE)) {
      page.stripChunks();
    }
    if (writing.tiff().strips()) {
      page.allInStrips();
    }
    if (writing.tiff().pyramid()) {
      page.pyramid();
    }
    if (writing.tiff().overviews() == Sampling.NEAREST) {
      page.overviews(TiffOptions.Overviews.NEAREST);
    }
    return page.fields(tags.fields(), tags.changeTo(picture))
        .edit(fields -> MeaningFields.put(picture, fields))
        .warnings(context.warnings());
  }

  @Override
  public void finish() throws IOException {
    Objects.requireNonNull(writer).finish();
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(writer);
  }
}

package io.giftiff.convert;

import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.ReadParam;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.compression.Predictor;
import io.giftiff.tiff.directory.DirectoryWalk;
import io.giftiff.tiff.directory.Field;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Flavor;
import io.giftiff.tiff.directory.Photometric;
import io.giftiff.tiff.directory.Samples;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.read.Page;
import io.giftiff.tiff.read.PageImage;
import io.giftiff.tiff.write.ImageContent;
import io.giftiff.tiff.write.PageContent;
import io.giftiff.tiff.write.PageCopier;
import io.giftiff.tiff.write.PageOptions;
import io.giftiff.tiff.write.PageWriter;
import io.giftiff.tiff.write.TiffOutput;
import java.awt.image.DataBuffer;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.imageio.stream.ImageOutputStream;
import org.jspecify.annotations.Nullable;

/** Writes pages to a TIFF. Those from a TIFF keep their samples as stored, and go in bands. */
final class TiffSink implements PageSink {
  private final ImageOutputStream stream;
  private final ConvertOptions options;
  private @Nullable TiffOutput output;
  private boolean closed;

  /** Takes over the stream, and closes it. */
  TiffSink(ImageOutputStream stream, boolean appends, ConvertOptions options) throws IOException {
    this.stream = stream;
    this.options = options;
    try {
      this.output = appends ? TiffOutput.reopen(stream, 0) : null;
    } catch (IOException e) {
      stream.close();
      throw e;
    }
  }

  @Override
  public void add(SourcePage page) throws IOException {
    Page stored = page.source().tiffPage(page.number() - 1);
    if (output == null) {
      // Maker notes and Photoshop's layers can depend on the byte order, so it is kept.
      output =
          TiffOutput.create(
              stream,
              new Flavor(
                  stored == null ? ByteOrder.LITTLE_ENDIAN : stored.layout().order(),
                  options.bigTiff));
    }
    Fields fields;
    if (stored != null && keepsSamples(stored)) {
      fields = writeStored(stored, output, page.reporter());
      List<Fields> children = new ArrayList<>();
      for (Page child : stored.subImages()) {
        try (child) {
          children.add(writeStored(child, output, page.reporter()));
        } catch (FormatException e) {
          page.reporter().warn("an image in a SubIFD is left out: " + e.getMessage());
        }
      }
      if (!children.isEmpty()) {
        fields.put(Field.ofChildren(Tags.SUB_IFDS, children));
      }
    } else {
      if (stored != null) {
        page.warnOfSubImages(stored);
      }
      fields = writePicture(page.picture(options), output, page.reporter());
    }
    if (page.oneOfMany() != (page.source().count() > 1)
        || !options.pages.isAll()
        || output.pages() != page.number() - 1) {
      fields.removeIf(tag -> tag == Tags.PAGE_NUMBER);
    }
    output.link(fields, output.pages());
  }

  /** Whether a page's stored samples suit the options, so that it need not become a picture. */
  private boolean keepsSamples(Page page) throws IOException {
    Samples samples = page.layout().samples();
    Compression compression = compression(page);
    boolean upright = page.directory().integer(Tags.ORIENTATION, 1) < 5;
    if (options.box != null
        && (page.width() > (upright ? options.box.width : options.box.height)
            || page.height() > (upright ? options.box.height : options.box.width))) {
      return false;
    }
    return compression.isFax()
        ? samples.bitsPerPixel() == 1
        : compression != Compression.JPEG
            || samples.areUnsigned(8)
                && samples.count() <= 4
                && samples.photometric() != Photometric.PALETTE;
  }

  private Fields writeStored(Page page, TiffOutput to, Reporter reporter) throws IOException {
    ReadParam param = options.readParam();
    Fields given = SourcePage.edit(DirectoryWalk.load(page.directory()), options);
    Compression compression = compression(page);
    boolean asked =
        options.tile != null
            || !Float.isNaN(options.quality)
            || options.salvages
            || options.compression != null && compression != page.chunks().compression();
    if (!asked && PageCopier.canCopy(page)) {
      page.scan(param, band -> {}); // damage must not pass into the copy unseen
      return PageCopier.copy(page, given, to);
    }
    boolean toRgb =
        page.layout().samples().photometric() == Photometric.YCBCR
            && (page.chunks().compression().isLossy() || compression == Compression.JPEG);
    PageContent content =
        toRgb
            ? ImageContent.of(new PageImage(page, param), null, compression)
            : PageContent.stored(page, param);
    return write(content, compression, given, to, reporter);
  }

  private Fields writePicture(Picture picture, TiffOutput to, Reporter reporter)
      throws IOException {
    Compression compression = compression(null);
    RenderedImage image = picture.image();
    if (compression.isFax()) {
      image = Palettizer.bilevel(Images.buffer(image), options.limits);
    } else if (compression == Compression.JPEG) {
      image = Display.plain(picture, DataBuffer.TYPE_BYTE, options.limits);
    } else if (picture.delay() != null) {
      image = Palettizer.compact(Images.buffer(image), options.limits);
    }
    PageContent content = ImageContent.of(image, null, compression);
    if (options.stripsMetadata) {
      content.colorFields().removeIf(tag -> tag == Tags.ICC_PROFILE);
    }
    return write(content, compression, picture.fields(), to, reporter);
  }

  private Fields write(
      PageContent content, Compression compression, Fields given, TiffOutput to, Reporter reporter)
      throws IOException {
    given.removeIf(tag -> tag == Tags.PHOTOMETRIC || tag == Tags.ROWS_PER_STRIP);
    int predictor =
        switch (options.predictor) {
          case COMPATIBLE -> PageOptions.TRY_COMPATIBLE;
          case AUTO -> PageOptions.TRY_ANY;
          case NONE -> Predictor.NONE;
          case HORIZONTAL -> Predictor.HORIZONTAL;
          case FLOAT -> Predictor.FLOAT;
        };
    PageOptions encoding =
        new PageOptions(compression, predictor, options.quality, options.tile, options.parallelism);
    return Objects.requireNonNull(
        new PageWriter(to, content, encoding, given)
            .write(
                share -> {
                  reporter.advance(share);
                  return true;
                }));
  }

  private Compression compression(@Nullable Page source) throws IOException {
    if (options.compression == null) {
      boolean requantized =
          source != null
              && !Float.isNaN(options.quality)
              && source.chunks().compression().isLossy();
      return requantized ? Compression.JPEG : Compression.LZW;
    }
    return switch (options.compression) {
      case LZW -> Compression.LZW;
      case DEFLATE -> Compression.ZLIB;
      case ZSTD -> Compression.ZSTD;
      case PACKBITS -> Compression.PACKBITS;
      case G3 -> Compression.GROUP_3;
      case G4 -> Compression.GROUP_4;
      case JPEG -> Compression.JPEG;
      case NONE -> Compression.NONE;
    };
  }

  @Override
  public void finish() throws IOException {
    closed = true;
    stream.close();
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      finish();
    }
  }
}

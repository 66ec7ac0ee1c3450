package io.giftiff.format.any;

import io.giftiff.format.FileFormat;
import io.giftiff.format.Reading;
import io.giftiff.format.Sink;
import io.giftiff.format.Source;
import io.giftiff.format.bmp.BmpSink;
import io.giftiff.format.bmp.BmpSource;
import io.giftiff.format.gif.GifSink;
import io.giftiff.format.gif.GifSource;
import io.giftiff.format.jpeg.JpegSink;
import io.giftiff.format.jpeg.JpegSource;
import io.giftiff.format.pdf.PdfSink;
import io.giftiff.format.png.PngSink;
import io.giftiff.format.png.PngSource;
import io.giftiff.format.tiff.TiffPageSink;
import io.giftiff.format.tiff.TiffPageSource;
import io.giftiff.io.Output;
import io.giftiff.io.RandomInput;
import java.io.IOException;
import javax.imageio.IIOException;

/** The one place that knows every source and sink. */
public final class Formats {
  private Formats() {}

  /** Opens an input of any format. */
  public static Source open(RandomInput input, Reading reading) throws IOException {
    FileFormat format = FileFormat.ofContent(input.start());
    if (reading.overview() > 0 && format != FileFormat.TIFF) {
      throw new IIOException("is a " + format + ", and only a TIFF has overviews");
    }
    return switch (format) {
      case GIF -> new GifSource(input, reading);
      case TIFF -> new TiffPageSource(input, reading);
      case PNG -> new PngSource(input, reading);
      case JPEG -> new JpegSource(input, reading);
      case BMP -> new BmpSource(input, reading);
      case PDF -> throw new IllegalStateException("no content is taken for a PDF");
    };
  }

  /** Begins an output in {@code format}. */
  public static Sink sink(FileFormat format, Output output, Writing writing) throws IOException {
    return switch (format) {
      case GIF -> new GifSink(output, writing.gif(), writing.timing());
      case TIFF -> new TiffPageSink(output, writing.tiff(), writing.preferred());
      case PNG -> new PngSink(output, writing.timing());
      case JPEG -> new JpegSink(output, writing.tiff().quality(), writing.editsMetadata());
      case BMP -> new BmpSink(output);
      case PDF -> new PdfSink(output, writing.pdf());
    };
  }
}

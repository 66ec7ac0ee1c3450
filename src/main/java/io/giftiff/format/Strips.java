package io.giftiff.format;

import io.giftiff.metadata.Fields;
import io.giftiff.picture.Samples;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.write.Chunking;
import io.giftiff.tiff.write.PageOptions;
import java.awt.Dimension;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;

/**
 * Makes TIFF's encoders available to the formats that hold the same data: JPEG files, and faxes in
 * a PDF.
 */
public final class Strips {
  private Strips() {}

  /**
   * Encodes rows, packed as in a file, as a single strip.
   *
   * @param options give the compression and its quality
   */
  public static void encode(
      byte[] rows, Dimension size, Samples samples, PageOptions options, OutputStream out)
      throws IOException {
    Layout layout =
        Chunking.layout(size, samples, options.withRowsPerStrip(size.height), ByteOrder.BIG_ENDIAN);
    options
        .compression()
        .encoder(layout, options.quality(), new Fields())
        .compress(rows, (int) layout.codedRowBytes(0), size.height, out);
  }
}

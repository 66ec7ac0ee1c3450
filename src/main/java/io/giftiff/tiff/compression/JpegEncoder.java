package io.giftiff.tiff.compression;

import io.giftiff.jpeg.BaselineEncoder;
import io.giftiff.jpeg.JpegJoiner;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Photometric;
import io.giftiff.tiff.directory.Layout;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.IIOException;

/**
 * Writes JPEG strips or tiles as TIFF Technical Note 2 describes: the tables stand once, in the
 * JPEGTables field, and each strip or tile is an abbreviated stream.
 */
final class JpegEncoder implements Compressor {
  private final BaselineEncoder encoder;

  /** Adds to {@code fields} those that a reader needs to decode the page. */
  JpegEncoder(Layout layout, float quality, Fields fields) throws IOException {
    if (Math.max(layout.chunkWidth(), layout.chunkHeight()) > JpegJoiner.LARGEST_SIDE) {
      throw new IIOException(
          "a JPEG is at most " + JpegJoiner.LARGEST_SIDE + " pixels wide; write tiles");
    }
    int components = layout.planar() ? 1 : layout.samples().count();
    boolean rgb = layout.samples().photometric() == Photometric.RGB && components == 3;
    BaselineEncoder usual = BaselineEncoder.of(components, rgb, quality);
    // tiffinfo, and other callers of libtiff that size their own buffers, fail on subsampled tiles.
    this.encoder = layout.tiled() ? usual.withFullChroma() : usual;
    fields.put(Field.ofBytes(Tags.JPEG_TABLES, FieldType.UNDEFINED, encoder.tables()));
    if (rgb) {
      fields.put(Field.ofShorts(Tags.PHOTOMETRIC, Photometric.YCBCR.code()));
      fields.put(
          Field.ofShorts(Tags.YCBCR_SUBSAMPLING, encoder.chromaStep(), encoder.chromaStep()));
      fields.put(
          Field.ofRationals(
              Tags.REFERENCE_BLACK_WHITE, FieldType.RATIONAL, 0, 255, 128, 255, 128, 255));
    }
  }

  @Override
  public void compress(byte[] bytes, int rowBytes, int rows, OutputStream out) throws IOException {
    encoder.encode(bytes, rowBytes, rows).writeWithoutTables(out);
  }
}

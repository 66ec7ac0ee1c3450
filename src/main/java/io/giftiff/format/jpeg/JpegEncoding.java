package io.giftiff.format.jpeg;

import io.giftiff.jpeg.BaselineEncoder;
import io.giftiff.jpeg.JpegData;
import io.giftiff.jpeg.JpegJoiner;
import io.giftiff.picture.Band;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Samples;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.RefusedException;
import io.giftiff.plugin.support.Pipeline;
import io.giftiff.tiff.directory.Layout;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Encodes a picture as one JPEG, for a JPEG file or a PDF. Strips of it are encoded in parallel and
 * then joined.
 */
public final class JpegEncoding {
  private static final int STRIP_BYTES = 1 << 20;

  /** The side of the largest MCU. A strip's height is a multiple of it. */
  private static final int UNIT = 16;

  // Larger or fewer bands would take more memory, or leave threads idle.
  private static final int MOST_STRIPS_IN_BAND = 4;
  private static final int FEWEST_BANDS = 16;

  private JpegEncoding() {}

  /** Refuses a {@code picture} that is too large for a JPEG. */
  public static void checkSize(Picture picture) throws RefusedException {
    if (Math.max(picture.width(), picture.height()) > JpegJoiner.LARGEST_SIDE) {
      throw new RefusedException(
          "a JPEG is at most " + JpegJoiner.LARGEST_SIDE + " pixels wide and high",
          RefusedException.Remedy.RESIZE);
    }
  }

  /**
   * Writes all that follows the application segments, for a {@code picture} of 8 bits without
   * alpha.
   *
   * @param quality from 0 to 1, or NaN for the default
   */
  public static void writeBody(
      Picture picture, float quality, Parallelism parallelism, OutputStream out)
      throws IOException {
    int rows = stripRows(picture);
    long bytes = 2 * picture.format().rowBytes(picture.width()) * rows;
    JpegJoiner joiner = new JpegJoiner(out, picture.height());
    try (Pipeline<JpegData> pipeline =
        new Pipeline<>(rows < picture.height() ? parallelism : Parallelism.none(), joiner::add)) {
      picture.scan(rows, band -> pipeline.submit(bytes, () -> encode(band, quality)));
      pipeline.finish();
    }
    joiner.finish();
  }

  /**
   * The height of the strips. Those of a large {@code picture} are its own bands if they can be,
   * which spares a copy.
   */
  private static int stripRows(Picture picture) {
    int byBytes = (int) (STRIP_BYTES / picture.format().rowBytes(picture.width()));
    int byUnits = 8 * (JpegJoiner.LONGEST_INTERVAL / Layout.ceilDiv(picture.width(), 8));
    int band = picture.bandRows();
    boolean bandsWillDo =
        band % UNIT == 0
            && band <= Math.min(byUnits, MOST_STRIPS_IN_BAND * byBytes)
            && picture.height() / band >= FEWEST_BANDS;
    return bandsWillDo ? band : Math.max(1, Math.min(byBytes, byUnits) / UNIT) * UNIT;
  }

  private static JpegData encode(Band band, float quality) throws IOException {
    Samples samples = PixelFormat.of(band.format().color(), Byte.SIZE).samples();
    return BaselineEncoder.of(samples.count(), samples.photometric() == Photometric.RGB, quality)
        .encode(band.bytes(), band.rowLength(), band.height());
  }
}

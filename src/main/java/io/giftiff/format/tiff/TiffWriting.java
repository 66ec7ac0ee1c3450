package io.giftiff.format.tiff;

import io.giftiff.picture.Sampling;
import io.giftiff.tiff.TiffCompression;
import io.giftiff.tiff.TiffWriteParam;
import io.giftiff.tiff.write.PageOptions;
import java.awt.Dimension;
import org.jspecify.annotations.Nullable;

/**
 * The options of the TIFF sink.
 *
 * @param compression null for LZW, but with lossy pages copied
 * @param keepsCompression whether each page keeps its own
 * @param tile null to follow each page's own layout, unless {@code strips} is set
 * @param overviews how their pixels are taken from the page's
 */
public record TiffWriting(
    @Nullable TiffCompression compression,
    boolean keepsCompression,
    TiffWriteParam.Predictor predictor,
    @Nullable Dimension tile,
    boolean strips,
    boolean pyramid,
    Sampling overviews,
    boolean big) {
  /** Whether a compression holds only black and white. */
  public static boolean isFax(TiffCompression compression) {
    return PageOptions.schemeOf(compression).isFax();
  }
}

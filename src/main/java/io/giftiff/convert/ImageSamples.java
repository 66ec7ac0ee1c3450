package io.giftiff.convert;

import io.giftiff.format.SampleStream;
import java.io.IOException;
import java.util.Optional;
import javax.imageio.stream.ImageInputStream;

/**
 * An image's decoded samples, as a compressor would meet them: page after page, row after row, each
 * sample in whole bytes with the highest first. A palette image gives its indices.
 *
 * @param plain the samples as they are
 * @param predicted each less the same sample of the pixel to its left, as TIFF's predictor 2 has it
 * @param complete whether every row of every page is here
 * @deprecated it serves the {@code compare} command; read an image's samples from its raster
 */
@Deprecated(since = "0.2.0")
public record ImageSamples(byte[] plain, byte[] predicted, boolean complete) {
  /**
   * Decodes whatever ImageIO can read, as far as whole rows fit in {@code mostBytes}.
   *
   * @return nothing if the input is no image
   */
  public static Optional<ImageSamples> read(ImageInputStream input, int mostBytes)
      throws IOException {
    return SampleStream.read(input, mostBytes)
        .map(samples -> new ImageSamples(samples.plain(), samples.predicted(), samples.complete()));
  }
}

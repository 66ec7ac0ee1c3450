package io.giftiff.info;

import io.giftiff.format.SampleStream;
import java.io.IOException;
import java.util.Optional;
import javax.imageio.stream.ImageInputStream;

/**
 * An image's samples as the bytes that a compressor would meet, with and without a predictor.
 *
 * @param complete whether every row of every page is here
 */
public record DecodedSamples(byte[] plain, byte[] predicted, boolean complete) {
  /** Decodes as many whole rows as fit in {@code mostBytes}; nothing if the input is no image. */
  public static Optional<DecodedSamples> read(ImageInputStream input, int mostBytes)
      throws IOException {
    return SampleStream.read(input, mostBytes)
        .map(
            samples ->
                new DecodedSamples(samples.plain(), samples.predicted(), samples.complete()));
  }
}

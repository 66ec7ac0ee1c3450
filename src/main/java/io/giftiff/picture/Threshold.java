package io.giftiff.picture;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Makes the picture black and white, at one bit a pixel.
 *
 * @param level the brightest gray, from 0 to 255, that becomes black; empty to have it found by
 *     Otsu's method
 */
public record Threshold(OptionalInt level) implements Step {
  private static final int MIDDLE = 127;

  /** Two classes of gray that are closer than this are a blank page and its noise. */
  private static final int LEAST_CONTRAST = 16;

  @Override
  public Picture apply(Picture given, Context context) throws IOException {
    if (given.format().isBilevel() && !given.mayBeTransparent()) {
      return given;
    }
    Picture picture =
        context.apply(given, List.of(Render.FULL_8, ToSrgb.ifCmyk(), Flatten.ON_WHITE));
    int brightestBlack = level.isPresent() ? level.getAsInt() : otsu(histogram(picture));
    return picture
        .changed(
            PixelFormat.of(ColorKind.INVERTED_GRAY, 1),
            (from, to) -> {
              byte[] bits = to.bytes();
              for (int pixel = 0; pixel < bits.length; pixel++) {
                bits[pixel] = (byte) (gray(from, pixel) <= brightestBlack ? 1 : 0);
              }
            })
        .with(picture.meaning().withProfile(null));
  }

  /** The luma of ITU-R BT.601. */
  private static int gray(Band band, int pixel) {
    byte[] bytes = band.bytes();
    if (band.format().colors() == 1) {
      return bytes[pixel] & 0xff;
    }
    int at = 3 * pixel;
    return (299 * (bytes[at] & 0xff)
            + 587 * (bytes[at + 1] & 0xff)
            + 114 * (bytes[at + 2] & 0xff)
            + 500)
        / 1000;
  }

  private static long[] histogram(Picture picture) throws IOException {
    long[] counts = new long[256];
    picture.scan(
        picture.bandRows(),
        band -> {
          for (int pixel = 0; pixel < band.width() * band.height(); pixel++) {
            counts[gray(band, pixel)]++;
          }
        });
    return counts;
  }

  /** The level that leaves the greatest variance between the dark class and the light one. */
  private static int otsu(long[] counts) {
    double pixels = (double) Arrays.stream(counts).sum();
    double sum = IntStream.range(0, 256).mapToDouble(gray -> (double) gray * counts[gray]).sum();
    double dark = 0;
    double darkSum = 0;
    double greatest = 0;
    int best = MIDDLE;
    for (int gray = 0; gray < 255; gray++) {
      dark += (double) counts[gray];
      darkSum += (double) gray * counts[gray];
      double contrast = (sum - darkSum) / (pixels - dark) - darkSum / dark;
      double variance = dark * (pixels - dark) * contrast * contrast;
      if (variance > greatest) {
        greatest = variance;
        best = contrast >= LEAST_CONTRAST ? gray : MIDDLE;
      }
    }
    return best;
  }
}

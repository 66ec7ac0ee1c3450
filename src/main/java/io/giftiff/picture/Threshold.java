package io.giftiff.picture;

import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;

/**
 * Makes the picture black and white, at one bit a pixel.
 *
 * @param level the brightest gray, from 0 to 255, that becomes black; empty to have it found by
 *     Otsu's method
 */
public record Threshold(OptionalInt level) implements Step {
  @Override
  public Picture apply(Picture given, Context context) throws IOException {
    if (given.format().isBilevel() && !given.mayBeTransparent()) {
      return given;
    }
    // A given level is one of 256, but the one that is found may lie between two of those.
    Render render = level.isPresent() ? Render.FULL_8 : Render.FULL_16;
    Picture picture = context.apply(given, List.of(render, ToSrgb.ifCmyk(), Flatten.ON_WHITE));
    int brightestBlack =
        level.isPresent() ? level.getAsInt() : Otsu.brightestBlack(histogram(picture));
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
    if (band.format().colors() == 1) {
      return sample(band, pixel);
    }
    int at = 3 * pixel;
    return (299 * sample(band, at) + 587 * sample(band, at + 1) + 114 * sample(band, at + 2) + 500)
        / 1000;
  }

  private static int sample(Band band, int index) {
    return band.samples() instanceof short[] words
        ? words[index] & 0xffff
        : band.bytes()[index] & 0xff;
  }

  private static long[] histogram(Picture picture) throws IOException {
    long[] counts = new long[1 << picture.format().depth()];
    picture.scan(
        picture.bandRows(),
        band -> {
          for (int pixel = 0; pixel < band.width() * band.height(); pixel++) {
            counts[gray(band, pixel)]++;
          }
        });
    return counts;
  }
}

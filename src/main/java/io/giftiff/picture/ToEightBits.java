package io.giftiff.picture;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Brings every band to unsigned {@link Levels} of 8 bits. No-data becomes a mask, since no value
 * can be spared for it.
 */
public record ToEightBits() implements Step {
  @Override
  public Picture apply(Picture given, Context context) throws IOException {
    if (given.format().isUnsigned(Byte.SIZE)) {
      return given;
    }
    if (given.format().depth() < Byte.SIZE || given.format().color() == ColorKind.PALETTE) {
      return Render.FULL_8.apply(given, context);
    }
    Picture picture = Render.decode(given);
    Meaning meaning = picture.meaning();
    Samples old = picture.format().samples();
    Levels levels = Levels.ofAllBands(picture);
    Picture mask =
        levels.hasGaps()
            ? picture
                .replaced(
                    PixelFormat.MASK,
                    new PixelByPixel(
                        picture,
                        meaning.mask(),
                        PixelFormat.MASK,
                        (from, valid, to) -> markGaps(from, valid, meaning, to)))
                .with(Meaning.PLAIN)
                .from(Origin.UNKNOWN)
            : meaning.mask();
    return picture
        .changed(
            PixelFormat.of(
                Samples.uniform(
                    old.photometric(), NumberKind.UNSIGNED, old.count(), Byte.SIZE, old.extras())),
            (from, to) -> reduce(from, levels, to))
        .with(meaning.rendered().withMask(mask));
  }

  /** The step that does this only to a {@code picture} of fewer bits. */
  public static Picture widen(Picture picture, Context context) throws IOException {
    return picture.format().depth() < Byte.SIZE ? Render.FULL_8.apply(picture, context) : picture;
  }

  private static void reduce(Band from, Levels levels, Band to) {
    int channels = from.format().channels();
    double[] row = new double[from.rowLength()];
    for (int y = 0; y < from.height(); y++) {
      from.getRow(y, row);
      for (int channel = 0; channel < channels; channel++) {
        for (int i = channel; i < row.length; i += channels) {
          row[i] = 255 * Levels.clamp(levels.of(row[i], channel));
        }
      }
      to.setRow(y, row);
    }
  }

  /** As in GDAL, a pixel is missing only if all of its colour is. */
  private static void markGaps(Band from, @Nullable Band valid, Meaning meaning, Band mask) {
    PixelFormat format = from.format();
    double[] row = new double[from.rowLength()];
    for (int y = 0, pixel = 0; y < from.height(); y++) {
      from.getRow(y, row);
      for (int at = 0; at < row.length; at += format.channels(), pixel++) {
        for (int i = at; i < at + format.colors(); i++) {
          if (!meaning.isGap(row[i], format)) {
            mask.bytes()[pixel] = valid == null ? 1 : valid.bytes()[pixel];
          }
        }
      }
    }
  }
}

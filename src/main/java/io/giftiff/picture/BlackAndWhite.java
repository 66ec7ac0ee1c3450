package io.giftiff.picture;

import io.giftiff.color.Rgb;
import io.giftiff.plugin.RefusedException;
import io.giftiff.plugin.RefusedException.Remedy;
import io.giftiff.plugin.support.Remedies;
import java.io.IOException;
import java.util.List;
import javax.imageio.IIOException;

/**
 * Holds a picture that is already black and white in one bit a pixel. Reading it fails at any other
 * tone, which would be lost.
 */
public record BlackAndWhite() implements Step {
  /** Swaps the two values of a bilevel picture, if need be, so that zero is white as in a fax. */
  public static Step asFax() {
    return (picture, context) -> {
      PixelFormat format = picture.format();
      if (!format.isBilevel() || format.color() == ColorKind.INVERTED_GRAY) {
        return picture;
      }
      int flip = format.isGray() || format.palette()[0] == Rgb.OPAQUE ? 1 : 0;
      return picture.changed(
          PixelFormat.of(ColorKind.INVERTED_GRAY, 1),
          (from, to) -> {
            for (int i = 0; i < to.bytes().length; i++) {
              to.bytes()[i] = (byte) (from.bytes()[i] ^ flip);
            }
          });
    };
  }

  /** Whether {@code picture} has no other tone. It is read as far as the first. */
  public static boolean holds(Picture picture, Context context) throws IOException {
    try {
      Picture bilevel = new BlackAndWhite().apply(picture, context);
      if (!picture.format().isBilevel()) {
        bilevel.scan(bilevel.bandRows(), band -> {});
      }
      return true;
    } catch (RefusedException e) {
      if (Remedies.remedyOf(e).filter(Remedy.THRESHOLD::equals).isEmpty()) {
        throw e;
      }
      return false;
    }
  }

  @Override
  public Picture apply(Picture given, Context context) throws IOException {
    PixelFormat format = given.format();
    if (format.channels() == 1 && format.isUnsigned(1) && !format.hasPaletteAlpha()) {
      return given;
    }
    if (format.number() != NumberKind.UNSIGNED
        || format.channels() > format.colors() + (format.hasAlphaChannel() ? 1 : 0)) {
      throw otherTones();
    }
    Picture picture = context.apply(given, List.of(Render.FULL_16, ToSrgb.ifCmyk()));
    return picture
        .changed(PixelFormat.of(ColorKind.GRAY, 1), (from, to) -> reduce(from, to))
        .with(picture.meaning().withProfile(null));
  }

  private static void reduce(Band from, Band to) throws IIOException {
    PixelFormat format = from.format();
    double white = format.highest(0);
    double[] row = new double[from.rowLength()];
    for (int y = 0, next = 0; y < from.height(); y++) {
      from.getRow(y, row);
      for (int at = 0; at < row.length; at += format.channels()) {
        double tone = row[at] == 0 ? 0 : white;
        for (int channel = 0; channel < format.channels(); channel++) {
          if (row[at + channel] != (channel == format.alpha() ? white : tone)) {
            throw otherTones();
          }
        }
        to.bytes()[next++] = (byte) (tone == 0 ? 0 : 1);
      }
    }
  }

  private static IIOException otherTones() {
    return new RefusedException(
        "fax compression holds only black and white, and this image has other tones",
        Remedy.THRESHOLD);
  }
}

package io.giftiff.picture;

import io.giftiff.metadata.Orientation;
import java.awt.Rectangle;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.function.IOFunction;

/**
 * Makes the picture black and white, at one bit a pixel. It warns of a page that loses all its
 * marks.
 */
public final class Threshold implements Step {
  /** Compares each pixel with the paper around it. */
  public static final Threshold LOCAL = new Threshold(Render.FULL_16, LocalThreshold::new);

  /** Takes one level for the whole page, by Otsu's method. It may lie between two of 256. */
  public static final Threshold OTSU =
      new Threshold(Render.FULL_16, gray -> cut(gray, Otsu.brightestBlack(histogram(gray))));

  /** A black pixel is 1, as in a fax. */
  static final PixelFormat FORMAT = PixelFormat.of(ColorKind.INVERTED_GRAY, 1);

  /**
   * A scanner's border may lie in this share of each side, and says nothing of the marks within.
   */
  private static final double BORDER = 0.1;

  private final Render render;
  private final IOFunction<Picture, Pixels> method;

  private Threshold(Render render, IOFunction<Picture, Pixels> method) {
    this.render = render;
    this.method = method;
  }

  /**
   * The threshold at which {@code brightestBlack}, from 0 to 255, is the brightest gray that
   * becomes black.
   */
  public static Threshold at(int brightestBlack) {
    return new Threshold(Render.FULL_8, gray -> cut(gray, brightestBlack));
  }

  @Override
  public Picture apply(Picture given, Context context) throws IOException {
    if (given.format().isBilevel() && !given.mayBeTransparent()) {
      return given;
    }
    context.checkRow(given);
    Picture gray =
        ToGray.luma(context.apply(given, List.of(render, ToSrgb.ifCmyk(), Flatten.ON_WHITE)));
    Picture result =
        gray.replaced(FORMAT, method.apply(gray)).with(gray.meaning().withProfile(null));
    if (losesAllMarks(gray, result, context)) {
      context.warn("the threshold leaves none of a page's marks; try another level or method");
    }
    return result;
  }

  /**
   * Whether {@code result} is of one tone within its border, where {@code gray} has marks. For most
   * pages, the first band settles that.
   */
  private static boolean losesAllMarks(Picture gray, Picture result, Context context)
      throws IOException {
    Rectangle inner = new Rectangle(gray.size());
    inner.grow((int) (-BORDER * gray.width()), (int) (-BORDER * gray.height()));
    BandCursor rows = new BandCursor(result);
    byte[] tone = null;
    for (int y = inner.y; y < inner.y + inner.height; y++) {
      byte[] row = rows.read(new Rectangle(inner.x, y, inner.width, 1)).bytes();
      if (tone == null) {
        tone = new byte[row.length];
        Arrays.fill(tone, row[0]);
      }
      if (!Arrays.equals(row, tone)) {
        return false;
      }
    }
    return new LocalThreshold(new Crop(inner).apply(gray.oriented(Orientation.UPRIGHT), context))
        .hasVisibleMarks();
  }

  private static Pixels cut(Picture gray, int brightestBlack) {
    return gray.changed(
            FORMAT,
            (from, to) -> {
              byte[] bits = to.bytes();
              for (int pixel = 0; pixel < bits.length; pixel++) {
                bits[pixel] = (byte) (from.unsigned(pixel) <= brightestBlack ? 1 : 0);
              }
            })
        .pixels();
  }

  private static long[] histogram(Picture gray) throws IOException {
    long[] counts = new long[1 << gray.format().depth()];
    gray.scan(
        gray.bandRows(),
        band -> {
          for (int pixel = 0; pixel < band.pixelCount(); pixel++) {
            counts[band.unsigned(pixel)]++;
          }
        });
    return counts;
  }
}

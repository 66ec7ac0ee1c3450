package io.giftiff.picture;

import io.giftiff.color.Rgb;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Lays the picture on a background, which shows wherever it is transparent, masked or no-data.
 *
 * @param background sRGB, as in 0x102030
 */
public record Flatten(int background) implements Step {
  public static final Flatten ON_WHITE = new Flatten(0xffffff);

  /** {@link #ON_WHITE} where nobody asked for it: it warns if the white shows in any pixel. */
  public static Step onWhite(String warning) {
    return (picture, context) -> {
      Optional<Picture> transparent = withAlpha(picture, context);
      if (transparent.isEmpty()) {
        return picture;
      }
      AtomicBoolean shows = new AtomicBoolean();
      // Any thread may blend, but a listener hears only from the one that reads.
      return ON_WHITE
          .lay(transparent.get(), context, shows)
          .watched(
              share -> {
                if (shows.getAndSet(false)) {
                  context.warn(warning);
                }
              });
    };
  }

  @Override
  public Picture apply(Picture picture, Context context) throws IOException {
    Optional<Picture> transparent = withAlpha(picture, context);
    return transparent.isEmpty() ? picture : lay(transparent.get(), context, new AtomicBoolean());
  }

  /** The picture with all its transparency in an alpha channel, or nothing if it is opaque. */
  private static Optional<Picture> withAlpha(Picture picture, Context context) throws IOException {
    if (!picture.mayBeTransparent()) {
      return Optional.empty();
    }
    Picture rendered = Render.FULL_16.apply(picture, context);
    return rendered.format().hasAlphaChannel() ? Optional.of(rendered) : Optional.empty();
  }

  private Picture lay(Picture rendered, Context context, AtomicBoolean shows) throws IOException {
    // White is white under any profile for light.
    boolean keepsProfile = equals(ON_WHITE) && rendered.format().color() != ColorKind.CMYK;
    Picture picture = keepsProfile ? rendered : new ToSrgb().apply(rendered, context);
    boolean gray = picture.format().isGray() && background == Rgb.blue(background) * 0x010101;
    return picture.changed(
        PixelFormat.of(gray ? ColorKind.GRAY : ColorKind.RGB, picture.format().depth()),
        (from, to) -> blend(from, to, shows));
  }

  private void blend(Band from, Band to, AtomicBoolean shows) {
    PixelFormat format = from.format();
    int colors = to.format().colors();
    double most = format.highest(0);
    double[] behind = {
      Rgb.red(background) * most / 255,
      Rgb.green(background) * most / 255,
      Rgb.blue(background) * most / 255
    };
    int step = format.isGray() ? 0 : 1;
    double[] row = new double[from.rowLength()];
    double[] out = new double[to.rowLength()];
    boolean opaque = true;
    for (int y = 0; y < from.height(); y++) {
      from.getRow(y, row);
      for (int at = 0, next = 0; at < row.length; at += format.channels()) {
        double alpha = row[at + format.alpha()] / most;
        opaque &= alpha == 1;
        for (int channel = 0; channel < colors; channel++) {
          out[next++] = row[at + channel * step] * alpha + behind[channel] * (1 - alpha);
        }
      }
      to.setRow(y, out);
    }
    if (!opaque) {
      shows.set(true);
    }
  }
}

package io.giftiff.picture;

import java.io.IOException;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Brings any samples to those that formats for the screen hold: a palette, or gray, RGB or CMYK as
 * unsigned {@link Levels} of 8 or 16 bits. Alpha becomes straight, and takes in the mask and
 * no-data. The profile still holds afterwards.
 */
public enum Render implements Step {
  /** To 8 bits at most. A palette, and gray of fewer bits, may stay. */
  NARROW_8,
  /** As {@link #NARROW_8}, but to 16 bits at most. */
  NARROW_16,
  /** To exactly 8 bits, and no palette. */
  FULL_8,
  /** To 8 or 16 bits, and no palette. */
  FULL_16;

  @Override
  public Picture apply(Picture given, Context context) throws IOException {
    boolean narrow = this == NARROW_8 || this == NARROW_16;
    int deepest = this == NARROW_16 || this == FULL_16 ? Short.SIZE : Byte.SIZE;
    PixelFormat format = given.format();
    if (narrow && format.color() == ColorKind.PALETTE && isNarrow(given)) {
      return ExpandPalette.withNoDataClear(given);
    }
    Picture picture = decode(new ExpandPalette().apply(given, context));
    warnOfOtherChannels(picture.format(), context);
    Levels levels = new Levels(picture);
    boolean alpha =
        picture.format().hasAlphaChannel() || picture.meaning().mask() != null || levels.hasGaps();
    boolean staysNarrow = narrow && !alpha && isNarrow(picture);
    int depth = staysNarrow ? format.depth() : picture.format().depth() > 8 ? deepest : 8;
    PixelFormat opaque = PixelFormat.of(shownKind(picture.format()), depth);
    return render(picture, levels, alpha ? opaque.withAlpha() : opaque);
  }

  /**
   * {@code given} in channels of one depth, without a palette or a coded colour, and otherwise as
   * it is.
   */
  static Picture uniform(Picture given, Context context) throws IOException {
    Picture picture = decode(new ExpandPalette().apply(given, context));
    return picture.format().samples().isUniform() ? picture : FULL_16.apply(picture, context);
  }

  static void warnOfOtherChannels(PixelFormat format, Context context) {
    int shown =
        (format.color() == ColorKind.INKS ? 1 : format.colors())
            + (format.hasAlphaChannel() ? 1 : 0);
    if (shown < format.channels()) {
      context.warn(
          "only "
              + shown
              + " of its "
              + format.channels()
              + " bands can be shown; the others are left out");
    }
  }

  /** Whether {@code picture} is one channel of 1, 2, 4 or 8 bits, with no mask. */
  private static boolean isNarrow(Picture picture) {
    PixelFormat format = picture.format();
    return format.channels() == 1
        && format.number() == NumberKind.UNSIGNED
        && Byte.SIZE % format.depth() == 0
        && picture.meaning().mask() == null;
  }

  private static ColorKind shownKind(PixelFormat format) {
    return format.color() == ColorKind.RGB || format.color() == ColorKind.CMYK
        ? format.color()
        : ColorKind.GRAY;
  }

  /** Converts the coded colour of {@code picture} to RGB, and leaves the samples' type as it is. */
  public static Picture decode(Picture picture) {
    IOConsumer<Band> toRgb = picture.format().toRgb();
    if (toRgb == null) {
      return picture;
    }
    // A profile for Lab says nothing of the RGB that comes of it, but one for YCbCr does.
    Profile profile = picture.meaning().profile();
    return picture
        .changed(
            PixelFormat.of(picture.format().samples().as(Photometric.RGB)),
            (from, to) -> {
              from.copy(0, from.pixelCount(), to, 0);
              toRgb.accept(to);
            })
        .with(
            picture
                .meaning()
                .withProfile(profile != null && profile.describes(ColorKind.RGB) ? profile : null));
  }

  private static Picture render(Picture picture, Levels levels, PixelFormat target) {
    PixelFormat format = picture.format();
    Meaning meaning = picture.meaning();
    boolean same =
        format.color() == target.color()
            && format.isUnsigned(target.depth())
            && format.channels() == target.channels()
            && format.alpha() == target.alpha()
            && !format.premultiplied();
    if (same && meaning.mask() == null && !meaning.hasNoData()) {
      return picture;
    }
    Profile profile = meaning.profile();
    Pixels pixels =
        new PixelByPixel(
            picture,
            meaning.mask(),
            target,
            (from, mask, to) -> renderBand(from, mask, levels, meaning, to));
    return picture
        .replaced(target, pixels)
        .with(
            meaning
                .rendered()
                .withProfile(
                    profile != null && profile.describes(target.color()) ? profile : null));
  }

  private static void renderBand(
      Band from, @Nullable Band mask, Levels levels, Meaning meaning, Band to) {
    PixelFormat format = from.format();
    PixelFormat target = to.format();
    boolean inverts = format.color() == ColorKind.INVERTED_GRAY || format.color() == ColorKind.INKS;
    double most = target.highest(0);
    double[] row = new double[from.rowLength()];
    double[] out = new double[to.rowLength()];
    for (int y = 0; y < from.height(); y++) {
      from.getRow(y, row);
      for (int x = 0; x < from.width(); x++) {
        int at = x * format.channels();
        double alpha =
            format.hasAlphaChannel()
                ? Levels.clamp(levels.of(row[at + format.alpha()], format.alpha()))
                : 1;
        double gain = format.premultiplied() && alpha > 0 ? 1 / alpha : 1;
        // As in GDAL, a pixel is missing only if all of its colour is.
        boolean missing = true;
        for (int channel = 0; channel < target.colors(); channel++) {
          double level = Levels.clamp(levels.of(row[at + channel], channel) * gain);
          out[x * target.channels() + channel] = most * (inverts ? 1 - level : level);
          missing &= meaning.isGap(row[at + channel], format);
        }
        if (target.hasAlphaChannel()) {
          boolean hidden = missing || mask != null && mask.bytes()[y * from.width() + x] == 0;
          out[x * target.channels() + target.alpha()] = hidden ? 0 : most * alpha;
        }
      }
      to.setRow(y, out);
    }
  }
}

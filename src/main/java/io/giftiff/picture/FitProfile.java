package io.giftiff.picture;

import io.giftiff.color.ProfileBuilder;
import io.giftiff.color.Srgb;
import java.awt.color.ColorSpace;
import java.io.IOException;
import java.util.stream.IntStream;

/**
 * Makes a gray picture and its RGB profile suit each other. Browsers apply such a profile, but no
 * format allows it. The picture gets an equivalent profile for gray, or becomes RGB if it is
 * tinted.
 */
public record FitProfile() implements Step {
  /** Channels that differ by no more than this, of 1, are neutral. */
  private static final float NEUTRAL = 2.5f / 255;

  @Override
  public Picture apply(Picture picture, Context context) throws IOException {
    Profile profile = picture.meaning().profile();
    if (profile == null || !picture.format().isGray() || !profile.describes(ColorKind.RGB)) {
      return picture;
    }
    Picture plain = picture.with(picture.meaning().withProfile(null));
    ColorSpace space = profile.space();
    if (space == null) {
      context.warn(Profile.BROKEN);
      return plain;
    }
    if (IntStream.range(0, 256).anyMatch(level -> isTinted(show(space, level / 255.0)))) {
      Picture rgb = toRgb(Render.FULL_16.apply(plain, context));
      return rgb.with(rgb.meaning().withProfile(profile));
    }
    Profile gray = new Profile(ProfileBuilder.gray(level -> Srgb.toLight(show(space, level)[1])));
    return gray.changesColors() ? picture.with(picture.meaning().withProfile(gray)) : plain;
  }

  /** The sRGB colour of the gray {@code level} in the RGB {@code space}. */
  private static float[] show(ColorSpace space, double level) {
    return space.toRGB(new float[] {(float) level, (float) level, (float) level});
  }

  private static boolean isTinted(float[] rgb) {
    return Math.abs(rgb[0] - rgb[1]) > NEUTRAL || Math.abs(rgb[2] - rgb[1]) > NEUTRAL;
  }

  private static Picture toRgb(Picture gray) {
    boolean alpha = gray.format().hasAlphaChannel();
    PixelFormat opaque = PixelFormat.of(ColorKind.RGB, gray.format().depth());
    return gray.changed(
        alpha ? opaque.withAlpha() : opaque,
        (from, to) -> {
          for (int channel = 0; channel < to.format().channels(); channel++) {
            from.copyChannels(channel < opaque.channels() ? 0 : 1, 1, to, channel);
          }
        });
  }
}

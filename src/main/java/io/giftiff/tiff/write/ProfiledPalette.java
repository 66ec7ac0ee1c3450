package io.giftiff.tiff.write;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Profile;
import io.giftiff.tiff.pixel.Palettes;
import java.util.Arrays;
import javax.imageio.IIOException;
import org.jspecify.annotations.Nullable;

/**
 * Undoes the conversion of a page's palette to sRGB, for an image that is written with that page's
 * tags.
 */
public final class ProfiledPalette {
  private ProfiledPalette() {}

  /**
   * The {@code picture} of a Java image, in colours that the ICC profile in {@code page} describes.
   * Null if it has other colours, which are sRGB. It is returned as it is if neither has a palette.
   */
  public static @Nullable Picture underProfile(Picture picture, Fields page) throws IIOException {
    Field field = page.get(Tags.ICC_PROFILE);
    int[] palette = picture.format().palette();
    boolean indexed = page.integer(Tags.PHOTOMETRIC, -1) == Photometric.PALETTE.code();
    if (field == null || !indexed && palette.length == 0) {
      return picture;
    }
    Profile profile = new Profile(field.bytes());
    Field map = page.get(Tags.COLOR_MAP);
    int[] stored = map == null ? new int[0] : Palettes.colors(map);
    if (beginsWith(palette, stored)) {
      return picture; // as other readers give it
    }
    if (stored.length > 0 && beginsWith(palette, profile.toSrgb(stored))) {
      return picture.relabelled(picture.format().withPalette(stored));
    }
    return profile.changesColors() ? null : picture;
  }

  private static boolean beginsWith(int[] palette, int[] colors) {
    return colors.length > 0
        && colors.length <= palette.length
        && Arrays.equals(palette, 0, colors.length, colors, 0, colors.length);
  }
}

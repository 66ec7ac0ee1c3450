package io.giftiff.tiff.pixel;

import com.twelvemonkeys.imageio.color.ColorProfiles;
import com.twelvemonkeys.imageio.color.ColorSpaces;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.Field;
import io.giftiff.tiff.directory.Photometric;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.directory.TiffRule;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** ICC profiles to colour spaces and back. Whatever the colour engine throws stops here. */
public final class Profiles {
  private Profiles() {}

  /** The space of a page's profile if it is sound and of the right type, or else the plain one. */
  static ColorSpace spaceOf(Directory directory, ColorSpace plain) throws IOException {
    Field field = directory.field(Tags.ICC_PROFILE);
    if (field == null) {
      return plain;
    }
    ColorSpace space = parse(field.bytes());
    if (space == null) {
      directory.report(
          TiffRule.BROKEN_ICC_PROFILE,
          Tags.ICC_PROFILE,
          "the ICC profile is broken, and is ignored");
    } else if (space.getType() != plain.getType()) {
      directory.report(
          TiffRule.BROKEN_ICC_PROFILE,
          Tags.ICC_PROFILE,
          "the ICC profile is for another colour space, and is ignored");
    }
    return space == null || space.getType() != plain.getType() ? plain : space;
  }

  /** A profile's colour space, or null if it cannot convert colours. */
  public static @Nullable ColorSpace parse(byte[] profile) {
    if (!isWhole(profile) || !holdsItsGrids(profile)) {
      return null;
    }
    try {
      ColorSpace space = ColorSpaces.createColorSpace(ColorProfiles.createProfile(profile.clone()));
      space.toRGB(new float[space.getNumComponents()]);
      return space;
    } catch (RuntimeException e) {
      return null;
    }
  }

  /** Whether a profile is whole, and for the colour space that a photometric implies. */
  public static boolean suits(byte[] profile, Photometric photometric) {
    String space =
        switch (photometric) {
          case WHITE_IS_ZERO, BLACK_IS_ZERO, MASK, CFA -> "GRAY";
          case SEPARATED -> "CMYK";
          case CIE_LAB, ICC_LAB -> "Lab ";
          default -> "RGB ";
        };
    return isWhole(profile)
        && space.equals(new String(profile, 16, 4, StandardCharsets.ISO_8859_1));
  }

  /**
   * Whether each lookup table (ICC.1 section 10: lut8, lut16, lutAToB and lutBToA) could fit in the
   * profile. The colour engine allocates a grid, outside the heap, before it looks for the values.
   */
  private static boolean holdsItsGrids(byte[] profile) {
    ByteBuffer bytes = ByteBuffer.wrap(profile);
    long tags = Math.min(Integer.toUnsignedLong(bytes.getInt(128)), (profile.length - 132) / 12);
    for (int i = 0; i < tags; i++) {
      int at = bytes.getInt(132 + 12 * i + 4);
      if (at >= 0 && at <= profile.length - 32 && gridSize(profile, at) > profile.length) {
        return false;
      }
    }
    return true;
  }

  /** The values in the grid of the tag at an offset; 0 if it has none. */
  private static long gridSize(byte[] profile, int at) {
    String type = new String(profile, at, 4, StandardCharsets.ISO_8859_1);
    boolean even = type.equals("mft1") || type.equals("mft2");
    long grid = at + Integer.toUnsignedLong(ByteBuffer.wrap(profile).getInt(at + 24));
    boolean uneven =
        (type.equals("mAB ") || type.equals("mBA ")) && grid > at && grid <= profile.length - 16;
    long size = even || uneven ? profile[at + 9] & 0xff : 0;
    for (int input = 0; size > 0 && input < Math.min(16, profile[at + 8] & 0xff); input++) {
      size = Allocation.product(size, profile[even ? at + 10 : (int) grid + input] & 0xff);
    }
    return size;
  }

  private static boolean isWhole(byte[] profile) {
    return profile.length >= 132
        && Integer.toUnsignedLong(ByteBuffer.wrap(profile).getInt()) <= profile.length;
  }

  /**
   * The profile to store for a space; null for sRGB and Java's gray, which are what no profile
   * means.
   */
  public static byte @Nullable [] of(ColorSpace space) {
    boolean plain = space.isCS_sRGB() || space.equals(ColorSpace.getInstance(ColorSpace.CS_GRAY));
    return !plain && space instanceof ICC_ColorSpace icc ? icc.getProfile().getData() : null;
  }
}

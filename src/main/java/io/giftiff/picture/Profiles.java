package io.giftiff.picture;

import com.twelvemonkeys.imageio.color.ColorProfiles;
import com.twelvemonkeys.imageio.color.ColorSpaces;
import io.giftiff.plugin.support.Allocation;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** ICC profiles to colour spaces and back. Whatever the colour engine throws stops here. */
public final class Profiles {
  // The header and the tag table: ICC.1 sections 7.2 and 7.3.
  private static final int SPACE_AT = 16;
  private static final int SIGNATURE_AT = 36;
  private static final int TAG_COUNT_AT = 128;
  private static final int TAG_TABLE_AT = 132;
  private static final int TAG_ENTRY_BYTES = 12;

  /** The spaces that are named by their number of inks or bands, as a hexadecimal digit. */
  private static final String MANY_CHANNELS = "[1-9A-F]CLR|MCH[1-9A-F]";

  private Profiles() {}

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

  /**
   * Whether {@code profile} is malformed and cannot be used. A sound one may still be of a kind
   * that {@link #parse} refuses.
   */
  public static boolean isBroken(byte[] profile) {
    return isMalformed(profile) && parse(profile) == null;
  }

  /**
   * Whether {@code profile} is cut off, lacks ICC's signature, or has no tags or one outside
   * itself.
   */
  private static boolean isMalformed(byte[] profile) {
    if (!isWhole(profile) || !signatureAt(profile, SIGNATURE_AT).equals("acsp")) {
      return true;
    }
    ByteBuffer bytes = ByteBuffer.wrap(profile);
    int tags = bytes.getInt(TAG_COUNT_AT);
    boolean broken = tags < 1 || tags > (profile.length - TAG_TABLE_AT) / TAG_ENTRY_BYTES;
    for (int i = 0; i < tags && !broken; i++) {
      int entry = TAG_TABLE_AT + TAG_ENTRY_BYTES * i;
      long offset = Integer.toUnsignedLong(bytes.getInt(entry + Integer.BYTES));
      broken =
          offset + Integer.toUnsignedLong(bytes.getInt(entry + 2 * Integer.BYTES)) > profile.length;
    }
    return broken || !holdsItsGrids(profile);
  }

  /** Whether {@code profile} is sound, and is for a colour space that {@code samples} can be in. */
  public static boolean suits(byte[] profile, Samples samples) {
    if (isBroken(profile)) {
      return false;
    }
    String space = signatureAt(profile, SPACE_AT);
    if ((space.endsWith("CLR") || space.startsWith("MCH")) && space.matches(MANY_CHANNELS)) {
      int channels = Character.digit(space.charAt(space.startsWith("MCH") ? 3 : 0), 16);
      return channels <= samples.count()
          && (samples.photometric() == Photometric.SEPARATED
              || samples.photometric() == Photometric.BLACK_IS_ZERO);
    }
    return switch (samples.photometric()) {
      case WHITE_IS_ZERO, BLACK_IS_ZERO, MASK, CFA -> space.equals("GRAY");
      case SEPARATED ->
          switch (samples.colors()) {
            case 1 -> space.equals("GRAY");
            case 2 -> false;
            case 3 -> space.equals("CMY ");
            default -> space.equals("CMYK");
          };
      case YCBCR -> space.equals("RGB ") || space.equals("YCbr");
      case CIE_LAB, ICC_LAB -> space.equals("Lab ");
      case RGB, PALETTE, LINEAR_RAW -> space.equals("RGB ");
    };
  }

  private static String signatureAt(byte[] profile, int at) {
    return new String(profile, at, 4, StandardCharsets.ISO_8859_1);
  }

  /**
   * Whether each lookup table (ICC.1 section 10: lut8, lut16, lutAToB and lutBToA) could fit in the
   * profile. The colour engine allocates a grid, outside the heap, before it looks for the values.
   */
  private static boolean holdsItsGrids(byte[] profile) {
    ByteBuffer bytes = ByteBuffer.wrap(profile);
    long tags =
        Math.min(
            Integer.toUnsignedLong(bytes.getInt(TAG_COUNT_AT)),
            (profile.length - TAG_TABLE_AT) / TAG_ENTRY_BYTES);
    for (int i = 0; i < tags; i++) {
      int at = bytes.getInt(TAG_TABLE_AT + TAG_ENTRY_BYTES * i + Integer.BYTES);
      if (at >= 0 && at <= profile.length - 32 && gridSize(profile, at) > profile.length) {
        return false;
      }
    }
    return true;
  }

  /** How many values the lookup table of the tag at the offset {@code at} has; 0 if it has none. */
  private static long gridSize(byte[] profile, int at) {
    String type = signatureAt(profile, at);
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
    return profile.length >= TAG_TABLE_AT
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

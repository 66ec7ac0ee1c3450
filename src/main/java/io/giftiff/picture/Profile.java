package io.giftiff.picture;

import io.giftiff.color.Srgb;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Tags;
import java.awt.color.ColorSpace;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import javax.imageio.IIOException;
import org.jspecify.annotations.Nullable;

/** An ICC profile. It is parsed only if colours have to be converted. */
public record Profile(byte[] bytes) {
  static final String BROKEN = "the ICC profile is broken, and is ignored";

  /** The share of full light by which two profiles for sRGB may differ. */
  private static final double TOLERANCE = 0.004;

  /** How many levels of each channel {@link #changesColors} tries. */
  private static final int TRIED_LEVELS = 6;

  /** The profile in {@code bytes}, or null if there are none or they do not suit {@code format}. */
  public static @Nullable Profile of(byte[] bytes, PixelFormat format, Consumer<String> warnings) {
    Profile profile = new Profile(bytes);
    if (bytes.length > 0 && !profile.describes(format.color())) {
      warnings.accept("the ICC profile is broken or is for another colour space, and is ignored");
    }
    return profile.describes(format.color()) ? profile : null;
  }

  /** Whether it is for a kind of colour, by the signature in its header (ICC.1 section 7.2.6). */
  public boolean describes(ColorKind color) {
    String space = bytes.length < 20 ? "" : new String(bytes, 16, 4, StandardCharsets.ISO_8859_1);
    return switch (color) {
      case GRAY, INVERTED_GRAY -> space.equals("GRAY");
      case RGB, PALETTE -> space.equals("RGB ");
      case CMYK -> space.equals("CMYK") || space.equals("4CLR");
      case INKS -> space.endsWith("CLR") || space.startsWith("CMY") || space.startsWith("MCH");
      case CODED, CODED_SIGNED_CHROMA -> space.equals("RGB ") || space.equals("Lab ");
    };
  }

  /** The colour space, or null if the profile is broken. */
  public @Nullable ColorSpace space() {
    return Profiles.parse(bytes);
  }

  /**
   * Whether colours show differently without it. There are many profiles for sRGB, so it is tried.
   */
  public boolean changesColors() {
    ColorSpace space = space();
    if (space == null || space.isCS_sRGB() || space.getType() == ColorSpace.TYPE_Lab) {
      return false;
    }
    if (space.getType() != ColorSpace.TYPE_RGB && space.getType() != ColorSpace.TYPE_GRAY) {
      return true;
    }
    float[] color = new float[space.getNumComponents()];
    for (int trial = 0; trial < Math.pow(TRIED_LEVELS, color.length); trial++) {
      for (int channel = 0, digits = trial;
          channel < color.length;
          channel++, digits /= TRIED_LEVELS) {
        color[channel] = digits % TRIED_LEVELS / (TRIED_LEVELS - 1f);
      }
      float[] shown = space.toRGB(color);
      for (int channel = 0; channel < shown.length; channel++) {
        // Near black, sRGB's curve is so steep that rounding shows. So light is compared.
        if (Math.abs(Srgb.toLight(shown[channel]) - Srgb.toLight(color[channel % color.length]))
            > TOLERANCE) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * The ARGB colours of {@code palette} in sRGB; the same colours unless this is a sound profile
   * for RGB.
   */
  public int[] toSrgb(int[] palette) throws IIOException {
    ColorSpace space = describes(ColorKind.PALETTE) ? space() : null;
    return space == null || space.isCS_sRGB() ? palette : new ColorEngine(space).toSrgb(palette);
  }

  /** The field that holds it in a TIFF. */
  public Field field() {
    return Field.ofBytes(Tags.ICC_PROFILE, FieldType.UNDEFINED, bytes);
  }
}

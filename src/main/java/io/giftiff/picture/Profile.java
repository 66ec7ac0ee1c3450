package io.giftiff.picture;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Tags;
import java.awt.color.ColorSpace;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An ICC profile. It is parsed only if colours have to be converted. */
public record Profile(byte[] bytes) {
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

  /** The field that holds it in a TIFF. */
  public Field field() {
    return Field.ofBytes(Tags.ICC_PROFILE, FieldType.UNDEFINED, bytes);
  }
}

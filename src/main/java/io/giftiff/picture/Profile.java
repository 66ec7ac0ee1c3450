package io.giftiff.picture;

import java.awt.color.ColorSpace;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An ICC profile. It is parsed only if colours have to be converted. */
public final class Profile {
  private final byte[] bytes;
  private final Function<byte[], @Nullable ColorSpace> parser;

  /** The parser gives null for a profile that cannot convert colours. */
  public Profile(byte[] bytes, Function<byte[], @Nullable ColorSpace> parser) {
    this.bytes = bytes;
    this.parser = parser;
  }

  public byte[] bytes() {
    return bytes;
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
    return parser.apply(bytes);
  }
}

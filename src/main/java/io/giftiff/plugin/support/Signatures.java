package io.giftiff.plugin.support;

import java.nio.charset.StandardCharsets;

/** Tells formats by their first bytes, for ImageIO's providers and for conversions alike. */
public final class Signatures {
  private Signatures() {}

  /** Any version is tried, as section 17 of GIF89a asks, but it must look like one. */
  public static boolean isGif(byte[] start) {
    String text = new String(start, StandardCharsets.ISO_8859_1);
    return text.length() >= 6
        && text.startsWith("GIF")
        && Character.isDigit(text.charAt(3))
        && Character.isDigit(text.charAt(4));
  }
}

package io.giftiff.text;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;

/** Decodes text fields, which the formats specify as ASCII but real files fill with more. */
public final class Text {
  private Text() {}

  /** Reads bytes as UTF-8 if they are valid as such, and otherwise as Latin-1. */
  public static String decode(byte[] bytes) {
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, StandardCharsets.ISO_8859_1);
    }
  }
}

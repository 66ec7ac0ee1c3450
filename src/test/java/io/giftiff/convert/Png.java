package io.giftiff.convert;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.awt.color.ICC_Profile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.DeflaterInputStream;

/** Builds a PNG chunk by chunk, since no encoder at hand writes each kind that the tests need. */
final class Png {
  static final int GRAY = 0;
  static final int RGB = 2;
  static final int PALETTE = 3;

  private final ByteArrayOutputStream file = new ByteArrayOutputStream();

  /** Begins a picture of one row. */
  Png(int width, int depth, int colorType) {
    file.writeBytes(HexFormat.of().parseHex("89504e470d0a1a0a"));
    chunk(
        "IHDR",
        ByteBuffer.allocate(13)
            .putInt(width)
            .putInt(1)
            .put((byte) depth)
            .put((byte) colorType)
            .array());
  }

  Png chunk(String type, String hex) {
    return chunk(type, HexFormat.of().parseHex(hex));
  }

  Png profile(int colorSpace) throws IOException {
    return profile(ICC_Profile.getInstance(colorSpace).getData());
  }

  Png profile(byte[] profile) throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    body.write(new byte[] {'p', 0, 0});
    body.write(deflate(profile));
    return chunk("iCCP", body.toByteArray());
  }

  /** The file, with a row of these bytes. */
  byte[] row(String hex) throws IOException {
    return pixels(hex).end();
  }

  /** Adds a row of these bytes. */
  Png pixels(String hex) throws IOException {
    return chunk("IDAT", deflate(HexFormat.of().parseHex("00" + hex)));
  }

  byte[] end() {
    return chunk("IEND", "").file.toByteArray();
  }

  Png chunk(String type, byte[] body) {
    ByteBuffer chunk =
        ByteBuffer.allocate(12 + body.length)
            .putInt(body.length)
            .put(type.getBytes(US_ASCII))
            .put(body);
    CRC32 checksum = new CRC32();
    checksum.update(chunk.array(), 4, 4 + body.length);
    file.writeBytes(chunk.putInt((int) checksum.getValue()).array());
    return this;
  }

  static byte[] deflate(byte[] bytes) throws IOException {
    return new DeflaterInputStream(new ByteArrayInputStream(bytes)).readAllBytes();
  }
}

package io.giftiff.fuzz;

import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Photometric;
import io.giftiff.testing.Plugins;
import io.giftiff.tiff.compression.Compression;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.stream.Stream;

/** Small files that would each take minutes or gigabytes if the reader took them at their word. */
final class HostileTiffs {
  private HostileTiffs() {}

  /** Each bit of Group 4 data repeats a row of half a million pixels. */
  static byte[] endlessFax() {
    byte[] unchangedRows = new byte[10_000];
    Arrays.fill(unchangedRows, (byte) -1);
    return new TiffRecipe(1 << 19, 8 * unchangedRows.length)
        .samples(Photometric.WHITE_IS_ZERO, 1, 1)
        .compression(Compression.GROUP_4)
        .strip(unchangedRows)
        .build();
  }

  /** A page of 20,000 one-pixel strips, which are all the same data. */
  static byte[] tinyStrips(Compression compression, byte[] data) {
    return new TiffRecipe(1, 20_000)
        .with(Tags.ROWS_PER_STRIP, 1)
        .compression(compression)
        .strips(20_000, data)
        .build();
  }

  /** A page of 16x16 RGB pixels. */
  static byte[] smallPage(Compression compression, byte[] data) {
    return new TiffRecipe(16, 16)
        .samples(Photometric.RGB, 3, 8)
        .compression(compression)
        .strip(data)
        .build();
  }

  /** A Zstandard frame that says it is a segment of 2 GB, and holds runs of the byte 9. */
  static byte[] zstdRuns(int runs, int length) {
    ByteBuffer frame = littleEndian(9 + 4 * runs).putInt(0xfd2fb528);
    frame.put((byte) 0xa0).putInt(Integer.MAX_VALUE);
    for (int i = 1; i <= runs; i++) {
      frame.putInt(9 << 24 | length << 3 | 1 << 1 | (i == runs ? 1 : 0));
    }
    return frame.array();
  }

  /** A blank JPEG, as tall as a padded strip may be. */
  static byte[] tallJpeg() throws IOException {
    return Plugins.JDK.write(
        "jpeg", new BufferedImage(64, 4096, BufferedImage.TYPE_BYTE_GRAY), null);
  }

  /** A JPEG's last scan many times over, behind a comment that holds an end marker. */
  static byte[] withHiddenScans(byte[] jpeg, int scans) {
    String hex = HexFormat.ofDelimiter(" ").formatHex(jpeg, 0, jpeg.length - 2);
    String scan = " " + hex.substring(hex.lastIndexOf("ff da"));
    return HexFormat.ofDelimiter(" ")
        .parseHex(hex + " ff fe 00 04 ff d9" + scan.repeat(scans) + " ff d9");
  }

  /** A WebP container whose canvas is 16x16, around a lossy picture of 16383x16383. */
  static byte[] webPLargerThanItsCanvas() {
    HexFormat hex = HexFormat.of();
    return riff(
        chunk("VP8X", hex.parseHex("00000000" + "0f0000" + "0f0000")),
        chunk("VP8 ", Arrays.copyOf(hex.parseHex("100200" + "9d012a" + "ff3f" + "ff3f"), 64)));
  }

  /**
   * A lossless WebP (RFC 9649 section 3) whose pixels are all opaque black.
   *
   * @param transforms how often it asks to subtract green
   * @param group the group of prefix codes that every block of pixels names
   */
  static byte[] losslessWebP(int side, int transforms, int group) {
    Bits bits = new Bits().put(0x2f, 8).put(side - 1, 14).put(side - 1, 14).put(0, 4);
    for (int i = 0; i < transforms; i++) {
      bits.put(1, 1).put(2, 2);
    }
    bits.put(0, 2); // no more transforms, and no colour cache
    bits.put(1, 1).put(7, 3).put(0, 1).codesOfOneSymbol(group & 0xff, group >> 8, 0, 0, 0);
    for (int i = 0; i <= group; i++) {
      bits.codesOfOneSymbol(0, 0, 0, 255, 0);
    }
    return riff(chunk("VP8L", bits.toBytes()));
  }

  /** Java's linear RGB profile, whose first tag is now a grid of 255x255x255 colours. */
  static byte[] profileWithHugeGrid() {
    byte[] profile =
        java.awt.color.ICC_Profile.getInstance(java.awt.color.ColorSpace.CS_LINEAR_RGB).getData();
    ByteBuffer bytes = ByteBuffer.wrap(profile);
    bytes.put(bytes.getInt(136), new byte[] {'m', 'f', 't', '2', 0, 0, 0, 0, 3, 3, (byte) 255});
    return profile;
  }

  /** Pages of one field each, which all point to the same 100,000 bytes. */
  static byte[] pagesSharingAValue(int pages) {
    int valueSize = 100_000;
    ByteBuffer file = littleEndian(8 + valueSize + 18 * pages);
    file.put(TiffRecipe.FLAVOR.header(8 + valueSize)).position(8 + valueSize);
    for (int i = 1; i <= pages; i++) {
      file.putShort((short) 1)
          .putShort((short) Tags.XMP)
          .putShort((short) FieldType.UNDEFINED.code());
      file.putInt(valueSize).putInt(8).putInt(i == pages ? 0 : file.position() + 4);
    }
    return file.array();
  }

  private static byte[] riff(byte[]... chunks) {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    body.writeBytes("WEBP".getBytes(StandardCharsets.US_ASCII));
    Stream.of(chunks).forEach(body::writeBytes);
    return chunk("RIFF", body.toByteArray());
  }

  private static byte[] chunk(String name, byte[] body) {
    return littleEndian(8 + body.length + body.length % 2)
        .put(name.getBytes(StandardCharsets.US_ASCII))
        .putInt(body.length)
        .put(body)
        .array();
  }

  private static ByteBuffer littleEndian(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** WebP's bit stream, low bit first. */
  private static final class Bits {
    private final BitSet set = new BitSet();
    private int length;

    Bits put(int value, int width) {
      for (int i = 0; i < width; i++) {
        set.set(length++, (value >> i & 1) == 1);
      }
      return this;
    }

    /** Prefix codes whose only symbol then takes no bits at all. */
    void codesOfOneSymbol(int... symbols) {
      for (int symbol : symbols) {
        put(0b101, 3).put(symbol, 8);
      }
    }

    byte[] toBytes() {
      return Arrays.copyOf(set.toByteArray(), (length + 7) / 8);
    }
  }
}

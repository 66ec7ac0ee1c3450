package io.giftiff.testing;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;

/** ICC profiles whose colours can be worked out by hand. */
public final class TestProfiles {
  /** Half of full light, on sRGB's curve. */
  public static final int HALF_LIGHT = 188;

  private TestProfiles() {}

  /** Linear RGB, in which the level 128 shows as {@link #HALF_LIGHT}. */
  public static byte[] linear() {
    return ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
  }

  /**
   * A printer's, in which any ink is black in the perceptual table, and a dark gray in the
   * colorimetric one.
   */
  public static byte[] press() {
    List<byte[]> tables = List.of(inkTable(0), inkTable(40), inkTable(0));
    int start = 132 + 12 * tables.size();
    ByteBuffer profile = ByteBuffer.allocate(start + tables.size() * tables.get(0).length);
    profile
        .putInt(profile.capacity())
        .putInt(0)
        .putInt(0x02400000)
        .put("prtrCMYKLab ".getBytes(US_ASCII));
    profile
        .put(36, "acsp".getBytes(US_ASCII))
        .position(68)
        .putInt(0xf6d6)
        .putInt(0x10000)
        .putInt(0xd32d);
    profile.position(128).putInt(tables.size());
    for (int intent = 0; intent < tables.size(); intent++) {
      byte[] table = tables.get(intent);
      int at = start + intent * table.length;
      profile
          .put(("A2B" + intent).getBytes(US_ASCII))
          .putInt(at)
          .putInt(table.length)
          .put(at, table);
    }
    return profile.array();
  }

  /**
   * A lut8 from four inks to Lab, in which paper is white and every other corner has {@code
   * lightness}.
   */
  private static byte[] inkTable(int lightness) {
    ByteBuffer table = ByteBuffer.allocate(48 + 7 * 256 + 16 * 3);
    table.put("mft1".getBytes(US_ASCII)).putInt(0).putInt(0x04030200);
    IntStream.range(0, 9).forEach(i -> table.putInt(i % 4 == 0 ? 0x10000 : 0));
    IntStream.range(0, 4 * 256).forEach(i -> table.put((byte) i));
    IntStream.range(0, 16)
        .forEach(i -> table.put((byte) (i == 0 ? 255 : lightness)).putShort((short) 0x8080));
    IntStream.range(0, 3 * 256).forEach(i -> table.put((byte) i));
    return table.array();
  }
}

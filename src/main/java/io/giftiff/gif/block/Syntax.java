package io.giftiff.gif.block;

import io.giftiff.plugin.RefusedException;
import io.giftiff.plugin.support.Allocation;

/** The bytes and bits that the parser and the writer agree on. */
public final class Syntax {
  /** The largest size, position, delay or loop count. */
  public static final int MAX_SHORT = 0xffff;

  static final int EXTENSION = 0x21;
  static final int IMAGE = 0x2c;
  static final int TRAILER = 0x3b;
  static final int MAX_SUB_BLOCK = 255;

  /** The bytes of a graphic control's fields (section 23). */
  static final int CONTROL_SIZE = 4;

  /** The bytes of a logical screen descriptor, with the version before it (sections 17 and 18). */
  static final int SCREEN_SIZE = 10;

  /** The bytes of an image descriptor after its separator (section 20). */
  static final int DESCRIPTOR_SIZE = 9;

  // The bits of the packed fields.
  static final int CONTROL_RESERVED = 0xe0;
  static final int DESCRIPTOR_RESERVED = 0x18;
  static final int HAS_TABLE = 0x80;
  static final int INTERLACED = 0x40;
  static final int LOCAL_SORTED = 0x20;
  static final int GLOBAL_SORTED = 0x08;
  static final int USER_INPUT = 0x02;
  static final int TRANSPARENT = 0x01;

  private Syntax() {}

  /** Refuses a picture of {@code width} by {@code height} that is too large for the format. */
  public static void checkSize(long width, long height) throws RefusedException {
    if (width > MAX_SHORT || height > MAX_SHORT || width * height > Allocation.MAX_ARRAY) {
      throw new RefusedException(
          width + "x" + height + " is too large for a GIF: at most 65535 a side, and 2^31 pixels",
          RefusedException.Remedy.RESIZE);
    }
  }

  /** The little-endian 16-bit number at the offset {@code at}. */
  static int shortAt(byte[] bytes, int at) {
    return bytes[at] & 0xff | (bytes[at + 1] & 0xff) << 8;
  }
}

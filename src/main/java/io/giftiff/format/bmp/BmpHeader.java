package io.giftiff.format.bmp;

import io.giftiff.color.ProfileBuilder;
import io.giftiff.color.Rgb;
import io.giftiff.format.FileFormat;
import io.giftiff.format.JdkCodecs;
import io.giftiff.metadata.Resolution;
import java.awt.Dimension;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import javax.imageio.IIOException;

/** The headers of a BMP, in any of the versions of Windows and OS/2, and its palette. */
final class BmpHeader {
  /** How the pixels are stored. */
  enum Coding {
    /** Indexes, or blue, green and red in a byte each. */
    PLAIN,
    /** Words of 16 or 32 bits, whose channels the masks pick out. */
    MASKED,
    RUNS,
    /** A whole JPEG or PNG. */
    EMBEDDED
  }

  // Where the headers keep their fields.
  private static final int PIXELS_OFFSET = 10;
  private static final int HEADER_SIZE = 14;
  private static final int WIDTH = 18;
  private static final int HEIGHT = 22;
  private static final int DEPTH = 28;
  private static final int COMPRESSION = 30;
  private static final int RESOLUTION = 38;
  private static final int COLORS_USED = 46;
  private static final int MASKS = 54;
  private static final int COLOR_SPACE = 70;
  private static final int PRIMARIES = 74;
  private static final int GAMMAS = 110;
  private static final int PROFILE = 126;

  // The sizes of the header's versions. That of OS/2 may also be cut short.
  private static final int CORE = 12;
  private static final int INFO = 40;
  private static final int WITH_MASKS = 52;
  private static final int WITH_ALPHA_MASK = 56;
  private static final int OS2 = 64;
  private static final int VERSION_4 = 108;
  private static final int VERSION_5 = 124;

  private static final int UNCOMPRESSED = 0;
  private static final int RUNS_8 = 1;
  private static final int RUNS_4 = 2;
  private static final int BIT_FIELDS = 3;
  private static final int JPEG_OR_RUNS_24 = 4;
  private static final int PNG = 5;
  private static final int ALPHA_BIT_FIELDS = 6;

  /** The colour space that the header gives as primaries and gammas. */
  private static final int CALIBRATED = 0;

  /** "MBED" */
  private static final int EMBEDDED_PROFILE = 0x4d424544;

  private final byte[] file;
  private final ByteBuffer fields;
  private final int version;
  private final int depth;
  private final int compression;
  private final Dimension size;

  BmpHeader(byte[] file) throws IIOException {
    this.file = file;
    this.fields =
        ByteBuffer.wrap(Arrays.copyOf(file, HEADER_SIZE + VERSION_5))
            .order(ByteOrder.LITTLE_ENDIAN);
    this.version = fields.getInt(HEADER_SIZE);
    this.depth = fields.getChar(version == CORE ? DEPTH - 4 : DEPTH);
    this.compression = optional(COMPRESSION);
    this.size =
        version == CORE
            ? new Dimension(fields.getChar(WIDTH), fields.getChar(WIDTH + 2))
            : new Dimension(fields.getInt(WIDTH), Math.abs(fields.getInt(HEIGHT)));
    if (version < CORE || size.width < 1 || size.height < 1) {
      throw damaged("its header gives no size");
    }
  }

  static IIOException damaged(String reason) {
    return JdkCodecs.damaged(FileFormat.BMP, reason, null);
  }

  /** The field at {@code offset}, or 0 if the header ends before it. */
  private int optional(int offset) {
    return offset + Integer.BYTES <= HEADER_SIZE + version ? fields.getInt(offset) : 0;
  }

  Dimension size() {
    return size;
  }

  int depth() {
    return depth;
  }

  /**
   * The row from the top for the {@code stored} row of the file. Most files store the bottom row
   * first.
   */
  int row(int stored) {
    return version != CORE && fields.getInt(HEIGHT) < 0 ? stored : size.height - 1 - stored;
  }

  Coding coding() throws IIOException {
    if (hasMasks()) {
      return Coding.MASKED;
    }
    if (compression == UNCOMPRESSED && (depth == 24 || depth > 0 && Byte.SIZE % depth == 0)) {
      return Coding.PLAIN;
    }
    if (compression == RUNS_8 && depth == 8
        || compression == RUNS_4 && depth == 4
        || compression == JPEG_OR_RUNS_24 && depth == 24 && isOs2()) {
      return Coding.RUNS;
    }
    if (compression == JPEG_OR_RUNS_24 || compression == PNG) {
      return Coding.EMBEDDED;
    }
    throw damaged("compression " + compression + " at " + depth + " bits is not known");
  }

  private boolean isOs2() {
    return version <= OS2 && version != INFO && version != WITH_MASKS && version != WITH_ALPHA_MASK;
  }

  boolean hasMasks() {
    return (depth == 16 || depth == 32)
        && (compression == UNCOMPRESSED
            || !isOs2() && (compression == BIT_FIELDS || compression == ALPHA_BIT_FIELDS));
  }

  /** Red, green, blue and alpha. As in Chromium, a header's alpha mask counts under any coding. */
  int[] masks() {
    boolean alpha = version >= WITH_ALPHA_MASK && !isOs2() || compression == ALPHA_BIT_FIELDS;
    int[] masks =
        depth == 16 ? new int[] {0x7c00, 0x3e0, 0x1f, 0} : new int[] {0xff0000, 0xff00, 0xff, 0};
    for (int i = compression == UNCOMPRESSED ? 3 : 0; i < (alpha ? 4 : 3); i++) {
      masks[i] = fields.getInt(MASKS + 4 * i) & -1 >>> Integer.SIZE - depth;
    }
    return masks;
  }

  /** Where the pixels begin. An offset of 0 stands for the end of the headers and the palette. */
  long pixelsStart() {
    long stated = Integer.toUnsignedLong(fields.getInt(PIXELS_OFFSET));
    if (stated != 0) {
      return stated;
    }
    int masks = compression == BIT_FIELDS ? 3 : compression == ALPHA_BIT_FIELDS ? 4 : 0;
    return HEADER_SIZE
        + Math.max(version, masks == 0 ? 0 : INFO + 4 * masks)
        + (long) colorCount() * colorBytes();
  }

  private int colorBytes() {
    return version == CORE ? 3 : 4;
  }

  private int colorCount() {
    int most = depth <= Byte.SIZE ? 1 << depth : 0;
    int used = optional(COLORS_USED);
    return used > 0 && used < most ? used : most;
  }

  /** The ARGB colours that lie between the header and the pixels. */
  int[] palette() throws IIOException {
    int start = HEADER_SIZE + version;
    long room = (Math.min(file.length, pixelsStart()) - start) / colorBytes();
    if (room < 1) {
      throw damaged("it has no palette");
    }
    int[] palette = new int[(int) Math.min(room, colorCount())];
    Arrays.setAll(palette, index -> Rgb.OPAQUE | rgbAt(start + index * colorBytes()));
    return palette;
  }

  /** The colour whose blue, green and red bytes begin at {@code offset} in the file. */
  int rgbAt(int offset) {
    return (file[offset + 2] & 0xff) << 16 | (file[offset + 1] & 0xff) << 8 | file[offset] & 0xff;
  }

  Resolution resolution() {
    return Resolution.perMetre(optional(RESOLUTION), optional(RESOLUTION + 4));
  }

  /** The ICC profile; empty if there is none. */
  byte[] profile() {
    return version >= VERSION_4 && fields.getInt(COLOR_SPACE) == CALIBRATED
        ? calibratedProfile()
        : embeddedProfile();
  }

  /**
   * As in Chromium, the primaries are read as x, y and z, under sRGB's white. Most files leave all
   * these fields at zero, which says nothing.
   */
  private byte[] calibratedProfile() {
    double[] exponents = new double[3];
    double[] points = ProfileBuilder.srgbPoints();
    for (int i = 0; i < 3; i++) {
      exponents[i] = Math.scalb((double) fields.getInt(GAMMAS + 4 * i), -16);
      points[2 + 2 * i] = Math.scalb((double) fields.getInt(PRIMARIES + 12 * i), -30);
      points[3 + 2 * i] = Math.scalb((double) fields.getInt(PRIMARIES + 12 * i + 4), -30);
    }
    return Arrays.stream(exponents).allMatch(exponent -> exponent > 0)
        ? ProfileBuilder.rgb(exponents, points)
        : new byte[0];
  }

  private byte[] embeddedProfile() {
    long start = HEADER_SIZE + Integer.toUnsignedLong(fields.getInt(PROFILE));
    long end = start + Integer.toUnsignedLong(fields.getInt(PROFILE + 4));
    return version == VERSION_5
            && fields.getInt(COLOR_SPACE) == EMBEDDED_PROFILE
            && end <= file.length
        ? Arrays.copyOfRange(file, (int) start, (int) end)
        : new byte[0];
  }

  /** The length of the file, as its header states it. */
  long fileSize() {
    return Integer.toUnsignedLong(fields.getInt(2));
  }
}

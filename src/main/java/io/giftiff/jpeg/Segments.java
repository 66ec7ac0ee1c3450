package io.giftiff.jpeg;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** JPEG's marker segments (ITU-T T.81 annex B): their codes, a cursor over them, and a writer. */
public final class Segments {
  public static final int BASELINE = 0xc0;
  static final int PROGRESSIVE = 0xc2;
  public static final int LOSSLESS = 0xc3;
  public static final int HUFFMAN_TABLE = 0xc4;
  static final int ARITHMETIC_TABLE = 0xcc;
  public static final int FIRST_RESTART = 0xd0;
  public static final int START_OF_IMAGE = 0xd8;
  public static final int END_OF_IMAGE = 0xd9;
  public static final int SCAN = 0xda;
  public static final int QUANTIZATION_TABLE = 0xdb;
  public static final int RESTART_INTERVAL = 0xdd;
  public static final int APP0 = 0xe0;
  public static final int APP1 = 0xe1;
  public static final int APP2 = 0xe2;
  public static final int APP13 = 0xed;
  static final int APP14 = 0xee;
  public static final int COMMENT = 0xfe;
  static final int FILL = 0xff;

  /** The most bytes in a segment's body. */
  public static final int LARGEST_BODY = 0xffff - 2;

  private final byte[] bytes;

  // The current item. Its marker is below BASELINE for coded data and for junk between segments.
  int marker;
  int start;
  int end;

  Segments(byte[] bytes, int from) {
    this.bytes = bytes;
    this.end = from;
  }

  /** Moves to the next segment, lone marker, fill byte or stretch of data; false at the end. */
  boolean next() {
    start = end;
    if (start >= bytes.length) {
      return false;
    }
    marker = bytes[start] == -1 && start + 1 < bytes.length ? bytes[start + 1] & 0xff : 0;
    int at = start + (marker < BASELINE || marker == FILL ? 1 : 2);
    at = marker < BASELINE ? nextFill(bytes, at, bytes.length) : at;
    end = isSegment() ? at + Math.min(Math.max(2, statedLength()), bytes.length - at) : at;
    return true;
  }

  /**
   * The index of the first byte 0xff from {@code at} on, or {@code end} if there is none before it.
   */
  static int nextFill(byte[] bytes, int at, int end) {
    while (at < end && bytes[at] != -1) {
      at++;
    }
    return at;
  }

  /** Whether the current item has a length and a body. */
  boolean isSegment() {
    return marker >= BASELINE && marker < FIRST_RESTART || marker > END_OF_IMAGE && marker != FILL;
  }

  /** Whether the current item is a segment whose length field is impossible or passes the end. */
  boolean isBroken() {
    return isSegment() && statedLength() != Math.max(2, end - start - 2);
  }

  /** The segment's length field, which counts itself; 0 if the bytes end before it does. */
  private int statedLength() {
    return start + 3 < bytes.length ? (bytes[start + 2] & 0xff) << 8 | bytes[start + 3] & 0xff : 0;
  }

  byte[] body() {
    return Arrays.copyOfRange(bytes, Math.min(start + 4, end), end);
  }

  static boolean isFrame(int marker) {
    return marker < FIRST_RESTART && marker != HUFFMAN_TABLE && marker != ARITHMETIC_TABLE;
  }

  public static boolean hasLabel(byte[] body, String label) {
    return body.length >= label.length()
        && new String(body, 0, label.length(), StandardCharsets.ISO_8859_1).equals(label);
  }

  public static void writeMarker(OutputStream out, int marker) throws IOException {
    out.write(new byte[] {-1, (byte) marker});
  }

  /** Writes a segment whose body is {@code label}, in Latin-1, and then {@code data}. */
  public static void write(OutputStream out, int marker, String label, byte[] data)
      throws IOException {
    int length = 2 + label.length() + data.length;
    out.write(new byte[] {-1, (byte) marker, (byte) (length >> 8), (byte) length});
    out.write(label.getBytes(StandardCharsets.ISO_8859_1));
    out.write(data);
  }
}

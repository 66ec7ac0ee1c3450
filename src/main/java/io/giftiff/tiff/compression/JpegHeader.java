package io.giftiff.tiff.compression;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The marker segments before a JPEG's first scan (ITU-T T.81 annex B), gathered from wherever a
 * TIFF keeps them. Application segments are dropped: the TIFF's tags say what the samples mean.
 */
final class JpegHeader {
  static final int BASELINE = 0xc0;
  static final int PROGRESSIVE = 0xc2;
  static final int LOSSLESS = 0xc3;
  static final int HUFFMAN_TABLE = 0xc4;
  static final int FIRST_RESTART = 0xd0;
  static final int START_OF_IMAGE = 0xd8;
  static final int END_OF_IMAGE = 0xd9;
  static final int SCAN = 0xda;
  static final int QUANTIZATION_TABLE = 0xdb;
  static final int RESTART_INTERVAL = 0xdd;
  static final int JFIF = 0xe0;
  static final int ADOBE = 0xee;

  static final int NOT_SUBSAMPLED = 0x11;

  private static final int ARITHMETIC_TABLE = 0xcc;

  private final ByteArrayOutputStream tables = new ByteArrayOutputStream();
  private final BitSet seen = new BitSet();
  private int process;
  private byte[] frame = {};
  private byte[] scan = {};
  private int adobeTransform = -1;

  /** Takes in the segments at the start of some bytes, and returns where they end. */
  int parse(byte[] bytes) {
    int at = 0;
    while (at + 1 < bytes.length && bytes[at] == -1) {
      int marker = bytes[at + 1] & 0xff;
      if (marker == 0xff || marker >= FIRST_RESTART && marker <= END_OF_IMAGE) {
        at += marker == 0xff ? 1 : 2;
        continue;
      }
      int length = at + 3 < bytes.length ? (bytes[at + 2] & 0xff) << 8 | bytes[at + 3] & 0xff : 0;
      if (marker < BASELINE || length < 2 || length > bytes.length - at - 2) {
        break;
      }
      add(marker, Arrays.copyOfRange(bytes, at + 4, at + 2 + length));
      at += 2 + length;
      if (marker == SCAN) {
        break;
      }
    }
    return at;
  }

  /** Takes in one segment. A later frame or scan replaces an earlier one. */
  void add(int marker, byte[] body) {
    if (marker == HUFFMAN_TABLE || marker == QUANTIZATION_TABLE || marker == RESTART_INTERVAL) {
      put(tables, marker, body);
    } else if (marker == SCAN) {
      scan = body;
    } else if (marker == ADOBE && body.length >= 12) {
      adobeTransform = body[11];
    } else if (marker < FIRST_RESTART
        && marker != ARITHMETIC_TABLE
        && body.length >= 9
        && body.length >= 6 + 3 * (body[5] & 0xff)) {
      process = marker;
      frame = body;
    }
    seen.set(marker);
  }

  boolean has(int marker) {
    return seen.get(marker);
  }

  boolean hasFrame() {
    return frame.length > 0;
  }

  /** The frame's marker, which names the coding process. */
  int process() {
    return process;
  }

  int precision() {
    return frame[0] & 0xff;
  }

  int height() {
    return ByteBuffer.wrap(frame).getChar(1);
  }

  int width() {
    return ByteBuffer.wrap(frame).getChar(3);
  }

  int components() {
    return frame[5] & 0xff;
  }

  int componentId(int component) {
    return frame[6 + 3 * component] & 0xff;
  }

  /** A component's sampling factors: across in the high four bits, and down in the low four. */
  int sampling(int component) {
    return frame[7 + 3 * component] & 0xff;
  }

  /** Makes this the header of one component alone, whose scan is stored apart from the others. */
  void keepComponent(int component) {
    System.arraycopy(frame, 6 + 3 * component, frame, 6, 3);
    frame = Arrays.copyOf(frame, 9);
    frame[5] = 1;
    frame[7] = NOT_SUBSAMPLED;
    if (scan.length < 2 || scan[0] != 1 || scan[1] != frame[6]) {
      seen.clear(SCAN);
    }
  }

  /**
   * Makes a sequential scan name all 64 coefficients, as it must, and returns whether it did not.
   * HP's writers leave zeros there. libjpeg would warn, and it gives only a picture's first
   * warning.
   */
  boolean mendSequentialScan() {
    byte[] whole = {0, 63, 0};
    int at = scan.length - whole.length;
    if (process >= PROGRESSIVE || at < 0 || Arrays.equals(scan, at, scan.length, whole, 0, 3)) {
      return false;
    }
    System.arraycopy(whole, 0, scan, at, whole.length);
    return true;
  }

  void setSize(int width, int height) {
    ByteBuffer.wrap(frame).putChar(1, (char) height).putChar(3, (char) width);
  }

  /** Whether the stream shows itself to be YCbCr: nobody subsamples green and blue. */
  boolean isClearlyYCbCr() {
    boolean namedRgb = componentId(0) == 'R' || adobeTransform == 0;
    return components() == 3
        && !namedRgb
        && (sampling(0) != sampling(1) || adobeTransform == 1 || has(JFIF));
  }

  /** A complete stream: these segments, then the coded data in a range of an array. */
  byte[] stream(byte[] bytes, int from, int to) {
    ByteArrayOutputStream out = new ByteArrayOutputStream(tables.size() + to - from + 256);
    out.writeBytes(new byte[] {-1, (byte) START_OF_IMAGE});
    out.writeBytes(tables.toByteArray());
    put(out, process, frame);
    put(out, SCAN, scan);
    out.write(bytes, from, to - from);
    out.writeBytes(new byte[] {-1, (byte) END_OF_IMAGE});
    return out.toByteArray();
  }

  private static void put(ByteArrayOutputStream out, int marker, byte[] body) {
    out.writeBytes(
        ByteBuffer.allocate(4)
            .putChar((char) (0xff00 | marker))
            .putChar((char) (body.length + 2))
            .array());
    out.writeBytes(body);
  }
}

package io.giftiff.jpeg;

import java.awt.Dimension;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * The part of a JPEG that codes its samples (ITU-T T.81 annex B), without application segments.
 *
 * @param tables the whole segments of the quantization and Huffman tables and the restart interval
 * @param process the frame's marker
 * @param frame the body of the frame's header
 * @param scans from the first scan's marker up to the end marker
 * @param singleRun whether there is one scan, with no restart marker
 * @param transformed whether the first three components are YCbCr
 */
public record JpegData(
    byte[] tables,
    int process,
    byte[] frame,
    ByteBuffer scans,
    boolean singleRun,
    boolean transformed) {
  static final int BASELINE = 0xc0;
  static final int PROGRESSIVE = 0xc2;
  static final int HUFFMAN_TABLE = 0xc4;
  static final int FIRST_RESTART = 0xd0;
  public static final int START_OF_IMAGE = 0xd8;
  static final int END_OF_IMAGE = 0xd9;
  static final int RESTART_INTERVAL = 0xdd;
  public static final int APP0 = 0xe0;
  public static final int APP1 = 0xe1;
  public static final int APP2 = 0xe2;
  public static final int APP13 = 0xed;
  static final int APP14 = 0xee;
  public static final int COMMENT = 0xfe;

  /** The most bytes in a segment's body. */
  public static final int LARGEST_SEGMENT = 0xffff - 2;

  public Dimension size() {
    return new Dimension(ByteBuffer.wrap(frame).getChar(3), ByteBuffer.wrap(frame).getChar(1));
  }

  public int components() {
    return frame[5] & 0xff;
  }

  /** A component's samples across and down in each unit of the scan. */
  public Dimension sampling(int component) {
    return new Dimension(frame[7 + 3 * component] >> 4 & 15, frame[7 + 3 * component] & 15);
  }

  /** Whether it has 8 bits and Huffman codes, as every decoder needs. */
  public boolean isCommon() {
    return frame[0] == 8 && process <= PROGRESSIVE;
  }

  public boolean isProgressive() {
    return process == PROGRESSIVE;
  }

  /** The same, with what its container says of its colour. */
  public JpegData transformed(boolean ycbcr) {
    return new JpegData(tables, process, frame, scans, singleRun, ycbcr);
  }

  /**
   * The same, but a single component's sampling, which has no effect (section A.2.2), is 1 by 1.
   */
  public JpegData withPlainGray() {
    byte[] header =
        components() == 1 ? ByteBuffer.wrap(frame.clone()).put(7, (byte) 0x11).array() : frame;
    return new JpegData(tables, process, header, scans, singleRun, transformed);
  }

  /**
   * A whole stream. It has Adobe's segment wherever decoders might otherwise guess its colours
   * differently.
   */
  public byte[] toBytes() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream(tables.length + scans.remaining() + 256);
    writeMarker(out, START_OF_IMAGE);
    if (components() == 3 || transformed) {
      byte transform = (byte) (transformed ? components() - 2 : 0);
      writeSegment(out, APP14, "Adobe", new byte[] {0, 100, 0, 0, 0, 0, transform});
    }
    writeBody(out);
    return out.toByteArray();
  }

  /** Writes all that follows the application segments. */
  public void writeBody(OutputStream out) throws IOException {
    out.write(tables);
    writeSegment(out, process, "", frame);
    writeScans(out, 0);
    writeMarker(out, END_OF_IMAGE);
  }

  void writeScans(OutputStream out, int from) throws IOException {
    out.write(scans.array(), scans.arrayOffset() + from, scans.limit() - from);
  }

  public static void writeMarker(OutputStream out, int marker) throws IOException {
    out.write(new byte[] {-1, (byte) marker});
  }

  /** Writes a segment whose body is a label in ASCII and then some bytes. */
  public static void writeSegment(OutputStream out, int marker, String label, byte[] body)
      throws IOException {
    writeMarker(out, marker);
    out.write(ByteBuffer.allocate(2).putChar((char) (2 + label.length() + body.length)).array());
    out.write(label.getBytes(StandardCharsets.ISO_8859_1));
    out.write(body);
  }
}

package io.giftiff.jpeg;

import java.awt.Dimension;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;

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
    return frame[0] == 8 && process <= Segments.PROGRESSIVE;
  }

  public boolean isProgressive() {
    return process == Segments.PROGRESSIVE;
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
    Segments.writeMarker(out, Segments.START_OF_IMAGE);
    if (components() == 3 || transformed) {
      byte transform = (byte) (transformed ? components() - 2 : 0);
      Segments.write(out, Segments.APP14, "Adobe", new byte[] {0, 100, 0, 0, 0, 0, transform});
    }
    writeBody(out);
    return out.toByteArray();
  }

  /** Writes all that follows the application segments. */
  public void writeBody(OutputStream out) throws IOException {
    out.write(tables);
    Segments.write(out, process, "", frame);
    writeScans(out, 0);
    Segments.writeMarker(out, Segments.END_OF_IMAGE);
  }

  void writeScans(OutputStream out, int from) throws IOException {
    out.write(scans.array(), scans.arrayOffset() + from, scans.limit() - from);
  }
}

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
 * @param process the SOF marker, which names the coding process
 * @param frame the body of the frame header
 * @param scans from the first SOS marker up to the end marker
 * @param singleRun whether there is one scan, with no restart interval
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

  /** The horizontal and vertical sampling factors of {@code component}. */
  public Dimension sampling(int component) {
    return new Dimension(frame[7 + 3 * component] >> 4 & 15, frame[7 + 3 * component] & 15);
  }

  /** Whether it is 8-bit, Huffman-coded and not lossless, which every decoder supports. */
  public boolean isCommon() {
    return frame[0] == 8 && process <= Segments.PROGRESSIVE;
  }

  public boolean isProgressive() {
    return process == Segments.PROGRESSIVE;
  }

  /** A copy whose colour space is the one that its container states. */
  public JpegData transformed(boolean ycbcr) {
    return new JpegData(tables, process, frame, scans, singleRun, ycbcr);
  }

  /** A copy in which a lone component has sampling factors of 1, as they have no effect (A.2.2). */
  public JpegData withPlainGray() {
    byte[] header =
        components() == 1 ? ByteBuffer.wrap(frame.clone()).put(7, (byte) 0x11).array() : frame;
    return new JpegData(tables, process, header, scans, singleRun, transformed);
  }

  /** A whole stream, with Adobe's segment wherever decoders might guess different colours. */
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

  /** The tables as a stream of their own (B.5), which is what a TIFF's JPEGTables holds. */
  byte[] tablesOnly() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Segments.writeMarker(out, Segments.START_OF_IMAGE);
    out.write(tables);
    Segments.writeMarker(out, Segments.END_OF_IMAGE);
    return out.toByteArray();
  }

  /** Writes an abbreviated stream (B.4), for a decoder that has the tables already. */
  public void writeWithoutTables(OutputStream out) throws IOException {
    Segments.writeMarker(out, Segments.START_OF_IMAGE);
    writeFrame(out);
  }

  /** Writes all that follows the application segments. */
  public void writeBody(OutputStream out) throws IOException {
    out.write(tables);
    writeFrame(out);
  }

  private void writeFrame(OutputStream out) throws IOException {
    Segments.write(out, process, "", frame);
    writeScans(out, 0);
    Segments.writeMarker(out, Segments.END_OF_IMAGE);
  }

  void writeScans(OutputStream out, int from) throws IOException {
    out.write(scans.array(), scans.arrayOffset() + from, scans.limit() - from);
  }
}

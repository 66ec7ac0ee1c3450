package io.giftiff.jpeg;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;

/** The segments that a decoder needs before a JPEG's coded data, gathered from any source. */
public final class JpegHeader {
  public static final int NOT_SUBSAMPLED = 0x11;

  final ByteArrayOutputStream tables = new ByteArrayOutputStream();
  final BitSet seen = new BitSet();
  private int process;
  private byte[] frame = {};
  private byte[] scan = {};
  private int adobeTransform = -1;

  /** Adds one segment. A later frame or scan header replaces an earlier one. */
  public void add(int marker, byte[] body) throws IOException {
    if (marker == Segments.SCAN) {
      scan = body;
    } else if (marker == Segments.APP14 && body.length >= 12) {
      adobeTransform = body[11] & 0xff;
    } else if (Segments.isFrame(marker)) {
      process = marker;
      frame = body;
    } else if (marker < Segments.APP0) {
      Segments.write(tables, marker, "", body);
    }
    seen.set(marker);
  }

  /** As {@link #add}, but skips a truncated frame header, and segments that we never decode. */
  void addIfDecodable(int marker, byte[] body) throws IOException {
    boolean used =
        switch (marker) {
          case Segments.HUFFMAN_TABLE, Segments.QUANTIZATION_TABLE -> true;
          case Segments.RESTART_INTERVAL, Segments.SCAN -> true;
          default -> marker >= Segments.APP0 || Segments.isFrame(marker) && isWholeFrame(body);
        };
    if (used) {
      add(marker, body);
    }
  }

  private static boolean isWholeFrame(byte[] body) {
    return body.length >= 9 && body.length >= 6 + 3 * (body[5] & 0xff);
  }

  public boolean has(int marker) {
    return seen.get(marker);
  }

  public boolean hasFrame() {
    return isWholeFrame(frame);
  }

  /** The frame's marker, which names the coding process. */
  public int process() {
    return process;
  }

  public int precision() {
    return frame[0] & 0xff;
  }

  public int height() {
    return ByteBuffer.wrap(frame).getChar(1);
  }

  public int width() {
    return ByteBuffer.wrap(frame).getChar(3);
  }

  public int components() {
    return frame[5] & 0xff;
  }

  public int componentId(int component) {
    return frame[6 + 3 * component] & 0xff;
  }

  /** A component's sampling factors: across in the high four bits, and down in the low four. */
  public int sampling(int component) {
    return frame[7 + 3 * component] & 0xff;
  }

  /** Reduces the header to {@code component}, for a planar page that stores each one separately. */
  public void keepComponent(int component) {
    System.arraycopy(frame, 6 + 3 * component, frame, 6, 3);
    frame = Arrays.copyOf(frame, 9);
    frame[5] = 1;
    frame[7] = NOT_SUBSAMPLED;
    if (scan.length < 2 || scan[0] != 1 || scan[1] != frame[6]) {
      seen.clear(Segments.SCAN);
    }
  }

  /**
   * Sets a sequential scan's spectral selection to the required 0 to 63, and returns whether it was
   * wrong. HP's writers leave zeros there. libjpeg would warn, which hides its later warnings.
   */
  public boolean mendSequentialScan() {
    byte[] whole = {0, 63, 0};
    int at = scan.length - whole.length;
    if (process >= Segments.PROGRESSIVE
        || at < 0
        || Arrays.equals(scan, at, scan.length, whole, 0, 3)) {
      return false;
    }
    System.arraycopy(whole, 0, scan, at, whole.length);
    return true;
  }

  public void setSize(int width, int height) {
    ByteBuffer.wrap(frame).putChar(1, (char) height).putChar(3, (char) width);
  }

  /** Whether the markers say YCbCr, or the subsampling does: nobody subsamples green and blue. */
  public boolean isClearlyYCbCr() {
    boolean namedRgb = componentId(0) == 'R' || adobeTransform == 0;
    return components() == 3
        && !namedRgb
        && (sampling(0) != sampling(1) || adobeTransform == 1 || has(Segments.APP0));
  }

  /** This header with its {@code count} scans. It judges their colour space as libjpeg does. */
  JpegData withScans(ByteBuffer scans, int count) {
    boolean ycbcr =
        has(Segments.APP0) || (adobeTransform >= 0 ? adobeTransform > 0 : componentId(0) != 'R');
    boolean transformed = components() == 3 ? ycbcr : components() == 4 && adobeTransform > 0;
    boolean singleRun = count == 1 && !has(Segments.RESTART_INTERVAL);
    return new JpegData(tables.toByteArray(), process, frame, scans, singleRun, transformed);
  }

  /** A complete stream without metadata: this header, then a range of {@code coded} data. */
  public byte[] stream(byte[] coded, int from, int to) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream(tables.size() + to - from + 256);
    Segments.writeMarker(out, Segments.START_OF_IMAGE);
    tables.writeTo(out);
    Segments.write(out, process, "", frame);
    Segments.write(out, Segments.SCAN, "", scan);
    out.write(coded, from, to - from);
    Segments.writeMarker(out, Segments.END_OF_IMAGE);
    return out.toByteArray();
  }
}

package io.giftiff.jpeg;

import io.giftiff.tiff.compression.EmbeddedMetadata;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import javax.imageio.IIOException;

/** Takes a JPEG stream apart into its {@link JpegData} and its other segments. */
public final class JpegParser {

  private static final int ARITHMETIC_CONDITIONING = 0xcc;
  private static final int SCAN = 0xda;

  /** Real progressive files have about ten. Each costs a pass over the whole picture. */
  private static final int MOST_SCANS = 100;

  /** Hears the application segments that come before the first scan, and all comments. */
  public interface Listener {
    void segment(int marker, byte[] body) throws IOException;
  }

  private final byte[] bytes;
  private final int start;
  private final Listener listener;
  private final ByteArrayOutputStream tables = new ByteArrayOutputStream();
  private byte[] frame = {};
  private int process;
  private int adobeTransform = -1;
  private boolean jfif;
  private boolean restarts;
  private int scans;
  private int firstScan;
  private boolean hasLateSegments;
  private int end;

  /** For the stream that begins at the index {@code start} of {@code bytes}. */
  public JpegParser(byte[] bytes, int start, Listener listener) {
    this.bytes = bytes;
    this.start = start;
    this.listener = listener;
  }

  /** Parses a stream, whose tables may stand in another that comes first. */
  public static JpegData parse(byte[] sharedTables, byte[] stream) throws IOException {
    JpegParser shared = new JpegParser(sharedTables, 0, (marker, body) -> {});
    shared.walk();
    JpegParser parser = new JpegParser(stream, 0, (marker, body) -> {});
    shared.tables.writeTo(parser.tables);
    return parser.data();
  }

  /** After {@link #data}: the index at which the picture's end marker stands, or would. */
  public int end() {
    return end;
  }

  /** Parses the stream. Call it once. */
  public JpegData data() throws IOException {
    end = walk();
    if (frame.length < 9 || frame.length < 6 + 3 * (frame[5] & 0xff) || scans == 0) {
      throw new IIOException("this JPEG cannot be read: it is cut off before its picture");
    }
    if (scans > MOST_SCANS) {
      throw new IIOException("this JPEG cannot be read: it has more than " + MOST_SCANS + " scans");
    }
    ByteBuffer coded =
        hasLateSegments
            ? ByteBuffer.wrap(EmbeddedMetadata.stripJpeg(Arrays.copyOfRange(bytes, firstScan, end)))
            : ByteBuffer.wrap(bytes).slice(firstScan, end - firstScan);
    return new JpegData(
        tables.toByteArray(), process, frame, coded, scans == 1 && !restarts, isTransformed());
  }

  /** As libjpeg decides it. */
  private boolean isTransformed() {
    if (frame[5] != 3) {
      return frame[5] == 4 && adobeTransform > 0;
    }
    return jfif || (adobeTransform >= 0 ? adobeTransform > 0 : frame[6] != 'R');
  }

  /** Goes through the segments and the coded data, and returns where the picture ends. */
  private int walk() throws IOException {
    int at = start;
    while (at + 1 < bytes.length) {
      int marker = bytes[at] == -1 ? bytes[at + 1] & 0xff : 0;
      if (marker == JpegData.END_OF_IMAGE) {
        return at;
      }
      boolean standsAlone = marker >= JpegData.FIRST_RESTART && marker <= JpegData.START_OF_IMAGE;
      if (marker < JpegData.BASELINE || marker == 0xff || standsAlone || at + 4 > bytes.length) {
        at++;
        continue;
      }
      int next =
          at
              + 2
              + Math.min(
                  Math.max(2, ByteBuffer.wrap(bytes).getChar(at + 2)), bytes.length - at - 2);
      if (marker == SCAN) {
        firstScan = scans++ == 0 ? at : firstScan;
      } else if (scans == 0 || marker == JpegData.COMMENT) {
        take(marker, Arrays.copyOfRange(bytes, at + 4, next));
      }
      hasLateSegments |= scans > 0 && marker >= JpegData.APP0;
      at = next;
    }
    return bytes.length;
  }

  private void take(int marker, byte[] body) throws IOException {
    if (marker >= JpegData.APP0) {
      jfif |= marker == JpegData.APP0 && hasLabel(body, "JFIF\0");
      if (marker == JpegData.APP14 && hasLabel(body, "Adobe") && body.length >= 12) {
        adobeTransform = body[11] & 0xff;
      }
      listener.segment(marker, body);
    } else if (marker < JpegData.FIRST_RESTART
        && marker != JpegData.HUFFMAN_TABLE
        && marker != ARITHMETIC_CONDITIONING) {
      process = marker;
      frame = body;
    } else {
      restarts |= marker == JpegData.RESTART_INTERVAL;
      JpegData.writeSegment(tables, marker, "", body);
    }
  }

  public static boolean hasLabel(byte[] body, String label) {
    return body.length >= label.length()
        && new String(body, 0, label.length(), StandardCharsets.ISO_8859_1).equals(label);
  }
}

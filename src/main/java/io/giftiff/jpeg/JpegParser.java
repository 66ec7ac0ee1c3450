package io.giftiff.jpeg;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import javax.imageio.IIOException;

/** Takes a JPEG stream apart into its header, its scans and its metadata. */
public final class JpegParser {
  /** Real progressive files have about ten. Each costs a pass over the whole picture. */
  public static final int MOST_SCANS = 100;

  /** Receives the application segments that come before the first scan, and all comments. */
  public interface Listener {
    void segment(int marker, byte[] body) throws IOException;
  }

  private final byte[] bytes;
  private final Segments cursor;
  private final Listener listener;
  private final JpegHeader header = new JpegHeader();
  private int scans;
  private int firstScan;
  private boolean hasLateSegments;

  /** For the stream that begins at the index {@code start} of {@code bytes}. */
  public JpegParser(byte[] bytes, int start, Listener listener) {
    this.bytes = bytes;
    this.cursor = new Segments(bytes, start);
    this.listener = listener;
  }

  /** Parses {@code stream}, whose tables may be in {@code sharedTables}, a TIFF's JPEGTables. */
  public static JpegData parse(byte[] sharedTables, byte[] stream) throws IOException {
    JpegParser shared = new JpegParser(sharedTables, 0, (marker, body) -> {});
    shared.walk();
    JpegParser parser = new JpegParser(stream, 0, (marker, body) -> {});
    shared.header.tables.writeTo(parser.header.tables);
    parser.header.seen.set(Segments.RESTART_INTERVAL, shared.header.has(Segments.RESTART_INTERVAL));
    return parser.data();
  }

  /**
   * Adds the segments at the start of {@code bytes} to {@code header}, and returns where they end.
   * It skips no junk, since in old-style JPEG coded data may follow without a scan header.
   */
  public static int parseHeader(byte[] bytes, JpegHeader header) throws IOException {
    Segments cursor = new Segments(bytes, 0);
    while (cursor.next() && cursor.marker >= Segments.BASELINE && !cursor.isBroken()) {
      if (cursor.isSegment()) {
        header.addIfDecodable(cursor.marker, cursor.body());
      }
      if (cursor.marker == Segments.SCAN) {
        return cursor.end;
      }
    }
    return cursor.start;
  }

  /** After {@link #data}: the index of the picture's end marker, or the length if it has none. */
  public int end() {
    return cursor.start;
  }

  /** Parses the stream. Call it once. */
  public JpegData data() throws IOException {
    walk();
    if (!header.hasFrame() || scans == 0) {
      throw new IIOException("this JPEG cannot be read: it is cut off before its picture");
    }
    if (scans > MOST_SCANS) {
      throw new IIOException("this JPEG cannot be read: it has more than " + MOST_SCANS + " scans");
    }
    return header.withScans(
        hasLateSegments
            ? ByteBuffer.wrap(withoutMetadata(Arrays.copyOfRange(bytes, firstScan, end())))
            : ByteBuffer.wrap(bytes).slice(firstScan, end() - firstScan),
        scans);
  }

  private void walk() throws IOException {
    while (cursor.next() && cursor.marker != Segments.END_OF_IMAGE) {
      int marker = cursor.marker;
      if (!cursor.isSegment() || cursor.end - cursor.start < 4) {
        continue;
      } else if (marker == Segments.SCAN) {
        firstScan = scans++ == 0 ? cursor.start : firstScan;
      } else if (scans == 0 || marker == Segments.COMMENT) {
        take(marker, cursor.body());
      }
      hasLateSegments |= scans > 0 && marker >= Segments.APP0;
    }
  }

  private void take(int marker, byte[] body) throws IOException {
    if (marker < Segments.APP0
        || Segments.hasLabel(body, marker == Segments.APP0 ? "JFIF\0" : "Adobe")) {
      header.add(marker, body);
    }
    if (marker >= Segments.APP0) {
      listener.segment(marker, body);
    }
  }

  /**
   * A JPEG, or a part of one, without metadata or junk. JFIF's segment, less its thumbnail, and
   * Adobe's stay, because they say what the samples mean.
   */
  public static byte[] withoutMetadata(byte[] jpeg) throws IOException {
    ByteArrayOutputStream kept = new ByteArrayOutputStream(jpeg.length);
    boolean inScan = false;
    boolean hasScan = false;
    for (Segments cursor = new Segments(jpeg, 0); cursor.next(); ) {
      int marker = cursor.marker;
      boolean isData = marker < Segments.BASELINE || marker == Segments.FILL;
      byte[] body = isData || marker < Segments.APP0 ? new byte[0] : cursor.body();
      if (isData ? inScan : marker < Segments.APP0) {
        kept.write(jpeg, cursor.start, cursor.end - cursor.start);
      } else if (marker == Segments.APP0 && body.length >= 14 && Segments.hasLabel(body, "JFIF")) {
        // The last two of the 14 bytes are the thumbnail's size.
        Segments.write(kept, marker, "", Arrays.copyOf(Arrays.copyOf(body, 12), 14));
      } else if (marker == Segments.APP14 && body.length >= 12 && Segments.hasLabel(body, "Adob")) {
        Segments.write(kept, marker, "", Arrays.copyOf(body, 12));
      }
      inScan = cursor.isSegment() ? marker == Segments.SCAN : inScan;
      hasScan |= inScan;
      if (hasScan && marker == Segments.END_OF_IMAGE) {
        break;
      }
    }
    return kept.toByteArray();
  }
}

package io.giftiff.jpeg;

import java.awt.Dimension;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Joins JPEG strips into one picture without decoding them. A restart marker resets the coder just
 * as the start of a stream does, so each strip's data becomes one restart interval.
 */
public final class JpegJoiner {
  /** The most MCUs (minimum coded units) that a restart interval can count. */
  public static final int LONGEST_INTERVAL = 0xffff;

  /** The most pixels a side that libjpeg takes. */
  public static final int LARGEST_SIDE = 65_500;

  private final OutputStream out;
  private final int height;
  private int strips;

  /** Writes to {@code out} all but the application segments of a picture of {@code height}. */
  public JpegJoiner(OutputStream out, int height) {
    this.out = out;
    this.height = height;
  }

  /**
   * The {@code strips}, from the top, as one JPEG of {@code height}; null if they cannot be joined.
   */
  public static @Nullable JpegData join(List<JpegData> strips, int height) throws IOException {
    JpegData first = strips.get(0);
    if (height > LARGEST_SIDE
        || first.size().height % unit(first).height != 0
        || units(first) > LONGEST_INTERVAL) {
      return null;
    }
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    JpegJoiner joiner = new JpegJoiner(joined, height);
    long top = 0;
    for (JpegData strip : strips) {
      long rows = Math.min(first.size().height, height - top);
      if (!isCodedAlike(strip, first) || strip.size().height != rows) {
        return null;
      }
      joiner.add(strip);
      top += rows;
    }
    joiner.finish();
    return JpegParser.parse(new byte[0], joined.toByteArray()).transformed(first.transformed());
  }

  private static boolean isCodedAlike(JpegData strip, JpegData first) {
    return strip.singleRun()
        && !strip.isProgressive()
        && Arrays.equals(strip.tables(), first.tables())
        && Arrays.equals(
            strip.frame(), 3, strip.frame().length, first.frame(), 3, first.frame().length)
        && strip
            .scans()
            .slice(0, dataStart(strip))
            .equals(first.scans().slice(0, dataStart(first)));
  }

  /** Adds {@code strip}. All but the last must have the same height, in whole MCUs. */
  public void add(JpegData strip) throws IOException {
    if (strips == 0) {
      out.write(strip.tables());
      byte[] frame = ByteBuffer.wrap(strip.frame().clone()).putChar(1, (char) height).array();
      Segments.write(out, strip.process(), "", frame);
      if (strip.size().height < height) {
        byte[] interval = ByteBuffer.allocate(2).putChar((char) units(strip)).array();
        Segments.write(out, Segments.RESTART_INTERVAL, "", interval);
      }
      strip.writeScans(out, 0);
    } else {
      Segments.writeMarker(out, Segments.FIRST_RESTART + (strips - 1) % 8);
      strip.writeScans(out, dataStart(strip));
    }
    strips++;
  }

  public void finish() throws IOException {
    Segments.writeMarker(out, Segments.END_OF_IMAGE);
  }

  /** Where the coded data begins, after the scan's header. */
  private static int dataStart(JpegData strip) {
    return Math.min(strip.scans().limit(), 2 + strip.scans().getChar(2));
  }

  /** The pixels that one minimum coded unit covers. */
  private static Dimension unit(JpegData strip) {
    Dimension unit = new Dimension(8, 8);
    for (int i = 0; strip.components() > 1 && i < strip.components(); i++) {
      unit.width = Math.max(unit.width, 8 * strip.sampling(i).width);
      unit.height = Math.max(unit.height, 8 * strip.sampling(i).height);
    }
    return unit;
  }

  private static int units(JpegData strip) {
    return (int) Math.ceil(strip.size().getWidth() / unit(strip).width)
        * (int) Math.ceil(strip.size().getHeight() / unit(strip).height);
  }
}

package io.giftiff.format.png;

import java.awt.Rectangle;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;

/** Writes the frames of an animated PNG: for each, its fcTL chunk and its compressed pixels. */
final class FrameChunks {
  /** The greatest numerator and denominator of a delay. */
  private static final int MOST = 0xffff;

  /** In seconds. A time has been rounded to whole nanoseconds. */
  private static final double PRECISION = 1e-9;

  /** The longest time that one frame can state. */
  static final Duration LONGEST = Duration.ofSeconds(MOST);

  /** A frame whose pixels are compressed as {@code data}. */
  record Coded(Rectangle area, boolean blends, byte[] data) {}

  private int sequenceNumber;

  /** Writes {@code frame} to {@code out}, to show for {@code time}. */
  void write(Coded frame, Duration time, OutputStream out) throws IOException {
    PngChunks file = new PngChunks(out);
    boolean first = sequenceNumber == 0;
    double seconds = time.toNanos() / 1e9;
    int denominator = denominator(seconds);
    file.chunk(
        "fcTL",
        ByteBuffer.allocate(PngFile.FRAME_CONTROL_SIZE)
            .putInt(sequenceNumber++)
            .putInt(frame.area().width)
            .putInt(frame.area().height)
            .putInt(frame.area().x)
            .putInt(frame.area().y)
            .putShort((short) Math.round(seconds * denominator))
            .putShort((short) denominator)
            .put((byte) 0) // The frame stays on the canvas.
            .put((byte) (frame.blends() ? 1 : 0))
            .array());
    if (first) {
      file.chunk("IDAT", frame.data());
    } else {
      file.chunk("fdAT", ByteBuffer.allocate(4).putInt(sequenceNumber++).array(), frame.data());
    }
  }

  /** The denominator of the best fraction for {@code seconds}, from its continued fraction. */
  private static int denominator(double seconds) {
    double before = 0;
    double best = 1;
    double rest = seconds;
    while (Math.abs(Math.rint(seconds * best) / best - seconds) > PRECISION) {
      rest = 1 / (rest % 1);
      double next = Math.floor(rest) * best + before;
      if (next > MOST || Math.rint(seconds * next) > MOST) {
        break;
      }
      before = best;
      best = next;
    }
    return (int) best;
  }
}

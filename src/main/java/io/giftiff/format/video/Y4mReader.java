package io.giftiff.format.video;

import io.giftiff.format.Reading;
import io.giftiff.picture.Meaning;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Playback;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.RefusedException.Remedy;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.Interruption;
import io.giftiff.plugin.support.LimitChecks;
import io.giftiff.plugin.support.PixelBudget;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.OptionalInt;
import javax.imageio.IIOException;
import org.jspecify.annotations.Nullable;

/**
 * Reads the frames of a YUV4MPEG2 stream in order, and keeps none. It does not close the stream.
 */
public final class Y4mReader {
  /** What a stream begins with. */
  public static final String SIGNATURE = "YUV4MPEG2 ";

  private static final byte[] FRAME = "FRAME".getBytes(StandardCharsets.US_ASCII);
  private static final int LONGEST_LINE = 4096;

  private final InputStream in;
  private final Reading reading;
  private final Y4mHeader header;
  private int frames;

  public Y4mReader(InputStream in, Reading reading) throws IOException {
    this.in = in;
    this.reading = reading;
    String line = readLine();
    if (line == null || !line.startsWith(SIGNATURE)) {
      throw Y4mHeader.damaged("its header is cut off or missing");
    }
    this.header = Y4mHeader.parse(line, reading);
    // One frame waits for the next, to learn how long it shows.
    Allocation.check(
        reading.limits(),
        Allocation.product(2, header.frameBytes()),
        "reading frames of this size");
  }

  /** How long each frame shows. */
  public double frameNanos() {
    return header.frameNanos();
  }

  /** The nanoseconds of the video that a decoder has left out before this stream. */
  public double skippedNanos() {
    return header.skipped() * header.frameNanos();
  }

  /** About how many frames a stream of {@code length} bytes has. Either is 0 if it is unknown. */
  public long expectedFrames(long length) {
    return header.frames() > 0 ? header.frames() : length / storedFrameBytes();
  }

  private long storedFrameBytes() {
    return PixelBudget.sum(header.frameBytes(), FRAME.length + 1);
  }

  /** The next frame, whose colours are converted only if they are read; null at the end. */
  public @Nullable Picture read() throws IOException {
    Interruption.checkOperation();
    byte[] samples;
    try {
      samples = readSamples();
    } catch (LimitException e) {
      throw e;
    } catch (IIOException damage) {
      if (frames == 0) {
        throw damage;
      }
      reading.missing(String.valueOf(damage.getMessage()), Remedy.SALVAGE);
      return null;
    }
    if (samples == null) {
      return null;
    }
    frames++;
    Picture stored =
        Picture.stored(
            header.size(), header.chroma().shownFormat(), 1, new YuvPixels(samples, header));
    Duration time = Duration.ofNanos(Math.round(header.frameNanos()));
    reading.context().checkRow(stored);
    return stored.with(
        Meaning.PLAIN
            .withResolution(header.pixelShape())
            .withPlayback(new Playback(time, OptionalInt.of(0))));
  }

  private byte @Nullable [] readSamples() throws IOException {
    byte[] marker = in.readNBytes(FRAME.length);
    if (marker.length == 0) {
      return null;
    }
    if (!Arrays.equals(marker, 0, marker.length, FRAME, 0, marker.length)) {
      throw Y4mHeader.damaged("frame " + (frames + 1) + " does not begin where it should");
    }
    checkLimits(frames + 1L);
    byte[] samples = Allocation.bytes(header.frameBytes(), reading.limits(), "a frame");
    if (readLine() == null || in.readNBytes(samples, 0, samples.length) < samples.length) {
      throw new IIOException("it is cut off in frame " + (frames + 1));
    }
    return samples;
  }

  private void checkLimits(long count) throws LimitException {
    LimitChecks.check(reading.limits(), Limits.Kind.PAGES, count, "the number of frames");
    PixelBudget budget =
        new PixelBudget(reading.limits(), Allocation.product(count, storedFrameBytes()));
    budget.add(Allocation.product(count, (long) header.size().width * header.size().height));
    budget.check();
  }

  /** The text up to the next line feed, or null if the stream ends before one. */
  private @Nullable String readLine() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        return null;
      }
      if (line.append((char) next).length() > LONGEST_LINE) {
        throw Y4mHeader.damaged("a header is longer than " + LONGEST_LINE + " bytes");
      }
    }
    return line.toString();
  }
}

package io.giftiff.convert;

import io.giftiff.format.Reading;
import io.giftiff.format.animation.Span;
import io.giftiff.format.animation.Thinner;
import io.giftiff.format.animation.Timeline;
import io.giftiff.format.video.Y4mReader;
import io.giftiff.picture.Picture;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import javax.imageio.IIOException;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;

/**
 * An input that is a video, whose frames can be read only once and in order.
 *
 * @param opener gives its YUV4MPEG2 stream
 * @param decoded whether that comes from a {@link VideoDecoder}, and is not the input itself
 * @param length the bytes of that stream; 0 if they are unknown
 */
record Video(IOFunction<VideoDecoder.Part, InputStream> opener, boolean decoded, long length) {
  /** Takes the frames that are kept. */
  interface Viewer {
    /**
     * Takes a {@code frame} that shows for {@code time}, and returns whether more are wanted.
     *
     * @param indexes that of the frame, and that of the next kept one if there is any
     * @param share how much of the video has been read, as far as that is known
     */
    boolean show(Picture frame, Duration time, List<Integer> indexes, double share)
        throws IOException;
  }

  private record Frame(Picture picture, int index) {}

  /**
   * Gives {@code viewer} the frames that {@code pages} and {@code timeline} keep.
   *
   * @param fps the most frames that {@code timeline} keeps of a second of the video; 0 for all
   * @param last whether no input follows, whose time would depend on this one's length
   */
  void play(
      PageSelection pages,
      Timeline timeline,
      double fps,
      boolean last,
      Reading reading,
      Viewer viewer)
      throws IOException {
    if (reading.overview() > 0) {
      throw new IIOException("is a video, and only a TIFF has overviews");
    }
    if (!pages.ascends()) {
      throw new IIOException("is a video, whose frames can be chosen only in rising order");
    }
    // Page numbers count from the video's start, and a trim then counts the chosen frames' time.
    boolean all = pages.equals(PageSelection.ALL);
    Span ahead = all ? timeline.ahead() : Span.ALL;
    Span wanted = last ? ahead : new Span(Duration.ZERO, ahead.to());
    VideoDecoder.Part part =
        new VideoDecoder.Part(wanted.from(), wanted.to(), pages.highest(), all ? fps : 0);
    try (InputStream in = opener.apply(part)) {
      Y4mReader reader = new Y4mReader(in, reading);
      timeline.skip(decoded ? reader.skippedNanos() : 0);
      Player player = new Player(viewer, expectedFrames(reader, wanted));
      Thinner<Frame> kept = timeline.thinner(/* timed= */ true, player);
      // A decoder tells of damage at the end of its stream.
      for (int count = 0;
          !player.done && (decoded || count < pages.highest() && !timeline.isOver());
          count++) {
        Picture picture = reader.read();
        if (picture == null) {
          checkCount(count, pages, wanted);
          break;
        } else if (pages.contains(count + 1)) {
          timeline.add(kept, new Frame(picture, count), reader.frameNanos());
        }
      }
      kept.flush();
    }
  }

  /** About how many frames {@code reader} gives up to the end of {@code wanted}; 0 if unknown. */
  private double expectedFrames(Y4mReader reader, Span wanted) {
    double frames = (double) reader.expectedFrames(length);
    double untilEnd = wanted.to() == null ? 0 : wanted.to().toNanos() / reader.frameNanos();
    return frames > 0 && untilEnd > 0 ? Math.min(frames, untilEnd) : Math.max(frames, untilEnd);
  }

  private static void checkCount(int count, PageSelection pages, Span wanted) throws IIOException {
    if (count > 0) {
      pages.requireWithin(count);
    } else if (wanted.from().isZero()) {
      // Otherwise a decoder may have skipped them all, which the timeline reports.
      throw new IIOException("is a video without frames");
    }
  }

  /** Passes the kept frames on until the viewer wants no more. */
  private static final class Player implements Thinner.Viewer<Frame> {
    private final Viewer viewer;
    private final double expectedFrames;
    private boolean done;

    Player(Viewer viewer, double expectedFrames) {
      this.viewer = viewer;
      this.expectedFrames = expectedFrames;
    }

    @Override
    public void show(Frame frame, Duration time, @Nullable Frame next) throws IOException {
      List<Integer> indexes =
          next == null ? List.of(frame.index()) : List.of(frame.index(), next.index());
      double share = expectedFrames > 0 ? Math.min(1, frame.index() / expectedFrames) : 0;
      done = done || !viewer.show(frame.picture(), time, indexes, share);
    }
  }
}

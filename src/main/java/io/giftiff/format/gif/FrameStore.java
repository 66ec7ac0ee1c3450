package io.giftiff.format.gif;

import io.giftiff.gif.encode.Retimer;
import io.giftiff.io.Spool;
import io.giftiff.picture.Band;
import io.giftiff.picture.PixelFormat;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The frames of an animation, kept so that they can be encoded again until they fit a budget. */
final class FrameStore implements Closeable {
  /** A frame whose samples are in the spool. */
  private record Entry(PixelFormat format, int width, int height, long ticks) {}

  private final Spool spool = new Spool();
  private final List<Entry> entries = new ArrayList<>();

  /** Keeps a {@code frame} of 8-bit samples, which shows for {@code ticks}. */
  void add(Band frame, long ticks) throws IOException {
    spool.write(frame.bytes());
    entries.add(new Entry(frame.format(), frame.width(), frame.height(), ticks));
  }

  int size() {
    return entries.size();
  }

  /** Gives the frames again, in order. */
  void replay(Retimer.Timed<Band> out) throws IOException {
    spool.seek(0);
    for (Entry entry : entries) {
      Band frame = Band.blank(entry.format(), entry.width(), entry.height());
      spool.readFully(frame.bytes());
      out.accept(frame, entry.ticks());
    }
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}

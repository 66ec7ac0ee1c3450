package io.giftiff.format.animation;

import io.giftiff.io.Spool;
import io.giftiff.picture.Band;
import io.giftiff.picture.PixelFormat;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Frames of 8-bit samples in temporary storage. A row that the frame before has too is stored once,
 * so a screen recording takes little room.
 */
public final class FrameStore implements Closeable {
  /** A frame, with the offset in the spool of the table of its rows' offsets. */
  private record Entry(PixelFormat format, int width, int height, long table) {}

  private final Spool spool = new Spool();
  private final List<Entry> entries = new ArrayList<>();
  private @Nullable Band last;
  private long[] lastRows = {};

  /** Stores {@code frame}, which has the size of the others, under the next index. */
  public void add(Band frame) throws IOException {
    int length = frame.rowLength();
    byte[] before = last != null && last.rowLength() == length ? last.bytes() : null;
    long[] rows = new long[frame.height()];
    spool.seek(spool.length());
    int unwritten = 0;
    for (int y = 0, at = 0; y < rows.length; y++, at += length) {
      if (before != null
          && Arrays.equals(before, at, at + length, frame.bytes(), at, at + length)) {
        spool.write(frame.bytes(), unwritten, at - unwritten);
        unwritten = at + length;
        rows[y] = lastRows[y];
      } else {
        rows[y] = spool.length() + at - unwritten;
      }
    }
    spool.write(frame.bytes(), unwritten, frame.bytes().length - unwritten);
    entries.add(new Entry(frame.format(), frame.width(), frame.height(), spool.length()));
    spool.writeLongs(rows, 0, rows.length);
    last = frame;
    lastRows = rows;
  }

  public int size() {
    return entries.size();
  }

  /** A copy of the frame at {@code index}. */
  public Band get(int index) throws IOException {
    Entry entry = entries.get(index);
    Band frame = Band.blank(entry.format(), entry.width(), entry.height());
    long[] rows = new long[entry.height()];
    spool.seek(entry.table());
    spool.readFully(rows, 0, rows.length);
    int length = frame.rowLength();
    for (int first = 0, end = 1; end <= rows.length; end++) {
      if (end == rows.length || rows[end] != rows[end - 1] + length) {
        spool.seek(rows[first]);
        spool.readFully(frame.bytes(), first * length, (end - first) * length);
        first = end;
      }
    }
    return frame;
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}

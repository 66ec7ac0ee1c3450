package io.giftiff.format.gif;

import io.giftiff.gif.block.Extension;
import io.giftiff.gif.encode.Scene;
import io.giftiff.gif.encode.SizeBudget;
import io.giftiff.gif.encode.SourceArea;
import io.giftiff.io.Spool;
import io.giftiff.picture.Band;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Rasters;
import java.awt.image.RenderedImage;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.function.IOConsumer;

/** The frames of an animation, kept so that they can be encoded again until they fit a budget. */
final class FrameStore implements SizeBudget.Original, Closeable {
  /** A frame whose samples are in the spool. */
  private record Entry(
      PixelFormat format, int width, int height, long ticks, List<Extension> extensions) {}

  private final Spool spool = new Spool();
  private final List<Entry> entries = new ArrayList<>();

  /** A {@code frame} of 8-bit samples as an encoder takes it. */
  static Scene scene(Band frame, long ticks, List<Extension> extensions) throws IOException {
    RenderedImage image = Rasters.image(frame);
    return new Scene(SourceArea.of(image, null).colors(image), ticks, extensions);
  }

  /** Keeps what {@link #scene} takes. */
  void add(Band frame, long ticks, List<Extension> extensions) throws IOException {
    spool.write(frame.bytes());
    entries.add(new Entry(frame.format(), frame.width(), frame.height(), ticks, extensions));
  }

  int size() {
    return entries.size();
  }

  @Override
  public void replay(IOConsumer<Scene> viewer) throws IOException {
    spool.seek(0);
    for (Entry entry : entries) {
      Band frame = Band.blank(entry.format(), entry.width(), entry.height());
      spool.readFully(frame.bytes());
      viewer.accept(scene(frame, entry.ticks(), entry.extensions()));
    }
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}

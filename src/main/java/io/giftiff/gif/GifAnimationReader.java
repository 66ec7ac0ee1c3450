package io.giftiff.gif;

import io.giftiff.gif.block.AnimationMetadata;
import io.giftiff.gif.block.Compositor;
import io.giftiff.gif.block.Frame;
import io.giftiff.gif.block.GifFile;
import io.giftiff.gif.block.GifRule;
import io.giftiff.gif.encode.Ticks;
import io.giftiff.io.RandomInput;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.ReadParam;
import io.giftiff.plugin.support.Findings;
import io.giftiff.plugin.support.LossLog;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Streams an animation's frames as a browser shows them, in memory for a few canvases.
 *
 * <pre>{@code
 * try (GifAnimationReader gif = GifAnimationReader.open(path)) {
 *   for (GifFrame frame = gif.read(); frame != null; frame = gif.read()) {
 *     show(frame.image(), frame.shownDelay());
 *   }
 * }
 * }</pre>
 *
 * <p>A reader is not thread-safe. An interrupt stops no read, and stays pending.
 */
public final class GifAnimationReader implements Closeable {
  private final Closeable owned;

  private final GifFile file;
  private final Compositor compositor;
  private final AnimationMetadata metadata;

  /** Whether there is no listener, so that losses go to the system logger. */
  private final boolean logs;

  private boolean ended;
  private boolean closed;

  private GifAnimationReader(
      ImageInputStream stream,
      Closeable owned,
      ReadParam param,
      @Nullable Consumer<Finding> listener)
      throws IOException {
    Limits limits = param.getLimits();
    this.owned = owned;
    this.logs = listener == null;
    this.file =
        new GifFile(
            stream,
            Findings.of(listener != null ? listener : GifAnimationReader::logLoss, param),
            limits);
    this.compositor = new Compositor(file, limits, param.isSalvage());
    this.metadata = new AnimationMetadata(file, limits);
    metadata.readUpTo(0);
  }

  /** Opens a file with the default limits. */
  public static GifAnimationReader open(Path path) throws IOException {
    return open(path, new ReadParam());
  }

  /**
   * Opens a file with the limits and the salvage setting of {@code param}. What salvage leaves out
   * goes to the system logger.
   */
  public static GifAnimationReader open(Path path, ReadParam param) throws IOException {
    return openFile(path, param, null);
  }

  /**
   * Opens a file.
   *
   * @param param gives the limits and the salvage setting
   * @param listener hears each finding, notes too, as reading reaches it
   */
  public static GifAnimationReader open(Path path, ReadParam param, Consumer<Finding> listener)
      throws IOException {
    return openFile(path, param, Objects.requireNonNull(listener));
  }

  private static GifAnimationReader openFile(
      Path path, ReadParam param, @Nullable Consumer<Finding> listener) throws IOException {
    if (Files.isRegularFile(path)) {
      RandomInput file = RandomInput.shared(path);
      return open(file.stream(), file, param, listener);
    }
    InputStream pipe = Files.newInputStream(path);
    return open(new MemoryCacheImageInputStream(pipe), pipe, param, listener);
  }

  private static GifAnimationReader open(
      ImageInputStream stream, Closeable in, ReadParam param, @Nullable Consumer<Finding> listener)
      throws IOException {
    try {
      return new GifAnimationReader(stream, in, param, listener);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  /**
   * Reads from a stream's position. The stream is flushed as frames pass, and is not closed.
   *
   * @param param gives the limits and the salvage setting
   * @param listener hears each finding, notes too, as reading reaches it
   */
  public static GifAnimationReader open(
      ImageInputStream stream, ReadParam param, Consumer<Finding> listener) throws IOException {
    return new GifAnimationReader(stream, () -> {}, param, Objects.requireNonNull(listener));
  }

  /** The width of every frame. */
  public int width() {
    return compositor.width();
  }

  /** The height of every frame. */
  public int height() {
    return compositor.height();
  }

  /**
   * How often the animation <em>repeats</em> after it has played once; 0 is forever. Empty if the
   * file has no loop count so far, and then it plays once. The count's place is before the first
   * frame, so it is known from the start.
   */
  public OptionalInt loopCount() {
    return metadata.loopCount();
  }

  /**
   * The comments so far: all of them once {@link #hasNext} is false. Each is read as UTF-8 if it is
   * valid as such, and otherwise as Latin-1.
   */
  public List<String> comments() {
    return metadata.comments();
  }

  /**
   * Whether another frame follows.
   *
   * @throws FormatException if the next frame is lost, unless salvage is on
   */
  public boolean hasNext() throws IOException {
    if (closed) {
      throw new IllegalStateException("the reader is closed");
    }
    metadata.readUpTo(compositor.nextIndex());
    if (file.frame(compositor.nextIndex()) != null) {
      return true;
    }
    if (!ended) {
      ended = true; // so that a caller who catches the failure and asks again is told false
      file.requireWhole();
      Finding lost = logs ? file.lostFrames() : null;
      if (lost != null) {
        LossLog.warn(lost.toString());
      }
    }
    return false;
  }

  /** The next frame, or null after the last. After a frame that fails, reading can go on. */
  public @Nullable GifFrame read() throws IOException {
    Frame frame = hasNext() ? compositor.drawNext() : null;
    if (frame == null) {
      return null;
    }
    file.discardBefore(frame);
    return new GifFrame(compositor.snapshot(), Ticks.duration(frame.control().delay()));
  }

  @Override
  public void close() throws IOException {
    closed = true;
    owned.close();
  }

  /**
   * The loop count and comments, which fill in as frames are read. A file that is still open is
   * read ahead, so that they are complete however many of its frames the caller takes.
   */
  AnimationMetadata metadata() throws IOException {
    if (!closed && file.lengthIsKnown()) {
      metadata.readUpTo(file.count(/* search= */ true));
    }
    return metadata;
  }

  private static void logLoss(Finding finding) {
    if (GifRule.losesPixels(finding)) {
      LossLog.warn(finding.toString());
    }
  }
}

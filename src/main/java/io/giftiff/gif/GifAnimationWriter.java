package io.giftiff.gif;

import io.giftiff.color.Dithering;
import io.giftiff.gif.block.AnimationMetadata;
import io.giftiff.gif.block.Extension;
import io.giftiff.gif.encode.CanvasEncoder;
import io.giftiff.gif.encode.CanvasOptions;
import io.giftiff.gif.encode.Retimer;
import io.giftiff.gif.encode.Scene;
import io.giftiff.gif.encode.SourceArea;
import io.giftiff.gif.encode.Ticks;
import io.giftiff.io.AtomicFile;
import io.giftiff.plugin.support.LossLog;
import java.awt.Dimension;
import java.awt.image.RenderedImage;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import javax.imageio.IIOException;
import org.apache.commons.io.function.IOBiConsumer;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes an animation from whole pictures. It stores only what changes from one to the next, and
 * chooses palettes, transparency and disposal itself. Memory is bounded however many are added. For
 * video, {@link GifWriteParam#setLossy} makes far smaller files.
 *
 * <pre>{@code
 * try (GifAnimationWriter gif = GifAnimationWriter.open(path)) {
 *   for (BufferedImage picture : pictures) {
 *     gif.add(picture, Duration.ofMillis(40));
 *   }
 *   gif.finish();
 * }
 * }</pre>
 *
 * <p>A file appears whole or not at all, so it may be one that is being read. Only {@link #finish}
 * replaces an existing file. A writer is not thread-safe. An interrupt stops no write, and stays
 * pending.
 */
public final class GifAnimationWriter implements Closeable {
  private static final Duration DEFAULT_DELAY = Duration.ofMillis(100);

  /**
   * A picture that waits for its delay to be settled.
   *
   * @param extensionsBefore how many extensions had been added when the picture was
   */
  private record Canvas(int[] pixels, long extensionsBefore) {}

  /** What exists once the first picture has given the size. */
  private record Animation(Dimension size, CanvasEncoder encoder, Retimer<Canvas> retimer) {}

  private final OutputStream out;

  /** The file behind {@link #out}, or null if that is the caller's stream. */
  private final @Nullable AtomicFile file;

  private final GifWriteParam param;
  private Consumer<String> listener = LossLog::warn;
  private @Nullable Animation animation;

  /** The extensions that have been added and not yet written. */
  private final List<Extension> extensions = new ArrayList<>();

  private long extensionsWritten;

  /** Whether a delay under 20 ms has come that no GIF could state, so this is not a plain copy. */
  private boolean fast;

  /** Whether a delay has been stored that browsers slow down. */
  private boolean anySlowed;

  // The metadata of the reader that is being copied, and how much of it has been taken.
  private @Nullable AnimationMetadata model;
  private boolean loopCountTaken;
  private int commentsTaken;

  /** False once closed, and after a failure that has left the file incomplete. */
  private boolean usable = true;

  private GifAnimationWriter(OutputStream out, @Nullable AtomicFile file, GifWriteParam param) {
    this.out = out;
    this.file = file;
    this.param = param;
    param.getLoopCount().ifPresent(count -> extensions.add(Extension.loop(count)));
  }

  /** Begins a file, with the default options and looping forever. */
  public static GifAnimationWriter open(Path path) throws IOException {
    GifWriteParam param = new GifWriteParam();
    param.setLoopCount(0);
    return open(path, param);
  }

  /** Begins a file. It loops only if the param has a loop count. */
  public static GifAnimationWriter open(Path path, GifWriteParam param) throws IOException {
    Objects.requireNonNull(param);
    if (Files.exists(path) && !Files.isWritable(path)) {
      throw new AccessDeniedException(path.toString());
    }
    AtomicFile file = AtomicFile.create(path, /* overwrite= */ true);
    try {
      return new GifAnimationWriter(file.open(), file, param);
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  /** Writes to a stream, which it does not close. It loops only if the param has a loop count. */
  public static GifAnimationWriter open(OutputStream out, GifWriteParam param) {
    return new GifAnimationWriter(Objects.requireNonNull(out), null, Objects.requireNonNull(param));
  }

  /**
   * Takes over the loop count and the comments of {@code reader}. Its loop count, or its lack of
   * one, replaces the writer's own. A reader of a file gives all its comments at once. One of a
   * stream of unknown length gives them as it passes them, so read it to its end before {@link
   * #finish}.
   *
   * @throws IllegalStateException if a picture has been added, or this has been called before
   */
  public void copyLoopCountAndComments(GifAnimationReader reader) throws IOException {
    requireUsable();
    if (animation != null || model != null) {
      throw new IllegalStateException("a reader can be copied only once, before the first picture");
    }
    model = reader.metadata();
    extensions.removeIf(extension -> extension.loopCount().isPresent());
    takeFromModel();
  }

  /**
   * Has {@code listener} hear of frames that are dropped or slowed down, just before the file is
   * completed. Without one the warnings go to the system logger.
   */
  public void onWarning(Consumer<String> listener) {
    this.listener = Objects.requireNonNull(listener);
  }

  /** Adds a picture for the param's delay, or for 100 ms if it has none. */
  public void add(RenderedImage image) throws IOException {
    add(image, param.getDelay().orElse(DEFAULT_DELAY));
  }

  /**
   * Adds a picture, which is copied. Delays are rounded to hundredths of a second without drift.
   * Equal neighbours become one frame.
   *
   * <p>Browsers play at most 50 frames a second. If pictures come faster, some are dropped so that
   * the animation keeps its time, with a {@linkplain #onWarning warning}. The delays of exactly 0
   * and 10 ms, which a GIF may state, are stored as they are given, and browsers show those frames
   * for 100 ms. But once any other delay under 20 ms has been given, 10 ms is taken for a true time
   * too.
   *
   * @throws IllegalArgumentException if its size is not that of the first, or the delay is negative
   */
  public void add(RenderedImage image, Duration delay) throws IOException {
    requireUsable();
    if (delay.isNegative()) {
      throw new IllegalArgumentException("a delay cannot be negative");
    }
    SourceArea area = SourceArea.of(image, param);
    Dimension size = new Dimension(area.width(), area.height());
    if (animation != null && !animation.size.equals(size)) {
      throw new IllegalArgumentException(
          "a picture of %dx%d cannot follow one of %dx%d"
              .formatted(size.width, size.height, animation.size.width, animation.size.height));
    }
    int[] pixels = area.colors(image);
    usable = false;
    if (animation == null) {
      animation = begin(size);
    }
    takeFromModel();
    Canvas canvas = new Canvas(pixels, extensionsWritten + extensions.size());
    boolean slowedValue = Ticks.isSlowedValue(delay);
    fast |= !slowedValue && delay.compareTo(Ticks.duration(Ticks.SHORTEST)) < 0;
    if (slowedValue && (delay.isZero() || !fast)) {
      anySlowed = true;
      animation.retimer.flush();
      encode(animation.encoder, canvas, Ticks.nearest(delay));
    } else {
      animation.retimer.add(canvas, 1e9 * delay.getSeconds() + delay.getNano());
    }
    usable = true;
  }

  /** Adds a comment, as UTF-8. It may come at any time before {@link #finish}. */
  public void addComment(String comment) {
    requireUsable();
    extensions.add(Extension.comment(comment));
  }

  /**
   * Writes the last frames, replaces any file of the same name, and closes the writer.
   *
   * @throws IOException also if no picture has been added
   */
  public void finish() throws IOException {
    requireUsable();
    end(/* mayReplace= */ true);
  }

  /**
   * Completes a new file or a stream, unless the writer has been finished or has failed.
   *
   * @throws IOException also if the file exists. It then stays as it was, since this call may be
   *     the result of an exception that cut the animation short
   */
  @Override
  public void close() throws IOException {
    end(/* mayReplace= */ false);
  }

  private void end(boolean mayReplace) throws IOException {
    boolean completes = usable;
    usable = false;
    try (file) {
      try (OutputStream target = file == null ? CloseShieldOutputStream.wrap(out) : out) {
        if (!completes) {
          return;
        }
        if (file != null && !mayReplace) {
          file.requireNew("exists and is left as it was, since only finish() replaces a file");
        }
        if (animation == null) {
          throw new IIOException("a GIF needs at least one frame");
        }
        animation.retimer.flush();
        String loss = animation.retimer.loss();
        if (loss != null) {
          listener.accept(loss);
        }
        if (fast && anySlowed) {
          listener.accept(
              "frames of 0 or 10 ms are stored as they were given, and will show for 100 ms");
        }
        takeFromModel();
        animation.encoder.finish(extensions);
        target.flush();
      }
      if (file != null) {
        file.commit();
      }
    } finally {
      animation = null;
    }
  }

  private void requireUsable() {
    if (!usable) {
      throw new IllegalStateException("the writer is closed, or has failed");
    }
  }

  private Animation begin(Dimension size) {
    CanvasOptions options =
        new CanvasOptions(
            param.getLossy(),
            param.getColors(),
            Dithering.valueOf(param.getDither().name()),
            param.isInterlaced(),
            param.getParallelism());
    CanvasEncoder encoder = CanvasEncoder.of(out, size, options);
    // A short picture that stands alone has no neighbour to take time from, so it is lengthened.
    IOBiConsumer<Canvas, Long> timed =
        (canvas, ticks) -> encode(encoder, canvas, Math.max(Ticks.SHORTEST, ticks));
    return new Animation(size, encoder, new Retimer<>(Ticks.SHORTEST, /* slack= */ 0, timed));
  }

  /** Encodes {@code canvas} after the extensions that were added before it. */
  private void encode(CanvasEncoder encoder, Canvas canvas, long ticks) throws IOException {
    List<Extension> before =
        extensions.subList(0, (int) (canvas.extensionsBefore - extensionsWritten));
    encoder.add(new Scene(canvas.pixels, ticks, before));
    extensionsWritten += before.size();
    before.clear();
  }

  /** Adds the loop count and comments that the copied reader has found since the last call. */
  private void takeFromModel() {
    if (model == null) {
      return;
    }
    OptionalInt loopCount = model.loopCount();
    if (loopCount.isPresent() && !loopCountTaken) {
      extensions.add(0, Extension.loop(loopCount.getAsInt()));
      loopCountTaken = true;
    }
    List<Extension> comments = model.storedComments(commentsTaken);
    extensions.addAll(comments);
    commentsTaken += comments.size();
  }
}

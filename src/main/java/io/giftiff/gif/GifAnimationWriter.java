package io.giftiff.gif;

import io.giftiff.color.ColorReducer;
import io.giftiff.gif.block.Extension;
import io.giftiff.gif.optimize.AnimationEncoder;
import io.giftiff.gif.optimize.CanvasEncoder;
import io.giftiff.gif.optimize.Encoding;
import io.giftiff.gif.optimize.LossyEncoder;
import io.giftiff.gif.optimize.LossyOptions;
import io.giftiff.gif.optimize.ReducingEncoder;
import io.giftiff.io.AtomicFile;
import java.awt.Dimension;
import java.awt.image.RenderedImage;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.imageio.IIOException;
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
 * replaces an existing file. A writer is not thread-safe.
 */
public final class GifAnimationWriter implements Closeable {
  private static final Duration DEFAULT_DELAY = Duration.ofMillis(100);

  /** What exists once the size is known. */
  private record Animation(Dimension size, CanvasEncoder encoder) {}

  private final OutputStream out;

  /** Null if {@link #out} is the caller's stream. */
  private final @Nullable AtomicFile file;

  private final GifWriteParam param;
  private final DelayClock clock = new DelayClock();
  private final List<Extension> extensions = new ArrayList<>();
  private @Nullable Animation animation;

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
    return new GifAnimationWriter(Objects.requireNonNull(out), null, param);
  }

  /** Adds a picture for the param's delay, or for 100 ms if it has none. */
  public void add(RenderedImage image) throws IOException {
    add(image, param.getDelay().orElse(DEFAULT_DELAY));
  }

  /**
   * Adds a picture, which is copied. Delays are rounded to hundredths of a second without drift.
   * Browsers slow those under 20 ms down to 100 ms; other equal neighbours become one frame.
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
      animation = new Animation(size, encoderFor(size));
    }
    animation.encoder.add(pixels, clock.next(delay), extensions);
    extensions.clear();
    usable = true;
  }

  /** Adds a comment, as UTF-8. It may come at any time before {@link #finish}. */
  public void addComment(String comment) {
    requireUsable();
    extensions.add(Extension.of(Extension.COMMENT, comment.getBytes(StandardCharsets.UTF_8)));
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

  private CanvasEncoder encoderFor(Dimension size) {
    if (param.getLossy() > 0) {
      return new LossyEncoder(
          out,
          size,
          new LossyOptions(
              param.getLossy(),
              param.getColors(),
              param.getDither() != Dither.NONE,
              param.isInterlaced(),
              param.getParallelism()));
    }
    return new ReducingEncoder(
        new ColorReducer(size.width, param.getColors(), param.getDither().dithering()),
        new AnimationEncoder(
            out, size, Encoding.quick(param.isInterlaced()), param.getParallelism()));
  }
}

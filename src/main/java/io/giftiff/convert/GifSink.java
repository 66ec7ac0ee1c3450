package io.giftiff.convert;

import io.giftiff.gif.GifAnimationReader;
import io.giftiff.gif.GifAnimationWriter;
import io.giftiff.gif.GifWriteParam;
import io.giftiff.plugin.Limits;
import io.giftiff.tiff.directory.Fields;
import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Objects;
import java.util.OptionalInt;
import javax.imageio.IIOException;
import org.jspecify.annotations.Nullable;

/** Writes pages as the frames of one GIF, the size of the first. */
final class GifSink implements PageSink {
  private static final Duration PAGE_DELAY = Duration.ofMillis(100);

  private final OutputStream out;
  private final ConvertOptions options;
  private @Nullable GifAnimationWriter writer;
  private Dimension canvas = new Dimension();

  GifSink(OutputStream out, ConvertOptions options) {
    this.out = out;
    this.options = options;
  }

  @Override
  public void add(SourcePage page) throws IOException {
    Picture picture = page.upright(options);
    BufferedImage image = Display.srgb(picture, options.limits);
    if (writer == null) {
      canvas = new Dimension(image.getWidth(), image.getHeight());
      if (Math.max(canvas.width, canvas.height) > 0xffff) {
        throw new IIOException("a GIF is at most 65535 pixels wide and high; use --resize");
      }
      // The writer keeps several canvases of four bytes a pixel.
      options.limits.check(
          Limits.Kind.IMAGE_BYTES, 24L * canvas.width * canvas.height, "making a GIF of this size");
      writer = GifAnimationWriter.open(out, param(page));
    }
    if (image.getWidth() != canvas.width || image.getHeight() != canvas.height) {
      page.reporter()
          .warn(
              "pages of another size are fitted to the first's "
                  + canvas.width
                  + "x"
                  + canvas.height);
      image =
          Images.centre(
              Resizer.fit(new Picture(image, new Fields(), null), canvas, options.limits).image(),
              canvas,
              options.limits);
    }
    Duration own =
        !page.oneOfMany()
            ? Duration.ZERO
            : picture.delay() != null && page.source().count() > 1 ? picture.delay() : PAGE_DELAY;
    writer.add(image, Objects.requireNonNullElse(options.delay, own));
  }

  private GifWriteParam param(SourcePage first) throws IOException {
    GifWriteParam param = new GifWriteParam();
    param.setColors(options.colors);
    param.setDither(options.dither);
    param.setInterlaced(options.interlaces);
    param.setParallelism(options.parallelism);
    GifAnimationReader source = first.source().count() > 1 ? first.source().animation() : null;
    OptionalInt own =
        !first.oneOfMany()
            ? OptionalInt.empty()
            : source != null ? source.loopCount() : OptionalInt.of(0);
    (options.loop.isPresent() ? options.loop : own).ifPresent(param::setLoopCount);
    return param;
  }

  @Override
  public void endInput(PageSource source) {
    GifAnimationReader animation = source.animation();
    if (animation != null && writer != null && !options.stripsMetadata) {
      animation.comments().forEach(writer::addComment);
    }
  }

  @Override
  public void finish() throws IOException {
    Objects.requireNonNull(writer).close();
    out.flush();
  }
}

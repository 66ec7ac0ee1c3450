package io.giftiff.convert;

import io.giftiff.plugin.support.Interruption;
import io.giftiff.plugin.support.LossLog;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;

/**
 * Streams pages from any format to any other, one at a time. A TIFF's pages are read in bands, so
 * they may be larger than memory. A converter can be shared by threads.
 *
 * <p>If the calling thread is interrupted, each method stops with an {@link
 * java.io.InterruptedIOException}. The interrupt stays pending, and no unfinished file is left.
 */
public final class Converter {

  private final ConvertOptions options;
  private final ConvertListener listener;

  /** A converter whose warnings go to the {@link System.Logger} named "io.giftiff". */
  public Converter(ConvertOptions options) {
    this(options, (input, message) -> LossLog.warn(input + ": " + message));
  }

  /** A converter that tells {@code listener} of its warnings and progress. */
  public Converter(ConvertOptions options, ConvertListener listener) {
    this.options = options.clone();
    this.listener = Objects.requireNonNull(listener);
  }

  /** Converts the file in {@code in} to {@code format}, and closes neither stream. */
  public void convert(InputStream in, OutputStream out, Format format) throws IOException {
    try {
      convert(List.of(Input.of("the input", in)), out, format);
    } catch (InputException e) {
      throw (IOException) Objects.requireNonNull(e.getCause());
    }
  }

  /**
   * Writes the pages of {@code inputs}, in order, to {@code out}, which is not closed. Nothing of a
   * GIF, a TIFF or a PDF is written until it is complete.
   *
   * @throws InputException if an input is at fault
   */
  public void convert(List<Input> inputs, OutputStream out, Format format) throws IOException {
    run(inputs, null, format, all -> OneOutput.toStream(out, steps(format), listener));
  }

  /**
   * Writes the pages of {@code inputs}, in order, to the file {@code out}, which appears whole or
   * not at all.
   *
   * @throws InputException if an input is at fault
   */
  public void convert(List<Input> inputs, Path out, Format format) throws IOException {
    convertUnlessSkipped(inputs, out, format);
  }

  /** As {@link #convert(List, Path, Format)}, and returns whether {@code out} was written. */
  boolean convertUnlessSkipped(List<Input> inputs, Path out, Format format) throws IOException {
    if (OneOutput.skips(out, options, listener)) {
      return false;
    }
    run(inputs, out, format, all -> OneOutput.toFile(out, steps(format), listener));
    return true;
  }

  /**
   * Writes each page to a file of its own. It refuses to replace an input that it has yet to read.
   *
   * @param files gives the file for a number: the page's own with one input, or else a count from 1
   * @throws InputException if an input is at fault
   */
  public void split(List<Input> inputs, IntFunction<Path> files, Format format) throws IOException {
    run(inputs, null, format, all -> new FileForEach(all, files, steps(format), listener));
  }

  /**
   * The first chosen page of {@code input} after the options' steps: upright, in sRGB and with
   * square pixels. The image is {@code TYPE_INT_RGB} if every pixel is opaque, and otherwise {@code
   * TYPE_INT_ARGB}.
   *
   * @throws InputException if the input is at fault
   */
  public BufferedImage render(Input input) throws IOException {
    ConvertOptions firstPage = options.clone();
    if (options.trim.isAll()) {
      firstPage.pages = Objects.requireNonNullElse(options.pages, PageSelection.ALL).first();
    }
    // Like a GIF, an image is for display and has no resolution. So it needs the same steps, but
    // for the filter.
    if (options.box != null && options.filter == null) {
      firstPage.filter(ConvertOptions.Filter.LANCZOS);
    }
    Rendering rendering = new Rendering();
    new Converter(firstPage, listener).run(List.of(input), null, Format.GIF, all -> rendering);
    return rendering.image();
  }

  /**
   * Converts {@code inputs} into the destination that {@code target} opens. The file {@code out},
   * if any, is never an input.
   */
  void run(
      List<Input> inputs, @Nullable Path out, Format format, IOFunction<Inputs, Destination> target)
      throws IOException {
    Interruption.ofCurrentThread()
        .run(
            () -> {
              try (Inputs all = new Inputs(inputs, out, options);
                  Destination destination = target.apply(all)) {
                new Conversion(all, destination, steps(format), listener).run();
                return destination;
              }
            });
  }

  private Steps steps(Format format) {
    return new Steps(options, format.file());
  }
}

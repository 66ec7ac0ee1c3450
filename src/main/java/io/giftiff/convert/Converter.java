package io.giftiff.convert;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;

/**
 * Streams pages from any format to any other, one at a time. A TIFF's pages go in bands, so they
 * may be larger than memory. A converter can be shared by threads.
 */
public final class Converter {
  private final ConvertOptions options;
  private final ConvertListener listener;

  /** A converter that keeps its warnings to itself. */
  public Converter(ConvertOptions options) {
    this(options, (input, message) -> {});
  }

  public Converter(ConvertOptions options, ConvertListener listener) {
    this.options = options.clone();
    this.listener = Objects.requireNonNull(listener);
  }

  /** Converts one stream to another, and closes neither. */
  public void convert(InputStream in, OutputStream out, Format format) throws IOException {
    try {
      convert(List.of(Input.of("the input", in)), out, format);
    } catch (InputException e) {
      throw (IOException) Objects.requireNonNull(e.getCause());
    }
  }

  /**
   * Writes the inputs' pages, in order, to a stream that it does not close. Nothing of a GIF, a
   * TIFF or a PDF is written until it is whole.
   *
   * @throws InputException if an input is at fault
   */
  public void convert(List<Input> inputs, OutputStream out, Format format) throws IOException {
    try (Inputs all = new Inputs(inputs, null, options.limits);
        Destination stream = OneOutput.toStream(out, format.file(), options)) {
      new Conversion(all, stream, format.file(), options, listener).run();
    }
  }

  /**
   * Writes the inputs' pages, in order, to a file that appears whole or not at all.
   *
   * @throws InputException if an input is at fault
   */
  public void convert(List<Input> inputs, Path out, Format format) throws IOException {
    try (Inputs all = new Inputs(inputs, out, options.limits);
        Destination file = OneOutput.toFile(out, format.file(), options)) {
      new Conversion(all, file, format.file(), options, listener).run();
    }
  }

  /**
   * Writes each page to a file of its own. It refuses to replace an input that it has yet to read.
   *
   * @param files gives the file for a number: the page's own with one input, or else a count from 1
   * @throws InputException if an input is at fault
   */
  public void split(List<Input> inputs, IntFunction<Path> files, Format format) throws IOException {
    try (Inputs all = new Inputs(inputs, null, options.limits)) {
      new Conversion(
              all,
              new FileForEach(all, files, format.file(), options),
              format.file(),
              options,
              listener)
          .run();
    }
  }
}

package io.giftiff.convert;

import io.giftiff.plugin.support.RandomInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import javax.imageio.IIOException;

/**
 * Streams pages from any format to any other, one at a time. TIFF to TIFF goes in bands, so those
 * pages may be larger than memory. A converter can be shared by threads.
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
   * Writes the inputs' pages, in order, to a stream that it does not close.
   *
   * @throws InputException if an input is at fault
   */
  public void convert(List<Input> inputs, OutputStream out, Format format) throws IOException {
    try (PageSink sink = PageSink.toStream(out, format, options)) {
      pour(inputs, sink);
    }
  }

  /**
   * Writes the inputs' pages, in order, to a file that appears whole or not at all.
   *
   * @throws InputException if an input is at fault
   */
  public void convert(List<Input> inputs, Path out, Format format) throws IOException {
    try (PageSink sink = new FileSink(out, format, options)) {
      pour(inputs, sink);
    }
  }

  /**
   * Writes each page to a file of its own.
   *
   * @param files gives the file for a number: the page's own with one input, or else a count from 1
   * @throws InputException if an input is at fault
   */
  public void split(List<Input> inputs, IntFunction<Path> files, Format format) throws IOException {
    pour(
        inputs,
        new PageSink() {
          private int count;

          @Override
          public void add(SourcePage page) throws IOException {
            try (PageSink one =
                new FileSink(
                    files.apply(inputs.size() == 1 ? page.number() : ++count), format, options)) {
              one.add(page.alone());
              one.finish();
            }
          }
        });
  }

  private void pour(List<Input> inputs, PageSink sink) throws IOException {
    if (inputs.isEmpty()) {
      throw new IllegalArgumentException("there is no input");
    }
    for (int i = 0; i < inputs.size(); i++) {
      Input input = inputs.get(i);
      int done = i;
      Reporter reporter =
          new Reporter(
              input.name(), listener, share -> listener.progress((done + share) / inputs.size()));
      try (RandomInput file = input.open();
          PageSource source = PageSource.open(file, options, reporter)) {
        pour(source, sink, reporter, inputs.size() > 1);
        if (i == inputs.size() - 1) {
          sink.finish();
        }
      } catch (FileSystemException e) {
        throw e; // it names its file, which may be the output
      } catch (IOException e) {
        throw new InputException(input.name(), e);
      }
    }
  }

  private void pour(PageSource source, PageSink sink, Reporter reporter, boolean manyInputs)
      throws IOException {
    int count = source.count();
    long selected = 0;
    for (PageSelection.Range range : options.pages.ranges()) {
      int highest = range.last() == PageSelection.LAST ? range.first() : range.last();
      if (highest > count) {
        throw new IIOException(
            "has "
                + count
                + (count == 1 ? " page" : " pages")
                + ", so there is no page "
                + highest);
      }
      selected += Math.min(range.last(), count) - range.first() + 1;
    }
    long done = 0;
    for (PageSelection.Range range : options.pages.ranges()) {
      for (int number = range.first(); number <= Math.min(range.last(), count); number++) {
        reporter.beginPage(done++, selected);
        sink.add(new SourcePage(source, number, manyInputs || selected > 1, reporter));
        reporter.advance(1);
      }
    }
    sink.endInput(source);
  }
}

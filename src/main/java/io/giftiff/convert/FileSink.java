package io.giftiff.convert;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.stream.FileImageOutputStream;
import javax.imageio.stream.ImageOutputStream;
import org.jspecify.annotations.Nullable;

/** Writes pages to a file that appears whole or not at all. */
final class FileSink implements PageSink {
  private final Path target;
  private final OutputFile file;
  private final @Nullable OutputStream stream;
  private final PageSink pages;

  FileSink(Path target, Format format, ConvertOptions options) throws IOException {
    boolean appends = options.appends && format == Format.TIFF && Files.exists(target);
    this.target = target;
    this.file = OutputFile.create(target, options.overwrites || appends);
    try {
      if (appends) {
        copyExisting();
      }
      if (format == Format.TIFF) {
        stream = null;
        pages = new TiffSink(seekable(), appends, options);
      } else {
        stream = new BufferedOutputStream(file.open());
        pages = PageSink.toStream(stream, format, options);
      }
    } catch (IOException e) {
      file.close();
      throw file.failure(e);
    }
  }

  private void copyExisting() throws IOException {
    try (OutputStream out = file.open()) {
      Files.copy(target, out);
    }
  }

  private ImageOutputStream seekable() throws IOException {
    return new FileImageOutputStream(file.temporary().toFile()) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
          super.write(bytes, offset, length);
        } catch (IOException e) {
          throw file.failure(e);
        }
      }
    };
  }

  @Override
  public void add(SourcePage page) throws IOException {
    pages.add(page);
  }

  @Override
  public void endInput(PageSource source) {
    pages.endInput(source);
  }

  @Override
  public void finish() throws IOException {
    pages.finish();
    if (stream != null) {
      stream.close();
    }
    file.commit();
  }

  @Override
  public void close() throws IOException {
    try (file;
        stream) {
      pages.close();
    }
  }
}

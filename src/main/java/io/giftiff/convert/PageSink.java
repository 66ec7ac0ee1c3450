package io.giftiff.convert;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.stream.FileCacheImageOutputStream;

/** Takes an output's pages. Closing it before {@link #finish} abandons the output. */
interface PageSink extends Closeable {
  /** A sink that leaves its stream open. */
  static PageSink toStream(OutputStream out, Format format, ConvertOptions options)
      throws IOException {
    return switch (format) {
      case GIF -> new GifSink(out, options);
      case TIFF -> new TiffSink(new FileCacheImageOutputStream(out, null), false, options);
      case PNG, JPEG, BMP -> new StillSink(out, format, options);
    };
  }

  void add(SourcePage page) throws IOException;

  /** After an input's last page. */
  default void endInput(PageSource source) {}

  default void finish() throws IOException {}

  @Override
  default void close() throws IOException {}
}

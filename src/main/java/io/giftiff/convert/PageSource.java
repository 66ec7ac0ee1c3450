package io.giftiff.convert;

import io.giftiff.gif.GifAnimationReader;
import io.giftiff.plugin.support.RandomInput;
import io.giftiff.tiff.read.Page;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The pages of one input, by their index from 0. */
interface PageSource extends Closeable {
  static PageSource open(RandomInput input, ConvertOptions options, Reporter reporter)
      throws IOException {
    Format format = Format.ofContent(input.start());
    return switch (format) {
      case GIF -> new GifSource(input, options, reporter);
      case TIFF -> new TiffPageSource(input, options, reporter);
      case JPEG -> new JpegSource(input, options, reporter);
      case PNG, BMP -> new StillSource(input, format, options, reporter);
    };
  }

  default int count() throws IOException {
    return 1;
  }

  Picture read(int index) throws IOException;

  /** The page as it is stored, if the input is a TIFF. */
  default @Nullable Page tiffPage(int index) throws IOException {
    return null;
  }

  /** The animation that is being read, if the input is a GIF. */
  default @Nullable GifAnimationReader animation() {
    return null;
  }

  @Override
  default void close() throws IOException {}
}

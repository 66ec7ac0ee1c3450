import org.jspecify.annotations.NullMarked;

/** GIF and TIFF for ImageIO, and the codecs under them. */
@NullMarked
@SuppressWarnings("requires-automatic") // TwelveMonkeys names its modules, but ships no descriptors
module io.giftiff {
  requires transitive java.desktop;
  requires static transitive org.jspecify;
  requires jdk.unsupported; // for aircompressor, which has no descriptor; see OptionalLibrary
  requires org.apache.commons.io;
  requires static com.fasterxml.jackson.core; // only to compile: the jar has its own copy
  requires static com.fasterxml.jackson.jr.ob;
  requires static com.twelvemonkeys.imageio.core; // only to compile: the jar has its own copy
  requires static com.twelvemonkeys.imageio.jpeg;
  requires static com.twelvemonkeys.imageio.webp;
  requires static de.siegmar.fastcsv; // only to compile: the jar has its own copy
  requires static info.picocli;
  requires static org.tukaani.xz;

  exports io.giftiff.coding;
  exports io.giftiff.convert;
  exports io.giftiff.gif;
  exports io.giftiff.lzw;
  exports io.giftiff.plugin;
  exports io.giftiff.tiff;
  exports io.giftiff.verify;
  exports io.giftiff;

  opens io.giftiff.cli to
      info.picocli;
  opens io.giftiff.cli.codec to
      info.picocli;
  opens io.giftiff.cli.support to
      info.picocli;

  provides javax.imageio.spi.ImageReaderSpi with
      io.giftiff.gif.imageio.GifReaderProvider,
      io.giftiff.tiff.imageio.TiffReaderProvider;
  provides javax.imageio.spi.ImageWriterSpi with
      io.giftiff.gif.imageio.GifWriterProvider,
      io.giftiff.tiff.imageio.TiffWriterProvider;
}

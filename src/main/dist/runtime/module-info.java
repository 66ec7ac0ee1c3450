/** All of giftiff-cli.jar as one module, so that jlink can put it into a runtime. */
module io.giftiff.cli {
  requires java.desktop;
  requires jdk.charsets; // XMP and file names may be in any encoding
  requires jdk.unsupported; // for aircompressor

  // The JVM archives the classes of only those modules that export a package.
  exports io.giftiff.cli;

  provides javax.imageio.spi.ImageReaderSpi with
      io.giftiff.gif.imageio.GifReaderProvider,
      io.giftiff.tiff.imageio.TiffReaderProvider;
  provides javax.imageio.spi.ImageWriterSpi with
      io.giftiff.gif.imageio.GifWriterProvider,
      io.giftiff.tiff.imageio.TiffWriterProvider;
}

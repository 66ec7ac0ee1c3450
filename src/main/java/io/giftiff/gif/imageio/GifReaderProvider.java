package io.giftiff.gif.imageio;

import io.giftiff.plugin.support.BorrowedFormats;
import io.giftiff.plugin.support.Providers;
import io.giftiff.plugin.support.Signatures;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadataFormat;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.spi.ServiceRegistry;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** Offers the GIF reader to ImageIO, which finds this class by itself. */
public final class GifReaderProvider extends ImageReaderSpi {
  public GifReaderProvider() {
    vendorName = Providers.VENDOR;
    version = Providers.VERSION;
    names = GifNames.FORMATS;
    suffixes = GifNames.SUFFIXES;
    MIMETypes = GifNames.MIME_TYPES;
    pluginClassName = "io.giftiff.gif.imageio.GifImageReader";
    inputTypes = new Class<?>[] {ImageInputStream.class};
    writerSpiNames = new String[] {"io.giftiff.gif.imageio.GifWriterProvider"};
    supportsStandardStreamMetadataFormat = true;
    nativeStreamMetadataFormatName = GifNames.STREAM_TREE;
    nativeStreamMetadataFormatClassName = GifNames.STREAM_TREE_CLASS;
    supportsStandardImageMetadataFormat = true;
    nativeImageMetadataFormatName = GifNames.IMAGE_TREE;
    nativeImageMetadataFormatClassName = GifNames.IMAGE_TREE_CLASS;
  }

  @Override
  public boolean canDecodeInput(Object source) throws IOException {
    if (source == null) {
      throw new IllegalArgumentException("the source is null");
    }
    return source instanceof ImageInputStream stream && Signatures.isGif(Providers.peek(stream, 6));
  }

  @Override
  public ImageReader createReaderInstance(@Nullable Object extension) {
    return GifImageReader.create(this);
  }

  @Override
  public void onRegistration(ServiceRegistry registry, Class<?> category) {
    Providers.order(registry, ImageReaderSpi.class, this);
  }

  @Override
  public String getDescription(@Nullable Locale locale) {
    return "giftiff GIF reader";
  }

  @Override
  public IIOMetadataFormat getStreamMetadataFormat(String name) {
    return BorrowedFormats.describe(
        name, List.of(nativeStreamMetadataFormatName), super::getStreamMetadataFormat);
  }

  @Override
  public IIOMetadataFormat getImageMetadataFormat(String name) {
    return BorrowedFormats.describe(
        name, List.of(nativeImageMetadataFormatName), super::getImageMetadataFormat);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GifReaderProvider;
  }

  @Override
  public int hashCode() {
    return Providers.HASH_CODE;
  }
}

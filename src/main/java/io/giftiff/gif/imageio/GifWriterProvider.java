package io.giftiff.gif.imageio;

import io.giftiff.plugin.support.Providers;
import java.util.Locale;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadataFormat;
import javax.imageio.spi.ImageWriterSpi;
import javax.imageio.spi.ServiceRegistry;
import javax.imageio.stream.ImageOutputStream;
import org.jspecify.annotations.Nullable;

/** Offers the GIF writer to ImageIO, which finds this class by itself. */
public final class GifWriterProvider extends ImageWriterSpi {
  public GifWriterProvider() {
    vendorName = Providers.VENDOR;
    version = Providers.VERSION;
    names = GifNames.FORMATS;
    suffixes = GifNames.SUFFIXES;
    MIMETypes = GifNames.MIME_TYPES;
    pluginClassName = "io.giftiff.gif.imageio.GifImageWriter";
    outputTypes = new Class<?>[] {ImageOutputStream.class};
    readerSpiNames = new String[] {"io.giftiff.gif.imageio.GifReaderProvider"};
    supportsStandardStreamMetadataFormat = true;
    nativeStreamMetadataFormatName = GifNames.STREAM_TREE;
    nativeStreamMetadataFormatClassName = GifNames.STREAM_TREE_CLASS;
    supportsStandardImageMetadataFormat = true;
    nativeImageMetadataFormatName = GifNames.IMAGE_TREE;
    nativeImageMetadataFormatClassName = GifNames.IMAGE_TREE_CLASS;
  }

  @Override
  public boolean canEncodeImage(ImageTypeSpecifier type) {
    if (type == null) {
      throw new IllegalArgumentException("the type is null");
    }
    return type.getColorModel() != null;
  }

  @Override
  public ImageWriter createWriterInstance(@Nullable Object extension) {
    return GifImageWriter.create(this);
  }

  @Override
  public void onRegistration(ServiceRegistry registry, Class<?> category) {
    Providers.order(registry, ImageWriterSpi.class, this);
  }

  @Override
  public String getDescription(@Nullable Locale locale) {
    return "giftiff GIF writer";
  }

  @Override
  public IIOMetadataFormat getImageMetadataFormat(String name) {
    return new GifReaderProvider().getImageMetadataFormat(name);
  }

  @Override
  public IIOMetadataFormat getStreamMetadataFormat(String name) {
    return new GifReaderProvider().getStreamMetadataFormat(name);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GifWriterProvider;
  }

  @Override
  public int hashCode() {
    return Providers.HASH_CODE;
  }
}

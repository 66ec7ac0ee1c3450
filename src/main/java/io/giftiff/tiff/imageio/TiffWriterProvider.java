package io.giftiff.tiff.imageio;

import io.giftiff.plugin.support.Providers;
import java.util.Locale;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadataFormat;
import javax.imageio.spi.ImageWriterSpi;
import javax.imageio.spi.ServiceRegistry;
import javax.imageio.stream.ImageOutputStream;
import org.jspecify.annotations.Nullable;

/** Offers the TIFF writer to ImageIO, ahead of any other. */
public final class TiffWriterProvider extends ImageWriterSpi {
  public TiffWriterProvider() {
    vendorName = Providers.VENDOR;
    version = Providers.VERSION;
    names = TiffNames.FORMATS;
    suffixes = TiffNames.SUFFIXES;
    MIMETypes = TiffNames.MIME_TYPES;
    pluginClassName = "io.giftiff.tiff.imageio.TiffWriter";
    outputTypes = new Class<?>[] {ImageOutputStream.class};
    readerSpiNames = new String[] {"io.giftiff.tiff.imageio.TiffReaderProvider"};
    nativeStreamMetadataFormatName = StreamMetadata.FORMAT;
    supportsStandardImageMetadataFormat = true;
    nativeImageMetadataFormatName = ImageMetadata.FORMAT;
  }

  @Override
  public boolean canEncodeImage(@Nullable ImageTypeSpecifier type) {
    if (type == null) {
      throw new IllegalArgumentException("the type is null");
    }
    return true;
  }

  @Override
  public ImageWriter createWriterInstance(@Nullable Object extension) {
    return TiffWriter.create(this);
  }

  @Override
  public String getDescription(@Nullable Locale locale) {
    return "giftiff TIFF and BigTIFF writer";
  }

  @Override
  public void onRegistration(ServiceRegistry registry, Class<?> category) {
    Providers.order(registry, ImageWriterSpi.class, this);
  }

  @Override
  public String @Nullable [] getExtraStreamMetadataFormatNames() {
    return SunFormat.offered(SunFormat.STREAM);
  }

  @Override
  public String @Nullable [] getExtraImageMetadataFormatNames() {
    return SunFormat.offered(SunFormat.IMAGE);
  }

  @Override
  public IIOMetadataFormat getStreamMetadataFormat(String name) {
    return new TiffReaderProvider().getStreamMetadataFormat(name);
  }

  @Override
  public IIOMetadataFormat getImageMetadataFormat(String name) {
    return new TiffReaderProvider().getImageMetadataFormat(name);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return Providers.HASH_CODE;
  }
}

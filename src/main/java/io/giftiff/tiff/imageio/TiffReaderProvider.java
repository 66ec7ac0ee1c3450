package io.giftiff.tiff.imageio;

import io.giftiff.metadata.Flavor;
import io.giftiff.plugin.support.BorrowedFormats;
import io.giftiff.plugin.support.Providers;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadataFormat;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.spi.ServiceRegistry;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** Offers the TIFF reader to ImageIO, ahead of any other. */
public final class TiffReaderProvider extends ImageReaderSpi {
  public TiffReaderProvider() {
    vendorName = Providers.VENDOR;
    version = Providers.VERSION;
    names = TiffNames.FORMATS;
    suffixes = TiffNames.SUFFIXES;
    MIMETypes = TiffNames.MIME_TYPES;
    pluginClassName = "io.giftiff.tiff.imageio.TiffReader";
    inputTypes = new Class<?>[] {ImageInputStream.class};
    writerSpiNames = new String[] {"io.giftiff.tiff.imageio.TiffWriterProvider"};
    nativeStreamMetadataFormatName = StreamMetadata.FORMAT;
    supportsStandardImageMetadataFormat = true;
    nativeImageMetadataFormatName = ImageMetadata.FORMAT;
  }

  @Override
  public boolean canDecodeInput(Object source) throws IOException {
    return source instanceof ImageInputStream stream
        && Flavor.of(Providers.peek(stream, 4)) != null;
  }

  @Override
  public ImageReader createReaderInstance(@Nullable Object extension) {
    return TiffReader.create(this);
  }

  @Override
  public String getDescription(@Nullable Locale locale) {
    return "giftiff TIFF and BigTIFF reader";
  }

  @Override
  public void onRegistration(ServiceRegistry registry, Class<?> category) {
    Providers.order(registry, ImageReaderSpi.class, this);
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
    return BorrowedFormats.describe(
        name, List.of(StreamMetadata.FORMAT, SunFormat.STREAM), super::getStreamMetadataFormat);
  }

  @Override
  public IIOMetadataFormat getImageMetadataFormat(String name) {
    return BorrowedFormats.describe(
        name, List.of(ImageMetadata.FORMAT, SunFormat.IMAGE), super::getImageMetadataFormat);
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

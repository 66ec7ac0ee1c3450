package io.giftiff;

import io.giftiff.gif.GifReaderProvider;
import io.giftiff.gif.GifWriterProvider;
import io.giftiff.tiff.TiffReaderProvider;
import io.giftiff.tiff.TiffWriterProvider;
import java.util.List;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderWriterSpi;

/**
 * Registers the plugins by hand. ImageIO finds them by itself when the jar is on the class path or
 * module path at its start. It does not when they come later, or from a child class loader, as in
 * Spring Boot's jars and servlet containers, or when a shaded jar has lost its service files.
 */
public final class GifTiff {
  private GifTiff() {}

  /** Puts the GIF and TIFF plugins first in ImageIO. Calling it again does no harm. */
  public static synchronized void register() {
    IIORegistry registry = IIORegistry.getDefaultInstance();
    for (ImageReaderWriterSpi provider : providers()) {
      ImageReaderWriterSpi registered = registry.getServiceProviderByClass(provider.getClass());
      if (registered == null) {
        registry.registerServiceProvider(provider);
      } else {
        registered.onRegistration(registry, provider.getClass()); // a rival may have come since
      }
    }
  }

  /** Takes the plugins out of ImageIO, so that their class loader can be collected. */
  public static synchronized void unregister() {
    IIORegistry registry = IIORegistry.getDefaultInstance();
    for (ImageReaderWriterSpi provider : providers()) {
      ImageReaderWriterSpi registered = registry.getServiceProviderByClass(provider.getClass());
      if (registered != null) {
        registry.deregisterServiceProvider(registered);
      }
    }
  }

  private static List<ImageReaderWriterSpi> providers() {
    return List.of(
        new GifReaderProvider(),
        new GifWriterProvider(),
        new TiffReaderProvider(),
        new TiffWriterProvider());
  }
}

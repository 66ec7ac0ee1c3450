package io.giftiff;

import io.giftiff.gif.imageio.GifReaderProvider;
import io.giftiff.gif.imageio.GifWriterProvider;
import io.giftiff.tiff.imageio.TiffReaderProvider;
import io.giftiff.tiff.imageio.TiffWriterProvider;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.runtime.ObjectMethods;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderWriterSpi;

/**
 * Registers the plugins by hand. ImageIO finds them by itself when the jar is on the class path or
 * module path at its start. It does not when they come later, or from a child class loader, as in
 * Spring Boot's jars and servlet containers, or when a shaded jar has lost its service files.
 */
public final class GifTiff {
  private GifTiff() {}

  /**
   * Puts the GIF and TIFF plugins first in ImageIO, or last with {@code -Dgiftiff.order=last}.
   * Calling it again does no harm.
   */
  public static synchronized void register() {
    IIORegistry registry = IIORegistry.getDefaultInstance();
    for (ImageReaderWriterSpi provider : providers()) {
      ImageReaderWriterSpi registered = registry.getServiceProviderByClass(provider.getClass());
      if (registered == null) {
        registry.registerServiceProvider(provider);
      } else {
        registered.onRegistration(
            registry, provider.getClass()); // another plugin may have registered since
      }
    }
  }

  /**
   * Takes the plugins out of ImageIO, so that their class loader can be collected. Unless that is
   * the system class loader, its other providers go too: {@link
   * javax.imageio.ImageIO#scanForPlugins} also registers those of the optional libraries, and any
   * one of them would keep the loader alive.
   */
  public static synchronized void unregister() {
    IIORegistry registry = IIORegistry.getDefaultInstance();
    List<Object> registered = new ArrayList<>();
    for (Iterator<Class<?>> categories = registry.getCategories(); categories.hasNext(); ) {
      registry.getServiceProviders(categories.next(), false).forEachRemaining(registered::add);
    }
    ClassLoader loader = GifTiff.class.getClassLoader();
    boolean collectable = loader != null && !loader.equals(ClassLoader.getSystemClassLoader());
    List<ImageReaderWriterSpi> ours = providers();
    for (Object provider : registered) {
      if (ours.stream().anyMatch(own -> own.getClass().isInstance(provider))
          || collectable && Objects.equals(provider.getClass().getClassLoader(), loader)) {
        registry.deregisterServiceProvider(provider);
      }
    }
    evictRecordTypes();
  }

  /**
   * The JDK links every record's equals, hashCode and toString through shared method handles, which
   * remember the last types that they were adapted to. Java 17 holds those strongly, later versions
   * softly. Linking the three for a type of the JDK's own makes Java 17 forget ours.
   */
  private static void evictRecordTypes() {
    try {
      MethodHandle component = MethodHandles.identity(String.class);
      for (String method : List.of("equals", "hashCode", "toString")) {
        ObjectMethods.bootstrap(
            MethodHandles.lookup(), method, MethodHandle.class, String.class, "value", component);
      }
    } catch (Throwable e) {
      throw new IllegalStateException("could not link a record's methods", e);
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

package io.giftiff.jpeg;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.IIOException;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriter;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.spi.ImageWriterSpi;
import javax.imageio.spi.ServiceRegistry;

/** The JDK's own JPEG plugin, even if another is registered first: only it gives raw samples. */
public final class JdkJpeg {
  private static final Pattern DAMAGE =
      Pattern.compile("premature end|bad Huffman code|instead of RST", Pattern.CASE_INSENSITIVE);

  private JdkJpeg() {}

  public static ImageReader reader() throws IOException {
    return provider(ImageReaderSpi.class).createReaderInstance();
  }

  /** Whether the JPEG that begins with {@code start} is lossless, which few decoders read. */
  public static boolean isLossless(byte[] start) throws IOException {
    JpegHeader header = new JpegHeader();
    JpegParser.parseHeader(start, header);
    return header.process() == Segments.LOSSLESS;
  }

  /**
   * Whether one of the reader's warnings means that pixels are wrong. libjpeg fills in what it
   * cannot decode with gray, or goes on from a wrong place, and only warns.
   */
  public static boolean meansDamage(String warning) {
    return DAMAGE.matcher(warning).find();
  }

  public static ImageWriter writer() throws IOException {
    return provider(ImageWriterSpi.class).createWriterInstance();
  }

  /** Lets a provider that wraps the JDK's reader find it, in a registry that is not ImageIO's. */
  public static void introduce(ImageReaderSpi other) throws IOException {
    ServiceRegistry registry =
        new ServiceRegistry(List.<Class<?>>of(ImageReaderSpi.class).iterator());
    registry.registerServiceProvider(provider(ImageReaderSpi.class), ImageReaderSpi.class);
    registry.registerServiceProvider(other, ImageReaderSpi.class);
  }

  private static <T> T provider(Class<T> category) throws IIOException {
    Iterator<T> all =
        IIORegistry.getDefaultInstance()
            .getServiceProviders(
                category,
                provider ->
                    provider.getClass().getName().startsWith("com.sun.imageio.plugins.jpeg."),
                false);
    if (!all.hasNext()) {
      throw new IIOException("the JDK's JPEG plugin is not registered");
    }
    return all.next();
  }
}

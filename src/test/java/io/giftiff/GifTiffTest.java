package io.giftiff;

import static org.assertj.core.api.Assertions.assertThat;

import com.twelvemonkeys.imageio.plugins.tiff.BigTIFFImageReaderSpi;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import io.giftiff.plugin.support.Providers;
import io.giftiff.tiff.imageio.TiffReaderProvider;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.spi.ServiceRegistry;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.w3c.dom.Document;

/** Class loaders, module paths and shaded jars are tested by the consumer project in src/it. */
@Isolated("changes ImageIO's registry")
class GifTiffTest {
  private final IIORegistry registry = IIORegistry.getDefaultInstance();

  @AfterEach
  void restore() {
    GifTiff.register();
  }

  @Test
  void registeringTwicePutsEachPluginFirstOnce() {
    GifTiff.unregister();
    GifTiff.register();
    GifTiff.register();
    for (List<String> vendors : vendorsInOrder()) {
      assertThat(vendors).startsWith("giftiff").containsOnlyOnce("giftiff");
    }
  }

  @Test
  void unregisteringLeavesTheRestOfTheClassPathsPlugins() {
    GifTiff.unregister();
    GifTiff.unregister();
    for (List<String> vendors : vendorsInOrder()) {
      assertThat(vendors).isNotEmpty().doesNotContain("giftiff");
    }
    assertThat(registry.getServiceProviderByClass(TIFFImageReaderSpi.class)).isNotNull();
  }

  @Test
  void registeringAgainOvertakesARivalThatPutItselfFirst() {
    registry.setOrdering(
        ImageReaderSpi.class,
        registry.getServiceProviderByClass(TIFFImageReaderSpi.class),
        registry.getServiceProviderByClass(TiffReaderProvider.class));
    assertThat(readers("tiff")).first().isNotEqualTo("giftiff");
    GifTiff.register();
    assertThat(readers("tiff")).startsWith("giftiff");
  }

  @Test
  void aBigTiffPluginIsARivalToo() {
    ServiceRegistry own = new ServiceRegistry(List.<Class<?>>of(ImageReaderSpi.class).iterator());
    ImageReaderSpi rival = new BigTIFFImageReaderSpi();
    ImageReaderSpi ours = new TiffReaderProvider();
    own.registerServiceProvider(rival);
    own.registerServiceProvider(ours);
    assertThat(own.setOrdering(ImageReaderSpi.class, ours, rival)).as("a new ordering").isFalse();
  }

  @Test
  void theVersionIsThePoms() throws Exception {
    Document pom =
        DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new File("pom.xml"));
    assertThat(Providers.VERSION)
        .isEqualTo(XPathFactory.newInstance().newXPath().evaluate("/project/version", pom));
  }

  private static List<List<String>> vendorsInOrder() {
    return List.of(readers("gif"), writers("gif"), readers("tiff"), writers("tiff"));
  }

  private static List<String> readers(String format) {
    List<String> vendors = new ArrayList<>();
    ImageIO.getImageReadersByFormatName(format)
        .forEachRemaining(reader -> vendors.add(reader.getOriginatingProvider().getVendorName()));
    return vendors;
  }

  private static List<String> writers(String format) {
    List<String> vendors = new ArrayList<>();
    ImageIO.getImageWritersByFormatName(format)
        .forEachRemaining(writer -> vendors.add(writer.getOriginatingProvider().getVendorName()));
    return vendors;
  }
}

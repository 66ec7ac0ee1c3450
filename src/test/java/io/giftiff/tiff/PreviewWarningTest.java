package io.giftiff.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Tags;
import io.giftiff.testing.Plugins;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageReader;
import org.junit.jupiter.api.Test;

/** Whoever reads a camera's preview through ImageIO hears that it is not the picture itself. */
class PreviewWarningTest {
  private static final Field DNG =
      Field.ofBytes(Tags.DNG_VERSION, FieldType.BYTE, OnePage.bytes(1, 4, 0, 0));

  private final List<String> warnings = new ArrayList<>();

  @Test
  void eachWayOfReadingPixelsWarnsOnce() throws IOException {
    ImageReader reader = listened(new OnePage(1, 1).with(DNG));
    assertThat(reader.read(0).getRaster().getSample(0, 0, 0)).isEqualTo(7);
    reader.readRaster(0, null);
    reader.readAsRenderedImage(0, null);
    assertThat(warnings).filteredOn(warning -> warning.contains("preview of a raw")).hasSize(3);
  }

  @Test
  void aPageThatIsDecodedOnDemandWarnsToo() throws IOException {
    ImageReader reader = Plugins.OURS.reader("tiff", new OnePage(9000, 9000).with(DNG).sparse(1));
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    assertThat(reader.readAsRenderedImage(0, null)).isNotInstanceOf(BufferedImage.class);
    assertThat(warnings).filteredOn(warning -> warning.contains("preview")).hasSize(1);
  }

  @Test
  void anOrdinaryPageDoesNot() throws IOException {
    listened(new OnePage(1, 1)).read(0);
    assertThat(warnings).noneMatch(warning -> warning.contains("preview"));
  }

  private ImageReader listened(OnePage page) {
    ImageReader reader = Plugins.OURS.reader("tiff", page.strips(OnePage.bytes(7)));
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    return reader;
  }
}

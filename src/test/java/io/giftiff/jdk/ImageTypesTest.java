package io.giftiff.jdk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.giftiff.metadata.Tags;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import io.giftiff.tiff.OnePage;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageTypeSpecifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What other code makes of the images that our TIFF reader returns. */
class ImageTypesTest {
  private static final int SIDE = 16;

  @ParameterizedTest
  @CsvSource({"png, 1, 0", "png, 3, 0", "jpeg, 1, 3", "jpeg, 3, 3"})
  void signedBytesAreWrittenAsTheyShowAndKeepTheirSign(String format, int bands, int tolerance)
      throws IOException {
    byte[] samples = new byte[SIDE * SIDE * bands];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (byte) (i / bands - 128);
    }
    BufferedImage signed =
        Plugins.OURS.read(
            "tiff",
            new OnePage(SIDE, SIDE)
                .with(Tags.SAMPLES_PER_PIXEL, bands)
                .with(Tags.PHOTOMETRIC, bands == 1 ? 1 : 2)
                .with(Tags.SAMPLE_FORMAT, 2)
                .strips(samples));
    ByteArrayOutputStream file = new ByteArrayOutputStream();

    assertThat(ImageIO.write(signed, format, file)).isTrue();

    Raster written = Plugins.JDK.read(format, file.toByteArray()).getRaster();
    int[] kept = signed.getData().getPixels(0, 0, SIDE, SIDE, (int[]) null);
    for (int i = 0; i < SIDE * SIDE; i++) {
      assertThat(written.getSample(i % SIDE, i / SIDE, bands - 1)).isCloseTo(i, within(tolerance));
      assertThat(kept[i * bands]).isEqualTo(i - 128);
    }
  }

  /** Scrimage resamples the bytes of a standard type as straight colours, and draws any other. */
  @Test
  void associatedAlphaHasACustomTypeThatDrawsItsTrueColours() throws IOException {
    byte[] file =
        new OnePage(2, 1)
            .with(Tags.SAMPLES_PER_PIXEL, 4)
            .with(Tags.PHOTOMETRIC, 2)
            .with(Tags.EXTRA_SAMPLES, 1)
            .strips(OnePage.bytes(51, 17, 0, 51, 200, 10, 0, 100));

    BufferedImage image = Plugins.OURS.read("tiff", file);

    assertThat(image.getType()).isEqualTo(BufferedImage.TYPE_CUSTOM);
    assertThat(image.getRaster().getPixel(0, 0, (int[]) null)).containsExactly(51, 17, 0, 51);
    assertThat(Pictures.argb(image)).containsExactly(0x33ff5500, 0x64ff1a00);
    ImageReadParam param = new ImageReadParam();
    param.setDestinationType(
        ImageTypeSpecifier.createFromBufferedImageType(BufferedImage.TYPE_4BYTE_ABGR_PRE));
    assertThat(Plugins.OURS.reader("tiff", file).read(0, param).getRGB(0, 0)).isEqualTo(0x33ff5500);
  }
}

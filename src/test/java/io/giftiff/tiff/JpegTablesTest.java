package io.giftiff.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.metadata.Tags;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.plugins.tiff.TIFFDirectory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A JPEG page has its tables once, as TIFF Technical Note 2 describes. */
class JpegTablesTest {
  /** The start of an image, and then at once a baseline frame header. */
  private static final byte[] ABBREVIATED = OnePage.bytes(0xff, 0xd8, 0xff, 0xc0);

  @ParameterizedTest
  @CsvSource({
    "hills.png, 0.5, 16",
    "hills.png, 0.95, 16",
    "hills-gray.png, 0.5, 16",
    "hills.png, 0.5, 0"
  })
  void stripsShareTheTablesAndOtherPluginsDecodeThem(String name, float quality, int tile)
      throws IOException {
    BufferedImage image = ImageIO.read(Path.of("samples/tiff", name).toFile());
    TiffWriteParam param = new TiffWriteParam();
    param.setCompression("JPEG");
    param.setCompressionQuality(quality);
    if (tile > 0) {
      param.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
      param.setTiling(tile, tile, 0, 0);
    }

    byte[] file = Plugins.OURS.write("tiff", image, param);

    TIFFDirectory tags =
        TIFFDirectory.createFromMetadata(Plugins.JDK.reader("tiff", file).getImageMetadata(0));
    assertThat(tags.getTIFFField(Tags.JPEG_TABLES).getAsBytes())
        .startsWith(OnePage.bytes(0xff, 0xd8, 0xff, 0xdb))
        .endsWith(OnePage.bytes(0xff, 0xd9));
    for (long offset :
        tags.getTIFFField(tile > 0 ? Tags.TILE_OFFSETS : Tags.STRIP_OFFSETS).getAsLongs()) {
      assertThat(Arrays.copyOfRange(file, (int) offset, file.length)).startsWith(ABBREVIATED);
    }
    double[] wanted = Pictures.samples(image.getRaster());
    for (Plugins other : List.of(Plugins.JDK, Plugins.TWELVE_MONKEYS)) {
      double[] found = Pictures.samples(other.read("tiff", file).getRaster());
      assertThat(
              IntStream.range(0, wanted.length)
                  .mapToDouble(i -> Math.abs(wanted[i] - found[i]))
                  .average()
                  .orElseThrow())
          .as("%s", other)
          .isLessThan(8);
    }
  }
}

package io.giftiff.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.metadata.Tags;
import io.giftiff.testing.Converting;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** ImageIO, the document API and {@code convert} are three ways to the same decisions. */
class OneWriterTest {
  private static final List<Integer> DECIDED =
      List.of(Tags.COMPRESSION, Tags.PREDICTOR, Tags.ROWS_PER_STRIP, Tags.STRIP_BYTE_COUNTS);

  @TempDir Path folder;

  /** How the JDK finds a file to be stored. */
  private List<String> storage(String name) throws IOException {
    TIFFDirectory tags = new Converting(folder).tags(name, 0);
    return DECIDED.stream()
        .map(tags::getTIFFField)
        .map(field -> field == null ? "none" : valuesOf(field).toString())
        .toList();
  }

  private static List<Long> valuesOf(TIFFField field) {
    return IntStream.range(0, field.getCount()).mapToObj(field::getAsLong).toList();
  }

  @ParameterizedTest
  @CsvSource({"hills.png, 2", "hills-bilevel.png, 0"})
  void storeAnImageAlike(String sample, int predictor) throws IOException {
    Converting convert = new Converting(folder);
    BufferedImage image = ImageIO.read(Pictures.TIFFS.resolve(sample).toFile());
    convert.put("plugin.tif", Plugins.OURS.write("tiff", image, null));
    Documents.write(folder.resolve("document.tif"), out -> out.add(image));
    convert.quietly("plugin.tif converted.tif");

    assertThat(storage("plugin.tif"))
        .startsWith("[5]", predictor == 0 ? "none" : "[" + predictor + "]")
        .isEqualTo(storage("document.tif"))
        .isEqualTo(storage("converted.tif"));
  }
}

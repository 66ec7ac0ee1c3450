package io.giftiff.tiff.imageio;

import com.twelvemonkeys.imageio.util.ImageReaderAbstractTest;
import io.giftiff.testing.Pictures;
import io.giftiff.tiff.OnePage;
import java.awt.Dimension;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.spi.ImageReaderSpi;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

class TiffReaderContractTest extends ImageReaderAbstractTest<TiffReader> {
  private static Path withThumbnail;

  @BeforeAll
  static void writeAFileWithAThumbnail(@TempDir Path folder) throws IOException {
    withThumbnail = Files.write(folder.resolve("thumbnail.tif"), OnePage.withSubImage());
  }

  @Override
  protected ImageReaderSpi createProvider() {
    return new TiffReaderProvider();
  }

  @Override
  protected List<TestData> getTestData() {
    Dimension size = new Dimension(75, 50);
    return List.of(
        new TestData(Pictures.TIFFS.resolve("rgb-lzw-predictor.tif").toFile(), size),
        new TestData(Pictures.TIFFS.resolve("rgb-lzw-tiles-big-endian.tif").toFile(), size),
        new TestData(Pictures.TIFFS.resolve("lossy-jpeg.tif").toFile(), size),
        new TestData(Pictures.TIFFS.resolve("three-pages.tif").toFile(), size, size, size),
        new TestData(withThumbnail.toFile(), new Dimension(2, 1)));
  }

  @Override
  protected List<String> getFormatNames() {
    return List.of("tif", "TIF", "tiff", "TIFF");
  }

  @Override
  protected List<String> getSuffixes() {
    return List.of("tif", "tiff");
  }

  @Override
  protected List<String> getMIMETypes() {
    return List.of("image/tiff");
  }
}

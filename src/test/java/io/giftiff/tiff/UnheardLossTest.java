package io.giftiff.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.DataBuffer;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A loss goes to the system logger unless a listener hears it. */
class UnheardLossTest {
  private final Logger logger = Logger.getLogger("io.giftiff");
  private final List<String> logged = new ArrayList<>();
  private final List<String> heard = new ArrayList<>();
  private final Handler handler =
      new Handler() {
        @Override
        public void publish(LogRecord record) {
          logged.add(record.getLevel() + " " + record.getMessage());
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
      };

  @BeforeEach
  void watch() {
    logger.addHandler(handler);
  }

  @AfterEach
  void stopWatching() {
    logger.removeHandler(handler);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void inTheDocumentWriter(boolean listens) throws IOException {
    try (TiffDocument in = TiffDocument.open(Path.of("samples/tiff/gray-float-geotiff.tif"));
        TiffDocumentWriter out = TiffDocumentWriter.create(OutputStream.nullOutputStream())) {
      if (listens) {
        out.onWarning(heard::add);
      }
      out.add(Documents.raster(DataBuffer.TYPE_FLOAT, 1, 0.0), Documents.PLAIN, in.page(0).tags());
    }
    assertThat(listens ? heard : logged).singleElement().asString().contains("place on the map");
    assertThat(listens ? logged : heard).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void inImageIo(boolean listens) throws IOException {
    ImageReader reader = ImageIO.getImageReadersByFormatName("tiff").next();
    if (listens) {
      reader.addIIOReadWarningListener((source, warning) -> heard.add(warning));
    }
    try (ImageInputStream in =
        new FileImageInputStream(new File("samples/quirks/lzw-too-few-pixels.tif"))) {
      reader.setInput(in);
      reader.read(0);
    }
    assertThat(listens ? heard : logged).singleElement().asString().contains("page 1");
    assertThat(listens ? logged : heard).isEmpty();
  }

  @Test
  void aBrokenRuleThatLosesNothingIsNotLogged() throws IOException {
    assertThat(ImageIO.read(new File("samples/quirks/tags-unsorted.tif"))).isNotNull();
    assertThat(logged).isEmpty();
  }
}

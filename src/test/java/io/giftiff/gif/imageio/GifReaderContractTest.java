package io.giftiff.gif.imageio;

import com.twelvemonkeys.imageio.util.ImageReaderAbstractTest;
import java.awt.Dimension;
import java.io.File;
import java.util.Collections;
import java.util.List;
import javax.imageio.spi.ImageReaderSpi;

class GifReaderContractTest extends ImageReaderAbstractTest<GifImageReader> {
  @Override
  protected ImageReaderSpi createProvider() {
    return new GifReaderProvider();
  }

  @Override
  protected List<TestData> getTestData() {
    return List.of(
        new TestData(new File("samples/gif/sunset.gif"), new Dimension(160, 120)),
        new TestData(new File("samples/gif/sunset-interlaced.gif"), new Dimension(160, 120)),
        new TestData(new File("samples/gif/target.gif"), new Dimension(61, 43)),
        new TestData(
            new File("samples/gif/sprite.gif"),
            Collections.nCopies(4, new Dimension(48, 32)).toArray(Dimension[]::new)));
  }

  @Override
  protected List<String> getFormatNames() {
    return List.of("gif", "GIF");
  }

  @Override
  protected List<String> getSuffixes() {
    return List.of("gif");
  }

  @Override
  protected List<String> getMIMETypes() {
    return List.of("image/gif");
  }
}

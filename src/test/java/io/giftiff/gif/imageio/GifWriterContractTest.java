package io.giftiff.gif.imageio;

import com.twelvemonkeys.imageio.util.ImageWriterAbstractTest;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.spi.ImageWriterSpi;

class GifWriterContractTest extends ImageWriterAbstractTest<GifImageWriter> {
  @Override
  protected ImageWriterSpi createProvider() {
    return new GifWriterProvider();
  }

  @Override
  protected List<? extends RenderedImage> getTestData() {
    return IntStream.rangeClosed(1, 13).mapToObj(type -> new BufferedImage(60, 40, type)).toList();
  }
}

package io.giftiff.tiff.imageio;

import com.twelvemonkeys.imageio.util.ImageWriterAbstractTest;
import io.giftiff.testing.Pictures;
import java.awt.image.RenderedImage;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.spi.ImageWriterSpi;

class TiffWriterContractTest extends ImageWriterAbstractTest<TiffWriter> {
  @Override
  protected ImageWriterSpi createProvider() {
    return new TiffWriterProvider();
  }

  @Override
  protected List<? extends RenderedImage> getTestData() {
    return IntStream.rangeClosed(1, 13).mapToObj(type -> Pictures.noise(type, 300, 200)).toList();
  }
}

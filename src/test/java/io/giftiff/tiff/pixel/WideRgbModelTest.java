package io.giftiff.tiff.pixel;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The quick model must be the JDK's in all but speed. */
class WideRgbModelTest {
  @ParameterizedTest
  @ValueSource(ints = {Transparency.OPAQUE, Transparency.TRANSLUCENT})
  void showsEverySampleAsJavasModelDoes(int transparency) {
    ColorSpace srgb = ColorSpace.getInstance(ColorSpace.CS_sRGB);
    ColorModel ours = WideRgbModel.of(srgb, transparency);
    ColorModel javas =
        new ComponentColorModel(
            srgb, transparency != Transparency.OPAQUE, false, transparency, DataBuffer.TYPE_USHORT);
    assertThat(ours).isEqualTo(javas).hasSameHashCodeAs(javas);
    assertThat(javas).isEqualTo(ours);
    IntPredicate differs =
        sample -> {
          short[] pixel = {
            (short) sample, (short) ~sample, (short) (3 * sample), (short) (sample + 9)
          };
          return ours.getRGB(pixel) != javas.getRGB(pixel);
        };
    assertThat(IntStream.range(0, 1 << 16).filter(differs)).isEmpty();
  }
}

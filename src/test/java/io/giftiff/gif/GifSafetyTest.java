package io.giftiff.gif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.ReadParam;
import io.giftiff.testing.Plugins;
import java.awt.Rectangle;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadata;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GifSafetyTest {
  private static final String HUGE =
      "474946383961 ffff ffff 80 00 00 000000ffffff 2c 0000 0000 ffff ffff 00 02 024c01 00 3b";

  @Test
  void aTinyFileThatClaimsAHugeFrameIsRefused() {
    byte[] gif = Gifs.hex(HUGE);
    Limits limits = Limits.defaults().with(Limits.Kind.IMAGE_BYTES, 64 << 20);

    assertRefused(
        Limits.Kind.IMAGE_BYTES, () -> Plugins.OURS.reader("gif", gif).read(0, param(limits)));
    assertRefused(Limits.Kind.IMAGE_BYTES, () -> Gifs.animation(gif, param(limits)));
    assertRefused(
        Limits.Kind.IMAGE_BYTES, () -> new GifOptimizer().withLimits(limits).optimize(gif));
  }

  @Test
  void aRegionOfAHugeFrameCanBeRead() throws IOException {
    ImageReadParam param = new ImageReadParam();
    param.setSourceRegion(new Rectangle(2, 1));

    assertThat(Gifs.pixels(Plugins.OURS.reader("gif", Gifs.hex(HUGE)).read(0, param)))
        .containsExactly(0xffffffff, 0xff000000);
  }

  @ParameterizedTest
  @CsvSource({"PAGES, 7", "COMPOSITED_PIXELS, 49151", "METADATA_BYTES, 100"})
  void eachLimitHoldsForAnimations(Limits.Kind kind, long most) {
    Limits limits = Limits.defaults().with(kind, most);

    assertRefused(kind, () -> readAnimation(Gifs.sample("gif/bounce"), param(limits)));
    assertRefused(
        kind, () -> new GifOptimizer().withLimits(limits).optimize(Gifs.sample("gif/bounce")));
  }

  @Test
  void aReaderGoesOnOnceALimitIsRaised() throws IOException {
    ImageReader reader = Plugins.OURS.reader("gif", Gifs.sample("gif/bounce"));

    assertRefused(
        Limits.Kind.PAGES,
        () -> reader.read(5, param(Limits.defaults().with(Limits.Kind.PAGES, 3))));

    assertThat(Gifs.pixels(reader.read(5, new ReadParam())))
        .isEqualTo(Gifs.pixels(Plugins.JDK.reader("gif", Gifs.sample("gif/bounce")).read(5)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gif/bounce",
        "gif/sprite",
        "gif/target",
        "quirks/interlaced-5-rows",
        "quirks/code-size-9"
      })
  void damagedFilesGiveImagesOrIoExceptions(String name) throws IOException {
    byte[] sound = Gifs.sample(name);
    Random random = new Random(name.hashCode());
    ReadParam param = param(Limits.defaults().with(Limits.Kind.IMAGE_BYTES, 1 << 20));
    param.setSalvage(true);
    int refused = 0;
    int trials = Integer.getInteger("gif.mutations", 150);
    for (int trial = 0; trial < trials; trial++) {
      byte[] gif =
          Arrays.copyOf(sound, trial % 4 == 0 ? 1 + random.nextInt(sound.length) : sound.length);
      for (int edits = random.nextInt(4); edits > 0; edits--) {
        gif[random.nextInt(gif.length)] = (byte) random.nextInt(random.nextBoolean() ? 256 : 4);
      }
      refused +=
          refusals(
              () -> readStored(gif, param),
              () -> readAnimation(gif, param),
              () -> optimizeExactly(gif, param));
    }
    assertThat(refused).isStrictlyBetween(0, 3 * trials);
  }

  private static void readStored(byte[] gif, ReadParam param) throws IOException {
    ImageReader reader = Plugins.OURS.reader("gif", gif);
    for (int i = 0; i < reader.getNumImages(true); i++) {
      reader.read(i, param);
      for (IIOMetadata metadata : List.of(reader.getStreamMetadata(), reader.getImageMetadata(i))) {
        Arrays.stream(metadata.getMetadataFormatNames()).forEach(metadata::getAsTree);
      }
    }
  }

  private static List<Gifs.Shown> readAnimation(byte[] gif, ReadParam param) throws IOException {
    return Gifs.joined(Gifs.read(gif, param));
  }

  private static void optimizeExactly(byte[] gif, ReadParam param) throws IOException {
    byte[] optimized = new GifOptimizer().withLimits(param.getLimits()).optimize(gif);
    assertThat(readAnimation(optimized, param)).isEqualTo(readAnimation(gif, param));
  }

  private interface Use {
    void run() throws IOException;
  }

  private static int refusals(Use... uses) throws IOException {
    int refused = 0;
    for (Use use : uses) {
      try {
        use.run();
      } catch (FormatException | LimitException e) {
        refused++;
      }
    }
    return refused;
  }

  private static ReadParam param(Limits limits) {
    ReadParam param = new ReadParam();
    param.setLimits(limits);
    return param;
  }

  private static void assertRefused(Limits.Kind kind, Use use) {
    assertThatThrownBy(use::run)
        .isInstanceOf(LimitException.class)
        .hasMessageContaining(kind.property());
  }
}

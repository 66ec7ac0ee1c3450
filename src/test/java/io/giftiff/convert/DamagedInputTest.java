package io.giftiff.convert;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.format.FolderWalk;
import io.giftiff.info.FileInfo;
import io.giftiff.io.RandomInput;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.Parallelism;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import io.giftiff.testing.RandomOptions;
import io.giftiff.tiff.OnePage;
import io.giftiff.verify.Verifier;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Damaged files of every format, through all that the commands do with one. */
class DamagedInputTest {
  private static final int MUTATIONS = Integer.getInteger("mutations", 600);

  private static final Limits LIMITS = Limits.defaults().with(Limits.Kind.IMAGE_BYTES, 2 << 20);

  @Test
  void failsOnlyWithAnIoException() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (String folder : List.of("samples/tiff", "samples/gif")) {
      for (Path file : FolderWalk.series(Path.of(folder))) {
        seeds.add(Files.readAllBytes(file));
      }
    }
    seeds.add(OnePage.withSubImage());
    seeds.add(
        Plugins.JDK.write("jpeg", Pictures.noise(BufferedImage.TYPE_3BYTE_BGR, 20, 20), null));
    seeds.add(
        Plugins.JDK.write("bmp", Pictures.noise(BufferedImage.TYPE_BYTE_BINARY, 20, 20), null));
    Random random = new Random(1);
    int undescribed = 0;
    int refused = 0;
    for (int i = 0; i < MUTATIONS; i++) {
      byte[] file = mutate(seeds.get(i % seeds.size()), random);
      new Verifier(LIMITS, Parallelism.none()).verify(new ByteArrayInputStream(file));
      try (RandomInput input = RandomInput.of(file)) {
        FileInfo.of(input, LIMITS);
      } catch (IOException clean) {
        undescribed++;
      }
      try {
        convert(file, random);
      } catch (IOException clean) {
        refused++;
      }
    }
    assertThat(undescribed).isPositive();
    assertThat(refused).isBetween(1, MUTATIONS - 1);
  }

  /** Headers and directories lie at a file's two ends, so that is where bytes change. */
  private static byte[] mutate(byte[] seed, Random random) {
    byte[] file = seed.clone();
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      int distance = random.nextInt(Math.min(file.length, 300));
      file[random.nextBoolean() ? distance : file.length - 1 - distance] =
          (byte) random.nextInt(random.nextBoolean() ? 9 : 256);
    }
    return file;
  }

  private static void convert(byte[] file, Random random) throws IOException {
    Format format = Format.values()[random.nextInt(Format.values().length)];
    new Converter(RandomOptions.pick(random).limits(LIMITS).pages("1"))
        .convert(new ByteArrayInputStream(file), OutputStream.nullOutputStream(), format);
  }
}

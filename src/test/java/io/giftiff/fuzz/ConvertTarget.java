package io.giftiff.fuzz;

import io.giftiff.convert.ConvertOptions;
import io.giftiff.convert.Converter;
import io.giftiff.convert.Format;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.Parallelism;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import io.giftiff.tiff.TiffWriteParam;
import io.giftiff.verify.Verifier;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Whole conversions from and to every format, and verify. The input's bytes choose the options. */
final class ConvertTarget implements Target {
  private final Limits limits;

  ConvertTarget(Limits limits) {
    this.limits = limits;
  }

  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new TiffTarget(limits).seeds();
    seeds.addAll(SampleFiles.endingIn(".gif"));
    seeds.addAll(SampleFiles.endingIn(".png"));
    seeds.addAll(List.of(TiffSeeds.jpeg(false), TiffSeeds.jpeg(true)));
    for (int type : new int[] {BufferedImage.TYPE_BYTE_BINARY, BufferedImage.TYPE_3BYTE_BGR}) {
      seeds.add(Plugins.JDK.write("bmp", Pictures.noise(type, 9, 9), null));
    }
    for (int type : new int[] {BufferedImage.TYPE_BYTE_INDEXED, BufferedImage.TYPE_4BYTE_ABGR}) {
      seeds.add(Plugins.JDK.write("png", Pictures.noise(type, 9, 9), null));
    }
    return seeds;
  }

  @Override
  public void run(byte[] input) {
    new Verifier(limits, Parallelism.none())
        .withProfile(Verifier.Profile.BASELINE)
        .verify(new ByteArrayInputStream(input));
    Random random = new Random(Arrays.hashCode(input));
    for (Format format : List.of(Format.TIFF, pick(random, Format.values()))) {
      Converter converter = new Converter(options(random).limits(limits).pages("1"));
      Step.attempt(
          () ->
              converter.convert(
                  new ByteArrayInputStream(input), OutputStream.nullOutputStream(), format));
    }
  }

  /** Some of the options, at random. */
  static ConvertOptions options(Random random) {
    ConvertOptions options = ConvertOptions.defaults().salvage(random.nextBoolean());
    if (random.nextInt(3) == 0) {
      options.resize(1 + random.nextInt(40), 1 + random.nextInt(40));
    }
    if (random.nextBoolean()) {
      options.compression(pick(random, ConvertOptions.Compression.values()));
    }
    if (random.nextInt(3) == 0) {
      options.predictor(pick(random, TiffWriteParam.Predictor.values()));
    }
    return options;
  }

  private static <T> T pick(Random random, T[] values) {
    return values[random.nextInt(values.length)];
  }
}

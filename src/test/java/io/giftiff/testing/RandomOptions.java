package io.giftiff.testing;

import io.giftiff.convert.ConvertOptions;
import io.giftiff.tiff.TiffCompression;
import io.giftiff.tiff.TiffWriteParam;
import java.time.Duration;
import java.util.List;
import java.util.Random;

/** Conversions that take every path, for tests on damaged input. */
public final class RandomOptions {
  private RandomOptions() {}

  /** A few of the options. */
  public static ConvertOptions pick(Random random) {
    ConvertOptions options = ConvertOptions.defaults().salvage(random.nextBoolean());
    if (random.nextBoolean()) {
      options.compression(oneOf(random, ConvertOptions.Compression.values()));
    }
    List<Runnable> others =
        List.of(
            () -> editTime(options, random),
            () -> options.resize(1 + random.nextInt(40), 1 + random.nextInt(40)),
            () ->
                options
                    .resizeBy(0.1 + 1.5 * random.nextDouble())
                    .filter(oneOf(random, ConvertOptions.Filter.values())),
            () -> options.predictor(oneOf(random, TiffWriteParam.Predictor.values())),
            () ->
                options.crop(
                    random.nextInt(4),
                    random.nextInt(4),
                    1 + random.nextInt(30),
                    1 + random.nextInt(30)),
            () -> options.rotate(90 * random.nextInt(4)),
            () -> options.background(random.nextInt()),
            () -> options.stretch(true),
            options::autoThreshold,
            options::otsuThreshold,
            () ->
                options
                    .resize(1 + random.nextInt(40), 1 + random.nextInt(40))
                    .fit(oneOf(random, ConvertOptions.Fit.values())),
            () -> options.flip(oneOf(random, ConvertOptions.Flip.values())),
            () -> options.bands(random.ints(1 + random.nextInt(4), 1, 4).toArray()),
            () -> options.stretch(true).clip(2),
            () -> options.gray(true),
            () -> options.srgb(true),
            () -> options.depth(8),
            () -> options.tag("Artist", "Ann").removeTag("GPS"),
            () ->
                options.compression(
                    List.of(TiffCompression.G4, TiffCompression.JPEG, TiffCompression.LZW)),
            () -> options.pdfa(true).quality(50),
            () -> options.paper("a5"),
            () -> options.dpi(300),
            () -> options.stripMetadata(true),
            () -> options.tile(16, 16).pyramid(random.nextBoolean()),
            () -> options.strips(true),
            () -> options.speed(4),
            () -> options.lossy(30));
    for (int count = random.nextInt(4); count > 0; count--) {
      others.get(random.nextInt(others.size())).run();
    }
    return options;
  }

  private static void editTime(ConvertOptions options, Random random) {
    options
        .reverse(random.nextBoolean())
        .bounce(random.nextBoolean())
        .fullFrames(random.nextBoolean());
    if (random.nextBoolean()) {
      options.fps(1 + random.nextInt(60)).endDelay(Duration.ofMillis(random.nextInt(99)));
    }
    if (random.nextBoolean()) {
      options.trim(
          Duration.ofMillis(random.nextInt(50)), Duration.ofMillis(random.nextInt(50, 500)));
    }
  }

  /** One of some values. */
  public static <T> T oneOf(Random random, T[] values) {
    return values[random.nextInt(values.length)];
  }
}

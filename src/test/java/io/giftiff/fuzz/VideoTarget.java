package io.giftiff.fuzz;

import io.giftiff.convert.Converter;
import io.giftiff.convert.Format;
import io.giftiff.convert.Input;
import io.giftiff.plugin.Limits;
import io.giftiff.testing.RandomOptions;
import io.giftiff.testing.Videos;
import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** YUV4MPEG2 from bytes and from a stream. The input's bytes choose the options. */
final class VideoTarget implements Target {
  private final Limits limits;

  VideoTarget(Limits limits) {
    this.limits = limits;
  }

  @Override
  public List<byte[]> seeds() {
    Random random = new Random(1);
    List<byte[]> seeds = new ArrayList<>();
    BiConsumer<String, Integer> add =
        (parameters, bytes) ->
            seeds.add(
                Videos.stream(
                    "W5 H3 " + parameters,
                    Stream.generate(() -> random.ints(bytes).toArray())
                        .limit(4)
                        .toArray(int[][]::new)));
    add.accept("F25:1 Ip A1:1 C420jpeg XYSCSS=420JPEG", 27);
    add.accept("F30000:1001 It A4:3 C420mpeg2 XCOLORRANGE=LIMITED", 27);
    add.accept("F120:1 C420paldv XCOLORMATRIX=BT709 XLENGTH=4 XSKIPPED=1", 27);
    add.accept("F1:2 C411 XCOLORRANGE=FULL", 27);
    add.accept("F0:0 C422p10", 66);
    add.accept("F50:1 C440 Ib", 35);
    add.accept("F10:1 C444alpha XCOLORMATRIX=GBR", 60);
    add.accept("F10:1 Cmono16", 30);
    return seeds;
  }

  @Override
  public void run(byte[] input) {
    Random random = new Random(Arrays.hashCode(input));
    for (Input source :
        List.of(Input.of(input), Input.of("stream", new ByteArrayInputStream(input)))) {
      Converter converter =
          new Converter(RandomOptions.pick(random).limits(limits), (name, warning) -> {});
      Format format = RandomOptions.oneOf(random, Format.values());
      Step.attempt(
          () -> converter.convert(List.of(source), OutputStream.nullOutputStream(), format));
    }
  }
}

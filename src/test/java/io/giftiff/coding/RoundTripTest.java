package io.giftiff.coding;

import static io.giftiff.coding.Streams.decode;
import static io.giftiff.coding.Streams.encode;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoundTripTest {
  private static final byte[] TWO_BLOCKS = Streams.prose(ContainerCodec.BLOCK + 50_001, 1);

  static Stream<String> names() {
    return Codecs.all().stream().map(StreamCodec::name);
  }

  @Provide
  Arbitrary<byte[]> inputs() {
    Arbitrary<Integer> lengths = Arbitraries.integers().between(0, 12_000);
    return Arbitraries.oneOf(
        Arbitraries.bytes().array(byte[].class).ofMaxSize(4),
        lengths.map(byte[]::new),
        lengths.map(length -> Streams.noise(length, length)),
        lengths.map(length -> Streams.prose(length, length)));
  }

  @Property(seed = "1", tries = 60)
  void everyCodecGivesBackItsInput(@ForAll("inputs") byte[] plain) throws IOException {
    for (StreamCodec codec : Codecs.all()) {
      assertRoundTrip(codec, plain);
    }
  }

  @Property(seed = "2", tries = 80, edgeCases = EdgeCasesMode.NONE)
  void decodersTakeTheirSettingsFromTheStream(
      @ForAll("inputs") byte[] plain,
      @ForAll @IntRange(min = 1, max = 1 << 20) int window,
      @ForAll @IntRange(min = 2, max = 1 << 16) int size,
      @ForAll @IntRange(min = 9, max = 16) int bits)
      throws IOException {
    assertRoundTrip(Codecs.lz77(new Lz77(window, size)), plain);
    assertRoundTrip(Codecs.lz78(new Lz78(size)), plain);
    assertRoundTrip(Codecs.unixCompress(bits), plain);
  }

  @ParameterizedTest
  @MethodSource("names")
  void takesNothingOneByteAndExactlyOneBlock(String name) throws IOException {
    for (int length : new int[] {0, 1, ContainerCodec.BLOCK}) {
      assertRoundTrip(Streams.codec(name), new byte[length]);
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void howCallsAreSplitChangesNothing(String name) throws IOException {
    StreamCodec codec = Streams.codec(name);
    ByteArrayOutputStream coded = new ByteArrayOutputStream();
    try (OutputStream encoder = codec.encoder(coded)) {
      encoder.write(TWO_BLOCKS[0]);
      for (int at = 1; at < TWO_BLOCKS.length; at += 7777) {
        encoder.write(TWO_BLOCKS, at, Math.min(7777, TWO_BLOCKS.length - at));
        encoder.flush();
      }
    }
    assertThat(Arrays.mismatch(coded.toByteArray(), encode(codec, TWO_BLOCKS))).isEqualTo(-1);
    InputStream trickle =
        new ByteArrayInputStream(coded.toByteArray()) {
          @Override
          public synchronized int read(byte[] bytes, int offset, int length) {
            return super.read(bytes, offset, Math.min(length, 5));
          }
        };
    try (InputStream decoder = codec.decoder(trickle)) {
      assertThat(Arrays.mismatch(decoder.readAllBytes(), TWO_BLOCKS)).isEqualTo(-1);
    }
  }

  /** Fibonacci counts make the deepest tree that a block can have. */
  @ParameterizedTest
  @ValueSource(strings = {"huffman", "shannon-fano"})
  void longCodewordsAreNotShortened(String name) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    int[] counts = {1, 1};
    for (int symbol = 0; symbol < 28; symbol++) {
      byte[] run = new byte[counts[0]];
      Arrays.fill(run, (byte) symbol);
      text.write(run);
      counts = new int[] {counts[1], counts[0] + counts[1]};
    }
    byte[] plain = text.toByteArray();
    Distribution<Integer> source = Distribution.counting(plain);
    double ideal = CodeTree.huffman(source).code().expectedLength(source) * plain.length / 8;
    assertThat((double) encode(Streams.codec(name), plain).length).isBetween(ideal, ideal + 60);
    assertRoundTrip(Streams.codec(name), plain);
  }

  private static void assertRoundTrip(StreamCodec codec, byte[] plain) throws IOException {
    byte[] decoded = decode(Streams.codec(codec.name()), encode(codec, plain));
    assertThat(Arrays.mismatch(decoded, plain)).as(codec.name()).isEqualTo(-1);
  }
}

package io.giftiff.lzw;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.lzw.LzwDialect.BitOrder;
import io.giftiff.lzw.LzwDialect.FullTable;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class LzwPropertiesTest {
  @Provide
  Arbitrary<LzwDialect> dialects() {
    List<LzwDialect> all =
        new ArrayList<>(
            List.of(
                LzwDialect.TIFF,
                LzwDialect.PDF_LATE,
                LzwDialect.WELCH,
                LzwDialect.WELCH.withFullTable(FullTable.KEEP),
                LzwDialect.TIFF.withFullTable(FullTable.KEEP),
                LzwDialect.gif(3).withFullTable(FullTable.KEEP),
                LzwDialect.of(BitOrder.MSB_FIRST, 27, 5, 7)
                    .withControlCodes(LzwDialect.NONE, 0)
                    .withFullTable(FullTable.RESTART),
                LzwDialect.of(BitOrder.MSB_FIRST, 256, 16, 16).withTableSize(5000),
                LzwDialect.unixCompress(12, false)));
    IntStream.rangeClosed(1, 11).mapToObj(LzwDialect::gif).forEach(all::add);
    IntStream.rangeClosed(9, 16)
        .mapToObj(bits -> LzwDialect.unixCompress(bits, true).withRatioWatch(false))
        .forEach(all::add);
    return Arbitraries.of(all);
  }

  @Property(tries = 300, seed = "1")
  void encodesAsTheTextbookDoesHoweverTheInputIsSplit(
      @ForAll("dialects") LzwDialect dialect, @ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] input = input(dialect, random);
    assertThat(encodeInPieces(dialect, input, random))
        .isEqualTo(TextbookLzw.encode(dialect, input));
  }

  @Property(tries = 300, seed = "2")
  void decodesTheTextbooksCodesHoweverTheOutputIsSplit(
      @ForAll("dialects") LzwDialect dialect, @ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] input = input(dialect, random);
    byte[] encoded = TextbookLzw.encode(dialect, input);
    ByteArrayOutputStream decoded = new ByteArrayOutputStream();
    try (LzwDecoder decoder =
        random.nextBoolean()
            ? new LzwDecoder(dialect, encoded, 0, encoded.length)
            : new LzwDecoder(dialect, trickle(encoded, random))) {
      while (decoded.size() < input.length) {
        int length =
            Math.min(1 + random.nextInt(1 << random.nextInt(18)), input.length - decoded.size());
        byte[] fenced = new byte[length + 64];
        assertThat(decoder.read(fenced, 32, length)).isEqualTo(length);
        assertThat(Arrays.copyOf(fenced, 32)).isEqualTo(new byte[32]);
        assertThat(Arrays.copyOfRange(fenced, 32 + length, 64 + length)).isEqualTo(new byte[32]);
        decoded.write(fenced, 32, length);
      }
      if (dialect.stopCode() != LzwDialect.NONE) {
        assertThat(decoder.read(new byte[1], 0, 1)).isZero();
        assertThat(decoder.ending()).isEqualTo(LzwDecoder.Ending.STOP_CODE);
        assertThat(decoder.bytesConsumed()).isEqualTo(encoded.length);
      }
    }
    assertThat(decoded.toByteArray()).isEqualTo(input);
  }

  /** Long strings among many short ones are copied late, and some of them from each other. */
  @Property(tries = 40, seed = "6")
  void longStringsAmongNoiseAreWholeWhereverAReadEnds(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] input = new byte[20_000];
    random.nextBytes(input);
    for (int at = 0; at < input.length - 300; at += 300 + random.nextInt(200)) {
      Arrays.fill(input, at, at + random.nextInt(300), (byte) random.nextInt(2));
    }
    byte[] encoded = TextbookLzw.encode(LzwDialect.TIFF, input);
    for (int cut = 0; cut < input.length; cut += 1 + random.nextInt(100)) {
      byte[] first = new byte[cut];
      byte[] rest = new byte[input.length];
      try (LzwDecoder decoder = new LzwDecoder(LzwDialect.TIFF, encoded, 0, encoded.length)) {
        assertThat(decoder.read(first, 0, cut)).isEqualTo(cut);
        assertThat(decoder.read(rest, cut, input.length - cut)).isEqualTo(input.length - cut);
      }
      System.arraycopy(first, 0, rest, 0, cut);
      assertThat(Arrays.mismatch(rest, input)).as("cut at %d", cut).isEqualTo(-1);
    }
  }

  /** Every length of noise puts the stop code once on each side of each width change and clear. */
  @Property(tries = 1)
  void stopsAtEveryPlaceInARun() throws IOException {
    byte[] noise = new byte[4300];
    new Random(3).nextBytes(noise);
    for (LzwDialect dialect : List.of(LzwDialect.TIFF, LzwDialect.gif(8))) {
      for (int length = 0; length < noise.length; length++) {
        byte[] input = Arrays.copyOf(noise, length);
        assertThat(decode(dialect, encodeInPieces(dialect, input, new Random(length))))
            .isEqualTo(input);
      }
    }
  }

  @Property(tries = 100, seed = "4")
  void watchingTheRatioKeepsTheDataAndIgnoresSplits(
      @ForAll("dialects") LzwDialect plain, @ForAll long seed) throws IOException {
    LzwDialect dialect = plain.withRatioWatch(plain.clearCode() != LzwDialect.NONE);
    Random random = new Random(seed);
    byte[] input = input(dialect, random);
    byte[] encoded = encodeInPieces(dialect, input, random);
    assertThat(encodeInPieces(dialect, input, random)).isEqualTo(encoded);
    assertThat(Arrays.copyOf(decode(dialect, encoded), input.length)).isEqualTo(input);
  }

  @Property(tries = 500, seed = "5")
  void damageEndsTheStreamAndThrowsNothing(
      @ForAll("dialects") LzwDialect dialect, @ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] encoded = encodeInPieces(dialect, input(dialect, random), random);
    for (int i = 0; i < 3 && encoded.length > 0; i++) {
      encoded[random.nextInt(encoded.length)] ^= 1 << random.nextInt(8);
    }
    try (LzwDecoder decoder = new LzwDecoder(dialect, encoded, 0, encoded.length)) {
      byte[] out = new byte[5000];
      int count;
      do {
        count = decoder.read(out, 0, out.length);
      } while (count == out.length);
      assertThat(decoder.ending()).isNotEqualTo(LzwDecoder.Ending.NOT_YET);
    }
  }

  /**
   * Stretches of noise fill tables; runs and short cycles bring long strings and undefined codes.
   */
  private static byte[] input(LzwDialect dialect, Random random) {
    int[] literals = IntStream.range(0, 256).filter(dialect::isLiteral).toArray();
    byte[] bytes = new byte[random.nextInt(1 << random.nextInt(19))];
    for (int at = 0; at < bytes.length; ) {
      int end = Math.min(bytes.length, at + 1 + random.nextInt(1 << random.nextInt(16)));
      int period = random.nextInt(3) == 0 ? 1 + random.nextInt(4) : Integer.MAX_VALUE;
      int symbols = 1 + random.nextInt(Math.min(literals.length, 2 << random.nextInt(9)));
      for (int start = at; at < end; at++) {
        bytes[at] =
            at - start >= period ? bytes[at - period] : (byte) literals[random.nextInt(symbols)];
      }
    }
    return bytes;
  }

  private static byte[] encodeInPieces(LzwDialect dialect, byte[] input, Random random)
      throws IOException {
    ByteArrayOutputStream encoded = new ByteArrayOutputStream();
    try (OutputStream out = new LzwOutputStream(dialect, encoded)) {
      for (int at = 0; at < input.length; ) {
        int length = Math.min(random.nextInt(1 << random.nextInt(18)), input.length - at);
        out.write(Arrays.copyOfRange(input, at, at + length));
        at += length;
      }
    }
    return encoded.toByteArray();
  }

  private static byte[] decode(LzwDialect dialect, byte[] encoded) throws IOException {
    try (InputStream in = new LzwInputStream(dialect, new ByteArrayInputStream(encoded))) {
      return in.readAllBytes();
    }
  }

  private static InputStream trickle(byte[] bytes, Random random) {
    return new ByteArrayInputStream(bytes) {
      @Override
      public synchronized int read(byte[] into, int offset, int length) {
        return super.read(
            into, offset, Math.min(length, 1 + random.nextInt(1 << random.nextInt(16))));
      }
    };
  }
}

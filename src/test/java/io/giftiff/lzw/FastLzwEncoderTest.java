package io.giftiff.lzw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.giftiff.testing.Textures;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FastLzwEncoderTest {
  private static final List<LzwDialect> DIALECTS =
      List.of(
          LzwDialect.TIFF,
          LzwDialect.PDF_LATE,
          LzwDialect.TIFF.withTableSize(300),
          LzwDialect.gif(2),
          LzwDialect.gif(5),
          LzwDialect.gif(8));

  @ParameterizedTest
  @EnumSource
  void everyLengthDecodesToItsInput(Textures texture) throws IOException {
    Random random = new Random(texture.ordinal());
    for (int trial = 0; trial < 72; trial++) {
      LzwDialect dialect = DIALECTS.get(trial % DIALECTS.size());
      int length = trial < 24 ? trial / DIALECTS.size() : random.nextInt(2 << random.nextInt(20));
      byte[] input = texture.bytes(length, dialect.clearCode(), trial);
      assertThat(Arrays.mismatch(decode(dialect, encode(dialect, input)), input))
          .as("%d bytes in %s", length, dialect)
          .isEqualTo(-1);
    }
  }

  /** Pieces are prepared last first, so that they get other tables from the pool. */
  @ParameterizedTest
  @EnumSource
  void preparedPiecesGiveTheSameBytes(Textures texture) throws IOException {
    boolean isFlat = texture == Textures.FLAT || texture == Textures.PANELS;
    for (LzwDialect dialect : DIALECTS) {
      byte[] input = texture.bytes(isFlat ? 4_500_000 : 900_000, dialect.clearCode(), 1);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      FastLzwEncoder encoder = new FastLzwEncoder(dialect, out);
      List<LzwPiece> pieces = encoder.cut(input, 0, input.length);
      assertThat(pieces).hasSizeGreaterThan(1);
      for (int i = pieces.size() - 1; i >= 0; i--) {
        pieces.get(i).prepare();
      }
      for (LzwPiece piece : pieces) {
        encoder.write(piece);
      }
      encoder.finish();
      assertThat(Arrays.mismatch(out.toByteArray(), encode(dialect, input))).isEqualTo(-1);
    }
  }

  @ParameterizedTest
  @EnumSource
  void isNearlyAsShortAsTheLongestMatch(Textures texture) throws IOException {
    byte[] input = texture.bytes(1_000_000, 256, 2);
    ByteArrayOutputStream longest = new ByteArrayOutputStream();
    LzwEncoder.encode(LzwDialect.TIFF, input, 0, input.length, longest);
    assertThat((double) encode(LzwDialect.TIFF, input).length / longest.size()).isLessThan(1.03);
  }

  @ParameterizedTest
  @EnumSource
  void refusesAByteThatIsNoLiteral(Textures texture) {
    byte[] input = texture.bytes(100_000, 16, 3);
    input[77_777] = 16;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> encode(LzwDialect.gif(4), input))
        .withMessageContaining("byte 16");
  }

  @Test
  void refusesADialectWhoseStreamsCannotBeJoined() {
    for (LzwDialect dialect :
        List.of(
            LzwDialect.WELCH,
            LzwDialect.unixCompress(12, true),
            LzwDialect.TIFF.withRatioWatch(true))) {
      assertThatIllegalArgumentException().isThrownBy(() -> encode(dialect, new byte[1]));
    }
  }

  /** The input lies in the middle of its array. */
  private static byte[] encode(LzwDialect dialect, byte[] input) throws IOException {
    byte[] fenced = new byte[input.length + 8];
    Arrays.fill(fenced, (byte) -1);
    System.arraycopy(input, 0, fenced, 5, input.length);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    FastLzwEncoder.encode(dialect, fenced, 5, input.length, out);
    return out.toByteArray();
  }

  private static byte[] decode(LzwDialect dialect, byte[] codes) throws IOException {
    try (InputStream in = new LzwInputStream(dialect, new ByteArrayInputStream(codes))) {
      return in.readAllBytes();
    }
  }
}

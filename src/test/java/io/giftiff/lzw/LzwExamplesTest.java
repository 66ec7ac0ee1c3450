package io.giftiff.lzw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.giftiff.coding.LzwStep;
import io.giftiff.lzw.LzwDialect.BitOrder;
import io.giftiff.lzw.LzwDialect.FullTable;
import io.giftiff.lzw.codes.CodeFormat;
import io.giftiff.lzw.codes.LzwCodeReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LzwExamplesTest {
  @ParameterizedTest
  @CsvSource({
    "abcabcabcabcabcabcabcabcabcabcabcabc, 97 98 99 256 258 257 259 262 261 264 260 266 263 99",
    "abbbabbba, 97 98 257 256 258",
    "abababa, 97 98 256 258",
    "aabbabaa, 97 97 98 98 257 256"
  })
  void givesTheTextbookCodes(String text, String expected) throws IOException {
    byte[] input = text.getBytes(StandardCharsets.US_ASCII);
    byte[] encoded = encode(LzwDialect.WELCH, input);
    assertThat(codes(LzwDialect.WELCH, encoded)).isEqualTo(expected);
    assertThat(decode(LzwDialect.WELCH, encoded)).isEqualTo(input);
  }

  @Test
  void takesNinetySixBitsForToBeOrNotToBe() throws IOException {
    LzwDialect letters =
        LzwDialect.of(BitOrder.MSB_FIRST, 27, 5, 12).withControlCodes(LzwDialect.NONE, 0);
    byte[] input = "TOBEORNOTTOBEORTOBEORNOT".getBytes(StandardCharsets.US_ASCII);
    for (int i = 0; i < input.length; i++) {
      input[i] -= 'A' - 1;
    }
    byte[] encoded = encode(letters, input);
    assertThat(codes(letters, encoded))
        .isEqualTo("20 15 2 5 15 18 14 15 20 27 29 31 36 30 32 34 0");
    assertThat(encoded).hasSize(96 / 8);
    assertThat(List.of(letters.widthAt(5), letters.widthAt(6))).containsExactly(5, 6);
    assertThat(decode(letters, encoded)).isEqualTo(input);
  }

  /** Holds the table and the bytes in the package's documentation to the engine. */
  @Test
  void givesTheWorkedExample() throws IOException {
    LzwDialect dialect = LzwDialect.gif(2).withTableSize(12);
    String text = "abababaab";
    byte[] input = new byte[text.length()];
    for (int i = 0; i < input.length; i++) {
      input[i] = (byte) (text.charAt(i) - 'a');
    }
    StringBuilder table = new StringBuilder();
    String previous = "";
    for (LzwStep step : LzwStep.trace(dialect, input)) {
      int end = step.start() + step.length();
      String control = step.code() == dialect.clearCode() ? "clear" : "stop";
      String entry =
          step.entry() < 0 ? "" : step.entry() + "=" + text.substring(step.start(), end + 1);
      String row =
          " * %4d  %4s  %-6s  %-12s  %s"
              .formatted(
                  step.code(),
                  Integer.toBinaryString(1 << step.width() | step.code()).substring(1),
                  step.length() == 0 ? control : text.substring(step.start(), end),
                  entry,
                  step.length() == 0 ? "" : previous);
      table.append(row.stripTrailing()).append('\n');
      previous = entry;
    }
    byte[] encoded = encode(dialect, input);
    Path page = Path.of("src/main/java/io/giftiff/lzw/package-info.java");
    assertThat(String.join("\n", Files.readAllLines(page)))
        .contains("{@code " + text + "}", "Decoder adds\n" + table + " * </pre>")
        .contains("{@code " + HexFormat.ofDelimiter(" ").formatHex(encoded) + "}");
    assertThat(decode(dialect, encoded)).isEqualTo(input);
    assertThat(decode(LzwDialect.gif(2), encoded)).isEqualTo(input);
  }

  @Test
  void givesGifOneCodeFormat() {
    for (int size = 1; size <= 11; size++) {
      assertThat(CodeFormat.gif(size)).isEqualTo(LzwDialect.gif(size).format());
    }
  }

  @Test
  void refusesToGoOnAfterTheStopCodeInEitherEncoder() throws IOException {
    FastLzwEncoder fast = new FastLzwEncoder(LzwDialect.TIFF, new ByteArrayOutputStream());
    LzwPiece piece = fast.cut(new byte[1], 0, 1).get(0);
    fast.finish();
    assertThatThrownBy(() -> fast.write(piece)).isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(fast::finish).isInstanceOf(IllegalStateException.class);
    try (LzwEncoder plain = new LzwEncoder(LzwDialect.TIFF, new ByteArrayOutputStream())) {
      plain.finish();
      assertThatThrownBy(plain::finish).isInstanceOf(IllegalStateException.class);
    }
  }

  /** ISO 32000-1 section 7.4.4.2. */
  @Test
  void givesThePdfSpecificationsBytes() throws IOException {
    assertThat(encode(LzwDialect.TIFF, new byte[] {45, 45, 45, 45, 45, 65, 45, 45, 45, 66}))
        .isEqualTo(HexFormat.of().parseHex("800B6050220C0C8501"));
  }

  @Test
  void clearsWhenTheDataChangesItsNature() throws IOException {
    byte[] input = new byte[400_000];
    Random random = new Random(1);
    for (int i = 0; i < input.length; i++) {
      input[i] = (byte) (i / 100_000 * 4 + random.nextInt(4));
    }
    LzwDialect keeping = LzwDialect.gif(8).withFullTable(FullTable.KEEP);
    assertThat(encode(keeping.withRatioWatch(true), input).length)
        .isLessThan(encode(keeping, input).length / 2);
  }

  @Test
  void streamsReportCutAndDamagedData() throws IOException {
    byte[] encoded = encode(LzwDialect.TIFF, new byte[100]);
    assertThatThrownBy(() -> decode(LzwDialect.TIFF, Arrays.copyOf(encoded, 6)))
        .isInstanceOf(CodecException.class)
        .hasMessageContaining("cut off");
    encoded[3] = -1;
    assertThatThrownBy(() -> decode(LzwDialect.TIFF, encoded))
        .isInstanceOf(CodecException.class)
        .hasMessageContaining("undefined");
  }

  @Test
  void refusesBytesThatAreNoLiterals() {
    byte[] input = new byte[20];
    input[3] = 4;
    assertThatThrownBy(() -> encode(LzwDialect.gif(2), input))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("byte 4");
  }

  private static byte[] encode(LzwDialect dialect, byte[] input) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    LzwEncoder.encode(dialect, input, 0, input.length, out);
    return out.toByteArray();
  }

  private static byte[] decode(LzwDialect dialect, byte[] encoded) throws IOException {
    try (InputStream in = new LzwInputStream(dialect, new ByteArrayInputStream(encoded))) {
      return in.readAllBytes();
    }
  }

  private static String codes(LzwDialect dialect, byte[] encoded) throws IOException {
    LzwCodeReader reader = new LzwCodeReader(dialect.format(), encoded, 0, encoded.length);
    StringJoiner codes = new StringJoiner(" ");
    for (int code = reader.read(); code != LzwCodeReader.END; code = reader.read()) {
      codes.add(String.valueOf(code));
    }
    return codes.toString();
  }
}

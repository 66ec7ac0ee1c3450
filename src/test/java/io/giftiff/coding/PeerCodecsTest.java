package io.giftiff.coding;

import static io.giftiff.coding.Streams.decode;
import static io.giftiff.coding.Streams.encode;
import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.lzw.LzwDialect;
import io.giftiff.lzw.LzwEncoder;
import io.giftiff.testing.Processes;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("peers")
class PeerCodecsTest {
  /** It fills even a table of 16 bits several times. */
  private static final byte[] TEXT = Streams.prose(3_000_000, 1);

  private static final List<byte[]> INPUTS =
      List.of(TEXT, Streams.noise(400_000, 1), new byte[400_000], new byte[1], new byte[0]);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {9, 10, 11, 12, 13, 14, 15, 16})
  void gzipReadsOurZ(int bits) throws Exception {
    for (byte[] plain : INPUTS) {
      assertSame(gunzip(encode(Codecs.unixCompress(bits), plain)), plain);
    }
  }

  /** No living program writes files without block mode, so gzip judges what such a file means. */
  @ParameterizedTest
  @ValueSource(ints = {9, 10, 11, 12, 13, 14, 15, 16})
  void gzipAndWeAgreeOnZWithoutBlockMode(int bits) throws Exception {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(new byte[] {0x1f, (byte) 0x9d, (byte) bits});
    LzwEncoder.encode(LzwDialect.unixCompress(bits, false), TEXT, 0, 600_000, file);
    assertSame(gunzip(file.toByteArray()), Arrays.copyOf(TEXT, 600_000));
    assertSame(decode(Streams.codec("lzw-z"), file.toByteArray()), Arrays.copyOf(TEXT, 600_000));
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 11, 12, 13, 14, 15, 16})
  void weReadCompressAndAreAboutAsSmall(int bits) throws Exception {
    for (byte[] plain : INPUTS) {
      Path file = Files.write(folder.resolve("plain"), plain);
      byte[] theirs = Processes.succeed("compress", "-f", "-c", "-b" + bits, file).bytes();
      assertSame(decode(Streams.codec("lzw-z"), theirs), plain);
      assertThat(encode(Codecs.unixCompress(bits), plain).length)
          .isLessThanOrEqualTo(theirs.length * 103 / 100);
    }
  }

  @ParameterizedTest
  @CsvSource({"lzw-pdf, 1, false", "lzw-pdf-late, 0, false", "lzw-pdf, 1, true"})
  void qpdfReadsBothPdfSettings(String name, int earlyChange, boolean watch) throws Exception {
    LzwDialect dialect = Streams.codec(name).dialect().orElseThrow().withRatioWatch(watch);
    for (byte[] plain : INPUTS) {
      Path file = folder.resolve("test.pdf");
      Files.write(file, pdf(encode(Codecs.lzw(name, dialect), plain), earlyChange));
      assertSame(
          Processes.succeed("qpdf", "--show-object=3", "--filtered-stream-data", file).bytes(),
          plain);
    }
  }

  private byte[] gunzip(byte[] coded) throws Exception {
    return Processes.succeed("gzip", "-dc", Files.write(folder.resolve("test.Z"), coded)).bytes();
  }

  private static byte[] pdf(byte[] stream, int earlyChange) {
    List<String> objects =
        List.of(
            "<</Type/Catalog/Pages 2 0 R>>",
            "<</Type/Pages/Kids[]/Count 0>>",
            "<</Filter/LZWDecode/DecodeParms<</EarlyChange %d>>/Length %d>>\nstream\n%s\nendstream"
                .formatted(
                    earlyChange, stream.length, new String(stream, StandardCharsets.ISO_8859_1)));
    StringBuilder body = new StringBuilder("%PDF-1.4\n");
    StringBuilder table = new StringBuilder("xref\n0 4\n0000000000 65535 f \n");
    for (int i = 0; i < objects.size(); i++) {
      table.append("%010d 00000 n \n".formatted(body.length()));
      body.append(i + 1).append(" 0 obj\n").append(objects.get(i)).append("\nendobj\n");
    }
    table.append("trailer\n<</Size 4/Root 1 0 R>>\nstartxref\n" + body.length() + "\n%%EOF\n");
    return body.append(table).toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  private static void assertSame(byte[] actual, byte[] expected) {
    assertThat(Arrays.mismatch(actual, expected)).as("the first difference").isEqualTo(-1);
  }
}

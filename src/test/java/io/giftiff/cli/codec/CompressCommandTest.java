package io.giftiff.cli.codec;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.cli.Run;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompressCommandTest {
  private static final byte[] TEXT =
      new Random(1)
          .ints(9000)
          .mapToObj(Integer::toString)
          .collect(Collectors.joining())
          .getBytes(StandardCharsets.US_ASCII);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "huffman, '', ''",
    "lz77, --window 100 --look-ahead 9, ''",
    "lz78, --dictionary 50, --codec LZ78",
    "lzw-z, --max-bits 11, ''",
    "lzw-gif, --keep-table --watch-ratio, --codec lzw-gif",
    "lzw-welch, --keep-table, --codec lzw-welch --keep-table"
  })
  void optionsTakeEffectThroughPipes(String codec, String options, String decoding) {
    byte[] usual = run(TEXT, "compress - - --codec " + codec).bytes();
    byte[] coded = run(TEXT, "compress - - --codec " + codec + " " + options).bytes();
    assertThat(Arrays.equals(coded, usual)).isEqualTo(options.isEmpty());
    assertThat(run(coded, "decompress - - " + decoding).bytes()).isEqualTo(TEXT);
  }

  @Test
  void aFailureLeavesTheOldOutput() throws IOException {
    Path coded = folder.resolve("text.lz77");
    Path out = Files.writeString(folder.resolve("out"), "old");
    assertThat(Run.piped(TEXT, "compress", "--codec", "lz77", "-", coded).exit()).isZero();
    assertThat(Run.of("decompress", coded, out).err()).contains("--force");
    Files.write(coded, Arrays.copyOf(Files.readAllBytes(coded), 100));
    Run run = Run.of("decompress", "--force", coded, out);
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).contains("text.lz77: the data is cut off").hasLineCount(1);
    assertThat(out).hasContent("old");
    assertThat(folder.toFile().list()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({
    "compress - - --codec zip, 2, there are huffman",
    "compress - - --codec huffman --window 9, 2, --window is for lz77",
    "compress - - --codec lz77 --window 0, 2, must be 1 to",
    "compress - - --codec lzw-z --max-bits 17, 2, 9 to 16",
    "compress - - --codec lzw-welch --watch-ratio, 2, not lzw-welch",
    "decompress - -, 1, give --codec"
  })
  void saysWhatIsWrong(String call, int exit, String cause) {
    Run run = run(TEXT, call);
    assertThat(run.exit()).isEqualTo(exit);
    assertThat(run.err()).contains(cause).hasLineCount(1);
  }

  private static Run run(byte[] in, String call) {
    return Run.piped(in, (Object[]) call.split(" +"));
  }
}

package io.giftiff.gif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.giftiff.plugin.ReadParam;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A writer takes over a reader's loop count and comments, judged by the bytes of its file. */
class GifCopyTest {
  private static final String HEADER = "474946383961 0100 0100 80 00 00 000000 ffffff";
  private static final String BLACK =
      "21f904 00 0500 00 00 2c 0000 0000 0100 0100 00 02 02 4401 00";
  private static final String WHITE = BLACK.replace("4401", "4c01");
  private static final String THRICE = "21ff0b 4e45545343415045322e30 03 01 0300 00";
  private static final String FIRST = "21fe 02 6869 00";
  private static final String LATIN_1 = "21fe 03 e9e8e7 00";

  @TempDir Path folder;

  private static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  private String copy(GifAnimationReader in, int frames) throws IOException {
    Path file = folder.resolve("out.gif");
    try (in;
        GifAnimationWriter out = GifAnimationWriter.open(file)) {
      out.copyLoopCountAndComments(in);
      for (int i = 0; i < frames && in.hasNext(); i++) {
        GifFrame frame = in.read();
        out.add(frame.image(), frame.delay());
      }
      out.finish();
    }
    byte[] gif = Files.readAllBytes(file);
    assertThat(Gifs.play(gif)).hasSize(Math.min(frames, 2));
    return text(gif);
  }

  private GifAnimationReader open(byte[] gif, boolean asFile) throws IOException {
    return asFile
        ? GifAnimationReader.open(Files.write(folder.resolve("in.gif"), gif))
        : Gifs.animation(gif, new ReadParam());
  }

  @ParameterizedTest
  @CsvSource({
    "true, 9, false",
    "true, 1, false",
    "false, 9, false",
    "true, 1, true",
    "false, 9, true"
  })
  void allArriveOnce(boolean asFile, int frames, boolean loopsLate) throws IOException {
    byte[] gif =
        Gifs.hex(HEADER, FIRST, loopsLate ? BLACK + THRICE : THRICE + BLACK, WHITE, LATIN_1, "3b");

    assertThat(copy(open(gif, asFile), frames))
        .containsOnlyOnce("NETSCAPE")
        .containsOnlyOnce(text(Gifs.hex(THRICE)))
        .containsOnlyOnce(text(Gifs.hex(FIRST)))
        .containsOnlyOnce(text(Gifs.hex(LATIN_1)));
  }

  @Test
  void anAnimationThatPlaysOnceStillDoes() throws IOException {
    assertThat(copy(open(Gifs.hex(HEADER, BLACK, WHITE, "3b"), true), 9))
        .doesNotContain("NETSCAPE");
  }

  @Test
  void aClosedReaderGivesWhatItHasRead() throws IOException {
    GifAnimationReader in = open(Gifs.hex(HEADER, THRICE, BLACK, LATIN_1, "3b"), true);
    GifFrame frame = in.read();
    assertThat(in.read()).isNull();
    in.close();

    try (GifAnimationWriter out = GifAnimationWriter.open(folder.resolve("out.gif"))) {
      out.copyLoopCountAndComments(in);
      assertThatIllegalStateException().isThrownBy(() -> out.copyLoopCountAndComments(in));
      out.add(frame.image());
    }

    assertThat(text(Files.readAllBytes(folder.resolve("out.gif"))))
        .contains(text(Gifs.hex(THRICE, LATIN_1)));
  }

  @Test
  void itIsTooLateAfterAPicture() throws IOException {
    try (GifAnimationReader in = open(Gifs.hex(HEADER, BLACK, "3b"), true);
        GifAnimationWriter out = GifAnimationWriter.open(folder.resolve("out.gif"))) {
      out.add(in.read().image());
      assertThatIllegalStateException().isThrownBy(() -> out.copyLoopCountAndComments(in));
    }
  }
}

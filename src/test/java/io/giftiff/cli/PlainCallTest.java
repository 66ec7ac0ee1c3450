package io.giftiff.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.testing.Converting;
import io.giftiff.testing.Pictures;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.Option;

/** The shortcut for plain calls must read a call just as picocli does, or leave it to picocli. */
class PlainCallTest {
  private static final List<String> WORDS =
      List.of(
          "in.png",
          "out.tif",
          "old.tif",
          "p%d.gif",
          "--force",
          "absent.gif",
          "@names",
          "",
          "-",
          "--",
          "--dpi=9",
          "x.y");

  @TempDir Path folder;
  private int runs;

  @Test
  void bothParsersAgreeOnEveryShortCall() throws IOException {
    int plain = 0;
    for (List<String> call : calls()) {
      if (ConvertCommand.ifPlain(console(new ByteArrayOutputStream()), arguments(call, folder))
          != null) {
        plain++;
        assertThat(outcome(call, Main::run)).as("%s", call).isEqualTo(outcome(call, Parser::run));
      }
    }
    assertThat(plain).isGreaterThan(200);
  }

  @Test
  void bothParsersAgreeOnEveryFlag() throws IOException {
    Console console = console(new ByteArrayOutputStream());
    Set<String> plain = new HashSet<>();
    Set<String> flags = new HashSet<>();
    for (Class<?> group :
        List.of(
            RunFlags.class,
            PictureFlags.class,
            TiffFlags.class,
            GifFlags.class,
            LimitFlags.class)) {
      for (Field field : group.getDeclaredFields()) {
        String flag = field.getAnnotation(Option.class).names()[0];
        flags.add(flag);
        for (String value : List.of("--force", "2", "090", "2.5", "-1", "2x1", "NONE", flag)) {
          String out = group == GifFlags.class ? "out.gif" : "out.tif";
          for (List<String> call :
              List.of(
                  List.of("in.png", flag, value, out),
                  List.of("in.png", flag + "=" + value, out))) {
            if (ConvertCommand.ifPlain(console, arguments(call, folder)) != null) {
              plain.add(flag);
              assertThat(outcome(call, Main::run))
                  .as("%s", call)
                  .isEqualTo(outcome(call, Parser::run));
            }
          }
        }
      }
    }
    assertThat(plain).isEqualTo(flags);
    for (String odd :
        List.of("--stripMetadata", "--strip--metadata", "---strips", "--strips-", "-strips")) {
      assertThat(ConvertCommand.ifPlain(console, "convert", "a.gif", "b.tif", odd))
          .as(odd)
          .isNull();
    }
  }

  @Test
  void bothParsersAgreeOnBatchesAndPipes() throws IOException {
    for (String line :
        List.of(
            "in.png old.tif --to=gif --out-dir made --threads 1",
            "--out-dir made in.png --to=tiff --max-image-bytes 1",
            "in.png - --to=bmp",
            "- out.tif",
            "- --to=png --out-dir made")) {
      List<String> call = List.of(line.split(" "));
      assertThat(
              ConvertCommand.ifPlain(console(new ByteArrayOutputStream()), arguments(call, folder)))
          .as(line)
          .isNotNull();
      assertThat(outcome(call, Main::run)).as(line).isEqualTo(outcome(call, Parser::run));
    }
  }

  @Test
  void leavesOtherFlagsAndCommandsToPicocli() {
    Console console = console(new ByteArrayOutputStream());
    assertThat(ConvertCommand.ifPlain(console, "convert", "a.gif", "b.tif", "--force")).isNotNull();
    assertThat(ConvertCommand.ifPlain(console, "convert", "a.gif", "b.tif", "--debug")).isNull();
    assertThat(ConvertCommand.ifPlain(console, "convert", "a.gif", "b.tif", "--force", "--force"))
        .isNull();
    assertThat(ConvertCommand.ifPlain(console, "optimize", "a.gif", "b.gif")).isNull();
  }

  private static List<List<String>> calls() {
    List<List<String>> calls = new ArrayList<>();
    for (String first : WORDS) {
      for (String second : WORDS) {
        calls.add(List.of(first, second));
        calls.add(List.of("in.png", first, second));
        calls.add(List.of(first, second, "old.tif"));
      }
    }
    return calls;
  }

  /** The exit code, the messages and the files that a call leaves in a fresh folder. */
  private List<Object> outcome(List<String> call, ToIntBiFunction<Console, String[]> parser)
      throws IOException {
    Converting files = new Converting(folder.resolve("run" + runs++));
    files.put("in.png", Pictures.noise(BufferedImage.TYPE_BYTE_GRAY, 3, 2));
    files.put("old.tif", Pictures.noise(BufferedImage.TYPE_BYTE_GRAY, 2, 2));
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    int exit = parser.applyAsInt(console(said), arguments(call, files.folder()));
    Map<String, String> left = new TreeMap<>();
    try (Stream<Path> all = Files.walk(files.folder())) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        left.put(
            files.folder().relativize(file).toString(),
            HexFormat.of().formatHex(Files.readAllBytes(file)));
      }
    }
    return List.of(exit, said.toString(UTF_8).replace(files.folder().toString(), ""), left);
  }

  private static String[] arguments(List<String> call, Path in) {
    return Stream.concat(
            Stream.of("convert"),
            call.stream().map(word -> word.matches("[a-z].*") ? in.resolve(word).toString() : word))
        .toArray(String[]::new);
  }

  private static Console console(ByteArrayOutputStream said) {
    return new Console(
        InputStream.nullInputStream(),
        said,
        new PrintStream(said, true, UTF_8),
        UTF_8,
        /* terminal= */ false);
  }
}

package io.giftiff.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.giftiff.convert.ConvertOptions;
import io.giftiff.convert.Converter;
import io.giftiff.convert.Format;
import io.giftiff.convert.Input;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Processes;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs({OS.LINUX, OS.MAC})
class AtomicFileTest {
  @TempDir Path folder;

  @Test
  void aReplacementIsPrivateUntilItTakesTheOldFilesPlaceAndPermissions() throws IOException {
    Path old = Files.writeString(folder.resolve("old"), "old");
    Files.setPosixFilePermissions(old, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), old);
    try (AtomicFile file = AtomicFile.create(link, true)) {
      try (OutputStream out = file.open()) {
        out.write('n');
      }
      assertThat(mode(file.temporary())).isEqualTo("rw-------");
      assertThat(old).hasContent("old");
      file.commit();
    }
    assertThat(link).isSymbolicLink().hasContent("n");
    assertThat(mode(old)).isEqualTo("rw-r-----");
  }

  @Test
  void aFileThatAppearsMeanwhileIsKept() throws IOException {
    Path target = folder.resolve("out");
    try (AtomicFile file = AtomicFile.create(target, false)) {
      Files.writeString(target, "another's");
      assertThatThrownBy(file::commit).isInstanceOf(FileAlreadyExistsException.class);
    }
    assertThat(target).hasContent("another's");
    assertThat(folder.toFile().list()).containsExactly("out");
  }

  @Test
  void onlyDevicesPipesAndStandardStreamsAreSpecial() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("/dev/stdout"));
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    assertThat(List.of(Path.of("/dev/null"), Path.of("/dev/fd/1"), link))
        .allMatch(AtomicFile::isSpecial);
    assertThat(List.of(folder, loop, Files.createFile(folder.resolve("1")), folder.resolve("no/2")))
        .noneMatch(AtomicFile::isSpecial);
  }

  @Test
  void nothingBringsATemporaryFileBackAfterTheCleanUp() throws Exception {
    assertThat(Processes.succeed(Processes.java("64m", Abandoning.class, folder)).out())
        .isEqualTo("refused ".repeat(4));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void theLibraryConvertsDuringShutdown() throws Exception {
    assertThat(Processes.succeed(Processes.java("128m", ConvertingAtExit.class, folder)).err())
        .isEmpty();
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("a.tif", "a.gif", "a.png", "a.jpg", "a.bmp", "b.tif");
  }

  private static String mode(Path file) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
  }

  /** Takes each step that a command might take just after the clean-up. */
  static final class Abandoning {
    private interface Step {
      void take() throws IOException;
    }

    public static void main(String[] args) throws IOException {
      Path target = Path.of(args[0], "out");
      AtomicFile file = AtomicFile.create(target, true);
      TemporaryFiles.abandonAll();
      for (Step step :
          List.<Step>of(
              file::open,
              file::openSeekable,
              file::commit,
              () -> AtomicFile.create(target, true))) {
        try {
          step.take();
        } catch (IOException e) {
          System.out.print("refused ");
        }
      }
    }
  }

  /** Passes a picture through every format, in a shutdown hook. */
  static final class ConvertingAtExit {
    public static void main(String[] args) {
      Runtime.getRuntime().addShutdownHook(new Thread(() -> convert(Path.of(args[0]))));
    }

    private static void convert(Path folder) {
      Path from = Pictures.TIFFS.resolve("lossy-jpeg.tif");
      try {
        for (String name : List.of("a.tif", "a.gif", "a.png", "a.jpg", "a.bmp", "b.tif")) {
          new Converter(ConvertOptions.defaults())
              .convert(
                  List.of(Input.of(from)),
                  folder.resolve(name),
                  Format.ofSuffix(name).orElseThrow());
          from = folder.resolve(name);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}

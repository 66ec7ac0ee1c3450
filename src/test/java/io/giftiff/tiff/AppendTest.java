package io.giftiff.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.giftiff.cli.Main;
import io.giftiff.cli.Run;
import io.giftiff.convert.ConvertOptions;
import io.giftiff.convert.Converter;
import io.giftiff.convert.Format;
import io.giftiff.convert.Input;
import io.giftiff.testing.Plugins;
import io.giftiff.testing.Processes;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Appending loses no page, whoever else appends and however it fails. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class AppendTest {
  private static final Path THREE = Path.of("samples/tiff/three-pages.tif");
  private static final String HILLS = "samples/tiff/hills.png";
  private static final BufferedImage PAGE = new BufferedImage(8, 8, BufferedImage.TYPE_BYTE_GRAY);

  @TempDir Path folder;
  private Path path;

  @BeforeEach
  void copySample() throws IOException {
    path = Files.copy(THREE, folder.resolve("a.tif"));
  }

  private int pages() throws IOException {
    return Plugins.JDK.reader("tiff", Files.readAllBytes(path)).getNumImages(true);
  }

  private static Process startAppending(Path file) throws IOException {
    Object[] command = Processes.java("128m", Main.class, "convert", HILLS, file, "--append");
    return new ProcessBuilder(Stream.of(command).map(String::valueOf).toList()).start();
  }

  @Test
  void aSecondWriterIsRefusedByAnyName() throws IOException {
    List<Path> names =
        List.of(
            path,
            Files.createSymbolicLink(folder.resolve("soft.tif"), path),
            Files.createLink(folder.resolve("hard.tif"), path));
    try (TiffDocumentWriter first = TiffDocumentWriter.append(path)) {
      for (Path name : names) {
        assertThatThrownBy(() -> TiffDocumentWriter.append(name))
            .hasMessageContaining("another writer");
      }
      assertThat(Run.of("convert", HILLS, path, "--append").err()).contains("another writer");
      first.add(PAGE);
      first.finish();
    }
    assertThat(pages()).isEqualTo(4);
    assertThat(folder.toFile().list()).hasSameSizeAs(names);
  }

  @Test
  void aCommandWaitsForAProgramThatAlsoReadsTheFile() throws Exception {
    Process command;
    try (TiffDocumentWriter out = TiffDocumentWriter.append(path)) {
      try (TiffDocument in = TiffDocument.open(path)) {
        out.copy(in.page(0));
      }
      command = startAppending(path);
      assertThat(command.waitFor(2, TimeUnit.SECONDS)).isFalse();
      out.finish();
    }
    assertThat(command.waitFor()).isZero();
    assertThat(pages()).isEqualTo(5);
  }

  @Test
  void commandsAndThreadsAllAddTheirPageToAFileThatIsMissingAtFirst() throws Exception {
    Files.delete(path);
    List<Process> commands =
        List.of(startAppending(path), startAppending(path), startAppending(path));
    ExecutorService threads = Executors.newFixedThreadPool(4);
    Callable<Run> append = () -> Run.of("convert", HILLS, path, "--append");
    for (Future<Run> run : threads.invokeAll(Collections.nCopies(20, append))) {
      assertThat(run.get().exit()).as(run.get().err()).isZero();
    }
    threads.shutdown();
    for (Process command : commands) {
      assertThat(command.waitFor()).isZero();
    }
    assertThat(pages()).isEqualTo(23);
    assertThat(folder.toFile().list()).containsExactly("a.tif");
  }

  @Test
  void aFileThatAnotherProgramChangesMeanwhileIsNotReplaced() {
    InputStream meddling =
        new InputStream() {
          @Override
          public int read() throws IOException {
            Files.writeString(path, "theirs");
            return -1;
          }
        };
    Converter converter = new Converter(ConvertOptions.defaults().append(true));
    assertThatThrownBy(
            () -> {
              try (InputStream in =
                  new SequenceInputStream(Files.newInputStream(Path.of(HILLS)), meddling)) {
                converter.convert(List.of(Input.of("in", in)), path, Format.TIFF);
              }
            })
        .hasMessageContaining("changed by another program");
    assertThat(path).hasContent("theirs");
  }

  @Test
  void aReadOnlyFileIsRefused() throws IOException {
    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("r--r--r--"));
    assertThat(Run.of("convert", HILLS, path, "--append", "--force").err())
        .contains("a.tif: is read-only");
    assertThatThrownBy(() -> TiffDocumentWriter.append(path))
        .isInstanceOf(AccessDeniedException.class);
    assertThat(path).hasSameBinaryContentAs(THREE);
  }

  @Test
  void aTruncatedFileIsRefused() throws IOException {
    byte[] whole = Files.readAllBytes(THREE);
    byte[] cut = Arrays.copyOf(whole, whole.length * 2 / 3);
    Files.write(path, cut);
    assertThat(Run.of("convert", HILLS, path, "--append").err()).contains("cut off");
    assertThatThrownBy(() -> TiffDocumentWriter.append(path)).hasMessageContaining("cut off");
    assertThat(path).hasBinaryContent(cut);
  }

  /** Appends a page to each file, and says for each whether that worked. */
  static final class Appender {
    public static void main(String[] files) {
      for (String file : files) {
        try (TiffDocumentWriter out = TiffDocumentWriter.append(Path.of(file))) {
          out.add(new BufferedImage(8, 8, BufferedImage.TYPE_BYTE_GRAY));
          out.finish();
          System.out.println("done");
        } catch (IOException e) {
          System.out.println("failed");
        }
      }
    }
  }

  /**
   * A limit on file size stands for the disk. Each file is padded to leave another amount of room.
   */
  @Test
  void aFullDiskAtAnyMomentLeavesAnImageJStackAsItWas() throws Exception {
    byte[] stack = Files.readAllBytes(Path.of("samples/reports/imagej-hyperstack.tif"));
    int blocks = stack.length / 512 + 8;
    List<Path> files = new ArrayList<>();
    List<byte[]> contents = new ArrayList<>();
    for (int room = 0; room < 2048; room += 32) {
      contents.add(Arrays.copyOf(stack, 512 * blocks - room));
      files.add(Files.write(folder.resolve(room + ".tif"), contents.get(files.size())));
    }
    Stream<Object> limited =
        Stream.of("sh", "-c", "trap '' XFSZ; ulimit -f " + blocks + "; exec \"$@\"", "sh");
    Object[] java = Processes.java("128m", Appender.class, files.toArray());
    List<String> results =
        Processes.succeed(Stream.concat(limited, Stream.of(java)).toArray()).out().lines().toList();
    assertThat(results).hasSameSizeAs(files).contains("done", "failed");
    for (int i = 0; i < files.size(); i++) {
      assertThat(Arrays.equals(Files.readAllBytes(files.get(i)), contents.get(i)))
          .as("%s", files.get(i))
          .isEqualTo(results.get(i).equals("failed"));
    }
  }
}

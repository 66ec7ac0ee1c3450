package io.giftiff.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The project's samples, as seeds. */
final class SampleFiles {
  /** A larger file spends the fuzzer's time on pixels, and reaches no more code. */
  static final int LARGEST = 1 << 15;

  private SampleFiles() {}

  static List<byte[]> endingIn(String suffix) throws IOException {
    List<byte[]> files = new ArrayList<>();
    try (Stream<Path> paths = Files.walk(Path.of("samples"))) {
      for (Path path : paths.filter(path -> path.toString().endsWith(suffix)).sorted().toList()) {
        if (Files.size(path) <= LARGEST) {
          files.add(Files.readAllBytes(path));
        }
      }
    }
    return files;
  }

  /** Bytes to compress: none, a text, a picture's, enough noise to fill a table, and one run. */
  static List<byte[]> plainBytes() throws IOException {
    return List.of(
        new byte[0],
        Files.readAllBytes(Path.of("samples/tiff/make.sh")),
        Files.readAllBytes(Path.of("samples/tiff/hills-bilevel.png")),
        Files.readAllBytes(Path.of("samples/tiff/rgb-lzw-tiles-big-endian.tif")),
        new byte[20_000]);
  }
}

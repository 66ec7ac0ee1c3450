package io.giftiff.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.testing.Pictures;
import java.awt.image.BufferedImage;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One thread's interrupt, pending or in the middle of a read, closes a document for nobody. */
class InterruptedReadTest {
  private static final Path THREE = Path.of("samples/tiff/three-pages.tif");

  private static void assertSurvives(TiffDocument in) throws Exception {
    int[] expected = Pictures.argb(in.page(2).read());
    FutureTask<Boolean> reads =
        new FutureTask<>(
            () -> {
              Thread.currentThread().interrupt();
              for (int i = 0; i < 300; i++) {
                in.page(i % 3).read();
              }
              return Thread.interrupted();
            });
    Thread reader = new Thread(reads);
    reader.start();
    while (!reads.isDone()) {
      reader.interrupt();
      Thread.yield();
    }
    assertThat(reads.get()).as("the interrupt stays pending").isTrue();
    assertThat(Pictures.argb(in.page(2).read())).isEqualTo(expected);
  }

  @Test
  void ofAPath() throws Exception {
    try (TiffDocument in = TiffDocument.open(THREE)) {
      assertSurvives(in);
    }
  }

  @Test
  void ofAFileChannel(@TempDir Path folder) throws Exception {
    // Pages that are larger than the document's cache make every read reach the channel.
    Path large = folder.resolve("large.tif");
    Documents.write(
        large,
        out -> {
          for (int i = 0; i < 3; i++) {
            out.add(Pictures.noise(BufferedImage.TYPE_BYTE_GRAY, 200, 200), Documents.PLAIN);
          }
        });
    try (FileChannel channel = FileChannel.open(large);
        TiffDocument in = TiffDocument.open(channel)) {
      assertSurvives(in);
      assertThat(channel.isOpen()).isTrue();
    }
  }

  @Test
  void ofAPathInAnotherFileSystem(@TempDir Path folder) throws Exception {
    try (var zip = FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", true));
        TiffDocument in = TiffDocument.open(Files.copy(THREE, zip.getPath("a.tif")))) {
      assertSurvives(in);
    }
  }
}

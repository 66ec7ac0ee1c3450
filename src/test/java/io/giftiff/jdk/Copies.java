package io.giftiff.jdk;

import io.giftiff.testing.Plugins;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageReader;

/** Compares what the plugins make of the sample files, and of metadata that is passed on. */
final class Copies {
  private Copies() {}

  /** Files that other programs wrote, as far as the JDK reads them. */
  static void compareSamples(Comparison comparison, String format) throws IOException {
    try (Stream<Path> files = Files.list(Path.of("samples", format))) {
      for (Path path : files.filter(file -> file.toString().matches(".*\\.(gif|tif)")).toList()) {
        byte[] file = Files.readAllBytes(path);
        comparison.compare(
            "sample " + path.getFileName(),
            (plugin, seen) -> {
              ImageReader reader = plugin.reader(format, file);
              IIOImage last =
                  reader.readAll(reader.getNumImages(true) - 1, reader.getDefaultReadParam());
              seen.note("samples", () -> Seen.samples((BufferedImage) last.getRenderedImage()));
              seen.noteTrees(last.getMetadata());
              seen.noteTrees(reader.getStreamMetadata());
            });
      }
    }
  }

  /** An image that is read with its metadata from one format, and written with it to another. */
  static void compareTranscoding(Comparison comparison) throws IOException {
    for (String from : List.of("png", "jpeg", "bmp", "gif", "tiff")) {
      for (Types type : List.of(Types.GRAY, Types.INDEXED, Types.BGR)) {
        byte[] source = Plugins.JDK.write(from, type.fewColors(), null);
        for (String to : List.of("gif", "tiff")) {
          comparison.compare(
              "copy " + to + " " + type + " from " + from,
              (plugin, seen) -> {
                Plugins reading = from.equals(to) ? plugin : Plugins.JDK;
                IIOImage image = reading.reader(from, source).readAll(0, null);
                Write.Expected expected =
                    Write.tiff((BufferedImage) image.getRenderedImage()).expected();
                byte[] file = plugin.writing(to, writer -> writer.write(image));
                seen.note("look", () -> Likeness.ofLook(expected, Plugins.JDK.read(to, file)));
                if (to.equals("tiff")) {
                  Writes.noteFields(Write.tags(file), seen);
                } else {
                  Writes.noteBlocks(Plugins.JDK.reader(to, file), seen);
                }
              });
        }
      }
    }
  }
}

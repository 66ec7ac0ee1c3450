package io.giftiff.bench;

import io.giftiff.testing.Plugins;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;

/** A file to measure on. Its format is "gif" or "tiff". */
record Input(Path file, String format) {
  /** The GIF and TIFF files in a folder, known by their suffixes. */
  static List<Input> allIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.getFileName().toString().matches("(?i).+\\.(gif|tiff?)"))
          .sorted()
          .map(file -> of(file.toString()))
          .toList();
    }
  }

  static Input of(String file) {
    return new Input(Path.of(file), file.toLowerCase(Locale.ROOT).endsWith("gif") ? "gif" : "tiff");
  }

  /** TwelveMonkeys has no GIF plugin. */
  List<Plugins> plugins() {
    return format.equals("gif") ? List.of(Plugins.OURS, Plugins.JDK) : List.of(Plugins.values());
  }

  /** The first image, as the same raster for every writer. */
  BufferedImage firstImage() throws IOException {
    return ImageIO.read(file.toFile());
  }

  /** Writes an image in this format, with LZW and otherwise as the plugin sees fit. */
  static byte[] encode(Plugins plugin, String format, BufferedImage image) throws IOException {
    ImageWriteParam param = plugin.writer(format).getDefaultWriteParam();
    if (format.equals("tiff")) {
      param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      param.setCompressionType("LZW");
    } else {
      // The JDK's writer would interlace.
      param.setProgressiveMode(ImageWriteParam.MODE_DISABLED);
    }
    return plugin.write(format, image, param);
  }
}

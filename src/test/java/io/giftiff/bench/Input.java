package io.giftiff.bench;

import io.giftiff.testing.Plugins;
import io.giftiff.tiff.compression.Compression;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;

/**
 * A file to measure on.
 *
 * @param format "gif" or "tiff"
 */
record Input(Path file, String format) {
  /** At this quality every plugin halves the chroma. */
  private static final float JPEG_QUALITY = 0.85f;

  /** Every plugin maps this to zlib's default level. */
  private static final float DEFLATE_QUALITY = 0.625f;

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

  String name() {
    return file.getFileName().toString();
  }

  /** TwelveMonkeys has no GIF plugin. */
  List<Plugins> plugins() {
    return format.equals("gif")
        ? List.of(Plugins.OURS, Plugins.JDK)
        : List.of(Plugins.OURS, Plugins.JDK, Plugins.TWELVE_MONKEYS);
  }

  /** The first image, as the same raster for every writer. */
  BufferedImage firstImage() throws IOException {
    return ImageIO.read(file.toFile());
  }

  /** The first image's compression, by the name that write params have for it. */
  String compression() throws IOException {
    if (format.equals("gif")) {
      return "LZW";
    }
    IIOMetadata metadata =
        Plugins.OURS.reader(format, Files.readAllBytes(file)).getImageMetadata(0);
    TIFFField field =
        TIFFDirectory.createFromMetadata(metadata).getTIFFField(BaselineTIFFTagSet.TAG_COMPRESSION);
    return Compression.nameOf(field == null ? Compression.NONE.code() : field.getAsLong(0));
  }

  /** The first image as a plugin writes it with the file's compression. */
  byte[] rewrittenBy(Plugins plugin) throws IOException {
    return plugin.write(format, firstImage(), param(plugin, format, compression()));
  }

  /** Asks for a compression, and leaves the strips and the predictor to the plugin. */
  static ImageWriteParam param(Plugins plugin, String format, String compression) {
    ImageWriteParam param = plugin.writer(format).getDefaultWriteParam();
    if (format.equals("gif")) {
      // The JDK's writer would interlace.
      param.setProgressiveMode(ImageWriteParam.MODE_DISABLED);
    } else if (compression.equals(Compression.NONE.title())) {
      param.setCompressionMode(ImageWriteParam.MODE_DISABLED);
    } else {
      param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      param.setCompressionType(compression);
      param.setCompressionQuality(compression.equals("JPEG") ? JPEG_QUALITY : DEFLATE_QUALITY);
    }
    return param;
  }
}

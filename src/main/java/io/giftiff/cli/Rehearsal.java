package io.giftiff.cli;

import io.giftiff.cli.support.Console;
import io.giftiff.cli.support.Subcommand;
import io.giftiff.convert.ConvertOptions;
import io.giftiff.convert.Converter;
import io.giftiff.convert.Format;
import io.giftiff.convert.Input;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/**
 * Runs the common commands on a small picture. {@code bin/giftiff} has the JVM archive the classes
 * that this loads, so that later runs start sooner.
 */
final class Rehearsal {
  /** The commands to run. A word with a dot names a file. */
  private static final List<String> CALLS =
      List.of(
          "convert a.png a.tif",
          "convert a.tif b.tif --compression deflate --resize 20x20",
          "convert b.tif b.png",
          "convert a.tif d.jpg --resize 20",
          "convert a.tif g4.tif --threshold auto --compression g4",
          "convert b.tif f.gif --colors 64 --dither none --resize 50%",
          "convert a.tif a.jpg --quality 80",
          "convert a.jpg c.tif --dpi 300",
          "convert a.tif jpeg.tif --compression jpeg --tile 16x16",
          "convert jpeg.tif e.jpg --resize 4",
          "convert a.tif a.png a.gif --delay 100",
          "convert a.gif d.tif",
          "convert a.gif c.png --pages 1",
          "optimize a.gif b.gif",
          "info a.tif a.gif",
          "info --json a.tif",
          "verify a.tif a.gif",
          "compress --codec lzw-z a.tif a.Z",
          "decompress a.Z e.tif");

  private static final int SIDE = 32;

  private Rehearsal() {}

  /** Exits with the highest of the commands' exit codes. */
  public static void main(String[] args) throws IOException {
    Main.prepare("convert", "a.png", "a.tif");
    Path folder = Files.createTempDirectory("giftiff");
    int worst;
    try {
      worst = rehearse(folder);
    } finally {
      PathUtils.deleteDirectory(folder);
    }
    System.exit(worst);
  }

  static int rehearse(Path folder) throws IOException {
    BufferedImage picture = new BufferedImage(SIDE, SIDE, BufferedImage.TYPE_3BYTE_BGR);
    for (int i = 0; i < SIDE * SIDE; i++) {
      picture.setRGB(i % SIDE, i / SIDE, i * 0x010305);
    }
    new Converter(ConvertOptions.defaults())
        .convert(List.of(Input.of(picture)), folder.resolve("a.png"), Format.PNG);
    Console console =
        new Console(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            System.err,
            StandardCharsets.UTF_8,
            /* terminal= */ false);
    int worst = Subcommand.SUCCESS;
    for (String call : CALLS) {
      String[] words =
          Stream.of(call.split(" "))
              .map(word -> word.contains(".") ? folder.resolve(word).toString() : word)
              .toArray(String[]::new);
      worst = Math.max(worst, Parser.run(console, words));
    }
    return worst;
  }
}

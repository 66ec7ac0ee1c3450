package io.giftiff.jdk;

import io.giftiff.testing.Plugins;
import io.giftiff.tiff.OnePage;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;

/** Compares what the two readers make of files that the JDK wrote. */
final class Reads {
  private static final List<TiffWish> TIFFS =
      List.of(TiffWish.NOTHING, TiffWish.TILES, TiffWish.WHITE_IS_ZERO);
  private static final List<GifWish> GIFS = List.of(GifWish.NOTHING, GifWish.INTERLACED);
  private static final List<Types> GIF_TYPES =
      List.of(Types.BINARY, Types.SIXTEEN_COLORS, Types.INDEXED, Types.CLEAR_INDEX, Types.GRAY);

  private Reads() {}

  static void compareTiffs(Comparison comparison) {
    for (Types type : Types.values()) {
      for (TiffWish wish : TIFFS) {
        compareParams(comparison, type + " " + wish, wish.of(Write.tiff(type.noise())));
      }
    }
    for (Types type : List.of(Types.BINARY, Types.GRAY, Types.BGR, Types.INDEXED)) {
      for (TiffWish wish : TiffWish.values()) {
        compareMetadata(comparison, type + " " + wish, wish.of(Write.tiff(type.noise())));
      }
    }
  }

  static void compareGifs(Comparison comparison) {
    for (Types type : GIF_TYPES) {
      for (GifWish wish : GIFS) {
        compareParams(comparison, type + " " + wish, wish.of(Write.gif(type.noise())));
      }
      for (GifWish wish : GifWish.values()) {
        compareMetadata(comparison, type + " " + wish, wish.of(Write.gif(type.noise())));
      }
    }
  }

  /** The JDK throws what it happens to on a directory that has no size. */
  static void compareDamaged(Comparison comparison) {
    byte[] file = new OnePage(0, 0).strips(new byte[1]);
    comparison.compare("read a damaged tiff", (plugin, seen) -> plugin.read("tiff", file));
  }

  private static void compareParams(Comparison comparison, String name, Write write) {
    byte[] file = fileOf(write);
    for (ReadWish wish : file == null ? new ReadWish[0] : ReadWish.values()) {
      comparison.compare(
          "read " + write.format + " " + name + " " + wish,
          (plugin, seen) -> {
            ImageReader reader = plugin.reader(write.format, file);
            ImageReadParam param = reader.getDefaultReadParam();
            wish.settings.accept(
                param, Plugins.JDK.reader(write.format, file).getImageTypes(0).next());
            BufferedImage image = reader.read(0, param);
            seen.note("type", image::getType);
            seen.note("samples", () -> Seen.samples(image));
            if (wish == ReadWish.NOTHING) {
              seen.note("colours", () -> Seen.colors(image));
            }
          });
    }
  }

  private static void compareMetadata(Comparison comparison, String name, Write write) {
    byte[] file = fileOf(write);
    for (String input : file == null ? List.<String>of() : List.of("with", "ignoring")) {
      comparison.compare(
          "read " + write.format + " " + name + " " + input + " metadata",
          (plugin, seen) -> {
            ImageReader reader = plugin.reader(write.format, file);
            reader.setInput(reader.getInput(), false, input.equals("ignoring"));
            seen.noteTrees(reader.getStreamMetadata());
            seen.noteTrees(reader.getImageMetadata(0));
            seen.note("samples", () -> Seen.samples(reader.read(0)));
          });
    }
  }

  /** The JDK's file, or null if the JDK cannot write it or cannot read it back. */
  private static byte[] fileOf(Write write) {
    try {
      byte[] file = write.by(Plugins.JDK);
      return Likeness.of(write.expected(), Plugins.JDK.read(write.format, file)).equals("changed")
          ? null
          : file;
    } catch (IOException | RuntimeException beyondTheJdk) {
      return null;
    }
  }
}

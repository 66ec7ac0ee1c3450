package io.giftiff.jdk;

import io.giftiff.metadata.Tags;
import io.giftiff.testing.Plugins;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import javax.imageio.ImageReader;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.plugins.tiff.TIFFTag;

/** Compares what a reader finds in the files that the two writers make of each type and wish. */
final class Writes {
  private static final Set<Integer> POSITIONS =
      Set.of(
          Tags.STRIP_OFFSETS,
          Tags.STRIP_BYTE_COUNTS,
          Tags.TILE_OFFSETS,
          Tags.TILE_BYTE_COUNTS,
          Tags.JPEG_TABLES);

  /** What a field says when it is absent (TIFF 6.0, appendix A). */
  static final Map<Integer, String> DEFAULTS =
      Map.of(
          Tags.BITS_PER_SAMPLE,
          "1",
          Tags.PLANAR_CONFIGURATION,
          "1",
          Tags.SAMPLE_FORMAT,
          "1",
          Tags.PREDICTOR,
          "1",
          Tags.FILL_ORDER,
          "1",
          Tags.T4_OPTIONS,
          "0",
          Tags.T6_OPTIONS,
          "0",
          Tags.YCBCR_POSITIONING,
          "1");

  private Writes() {}

  static void compareTiffs(Comparison comparison) {
    for (Types type : Types.values()) {
      BufferedImage image = type.noise();
      for (TiffWish wish : TiffWish.values()) {
        Write write = wish.of(Write.tiff(image));
        comparison.compare(
            "write tiff " + type + " " + wish,
            (plugin, seen) -> {
              byte[] file = write.by(plugin);
              seen.note("byte order", () -> (char) file[0]);
              noteFields(Write.tags(file), seen);
              notePixels(write, file, seen);
            });
      }
    }
  }

  static void compareGifs(Comparison comparison) {
    for (Types type : Types.values()) {
      BufferedImage image = type.fewColors();
      for (GifWish wish : GifWish.values()) {
        Write write = wish.of(Write.gif(image));
        comparison.compare(
            "write gif " + type + " " + wish,
            (plugin, seen) -> {
              byte[] file = write.by(plugin);
              ImageReader reader = Plugins.JDK.reader("gif", file);
              noteBlocks(reader, seen);
              seen.note("look", () -> Likeness.ofLook(write.expected(), reader.read(0)));
              if (image.getColorModel() instanceof IndexColorModel) {
                seen.note("samples", () -> Likeness.ofSamples(write.expected(), reader.read(0)));
              }
            });
      }
    }
  }

  /** The look judges the colour tables, whose order and size are the writer's business. */
  static void noteBlocks(ImageReader gif, Seen seen) throws IOException {
    seen.noteTree(gif.getStreamMetadata());
    seen.noteTree(gif.getImageMetadata(0));
    seen.forget("ColorTableEntry.*|.*sizeOf.*|.*transparentColorIndex");
  }

  static void noteFields(TIFFDirectory directory, Seen seen) {
    for (TIFFField field : directory.getTIFFFields()) {
      int tag = field.getTagNumber();
      String values = values(field);
      if (tag == Tags.ROWS_PER_STRIP) {
        int height = Write.value(directory, Tags.HEIGHT, 0);
        seen.note("RowsPerStrip", () -> Math.min(height, field.getAsLong(0)));
      } else if (field.hasDirectory()) {
        noteFields(field.getDirectory(), seen);
      } else if (!POSITIONS.contains(tag) && !values.equals(DEFAULTS.get(tag))) {
        String name = field.getTag().getName();
        seen.note(name.equals(TIFFTag.UNKNOWN_TAG_NAME) ? "tag " + tag : name, () -> values);
      }
    }
  }

  static String values(TIFFField field) {
    if (field.getType() == TIFFTag.TIFF_UNDEFINED) {
      return field.getCount() + " bytes";
    }
    List<String> values =
        IntStream.range(0, field.getCount()).mapToObj(field::getValueAsString).toList();
    if (values.size() > 8) {
      return values.size() + " values #" + values.hashCode();
    }
    boolean oneForAll = field.getTagNumber() == Tags.SAMPLE_FORMAT;
    return String.join(" ", oneForAll ? values.stream().distinct().toList() : values);
  }

  /** Our reader judges both files. The JDK's must do as well on ours as it does on its own. */
  private static void notePixels(Write write, byte[] file, Seen seen) {
    seen.note("pixels", () -> Likeness.of(write.expected(), Plugins.OURS.read("tiff", file)));
    seen.note(
        "pixels in the JDK", () -> Likeness.of(write.expected(), Plugins.JDK.read("tiff", file)));
  }
}

package io.giftiff.jdk;

import io.giftiff.gif.imageio.GifNames;
import io.giftiff.plugin.support.Trees;
import io.giftiff.testing.Plugins;
import io.giftiff.tiff.imageio.ImageMetadata;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.spi.ImageWriterSpi;

/** Compares what the plugins say of themselves, and how they answer the {@link Calls}. */
final class Protocol {
  private Protocol() {}

  static void compare(Comparison comparison, String format) throws IOException {
    Map<String, Calls.OnWriter> onWriter = Calls.onAnyWriter();
    if (format.equals("tiff")) {
      onWriter.putAll(Calls.onTiffWriter());
    }
    onWriter.forEach(
        (name, call) ->
            comparison.compare(
                "call " + format + " writer: " + name,
                (plugin, seen) -> noteFile(format, plugin.writing(format, call::make), seen)));

    byte[] file = Plugins.JDK.writing(format, Calls::sequence);
    Calls.onAnyReader()
        .forEach(
            (name, call) ->
                comparison.compare(
                    "call " + format + " reader: " + name,
                    (plugin, seen) ->
                        seen.note("answer", () -> call.ask(plugin.reader(format, file)))));

    for (String event : List.of("none", "imageStarted", "imageProgress")) {
      comparison.compare(
          "call " + format + " writer: an abort at " + event,
          (plugin, seen) -> seen.note("events", () -> Calls.writeEvents(plugin, format, event)));
    }
    comparison.compare(
        "describe " + format,
        (plugin, seen) -> {
          noteProvider(plugin.writer(format).getOriginatingProvider(), seen);
          noteAbilities(plugin.writer(format), plugin.reader(format, file), seen);
        });
    comparison.compare(
        "defaults " + format + " stream",
        (plugin, seen) -> seen.noteTrees(plugin.writer(format).getDefaultStreamMetadata(null)));
    for (Types type : List.of(Types.BINARY, Types.GRAY, Types.INDEXED, Types.BGR, Types.INT_ARGB)) {
      comparison.compare(
          "defaults " + format + " " + type + " NOTHING",
          (plugin, seen) ->
              noteDefaults(plugin.writer(format), new ImageTypeSpecifier(type.noise()), seen));
    }
  }

  private static void noteFile(String format, byte[] file, Seen seen) {
    ImageReader reader = Plugins.JDK.reader(format, file);
    seen.note(
        "images",
        () -> {
          List<String> images = new ArrayList<>();
          for (int i = 0; i < reader.getNumImages(true); i++) {
            images.add(Seen.samples(reader.read(i)));
          }
          return images;
        });
    if (format.equals("gif")) {
      seen.note(
          "screen",
          () ->
              Trees.attribute(
                  Trees.find(
                      reader.getStreamMetadata().getAsTree(GifNames.STREAM_TREE),
                      "LogicalScreenDescriptor"),
                  "logicalScreenWidth"));
    }
  }

  private static void noteProvider(ImageWriterSpi provider, Seen seen) {
    seen.note("vendor", provider::getVendorName);
    seen.note("names", () -> new TreeSet<>(List.of(provider.getFormatNames())));
    seen.note("suffixes", () -> List.of(provider.getFileSuffixes()));
    seen.note("MIME types", () -> List.of(provider.getMIMETypes()));
    seen.note("stream format", provider::getNativeStreamMetadataFormatName);
    seen.note("image format", provider::getNativeImageMetadataFormatName);
    seen.note("standard stream format", provider::isStandardStreamMetadataFormatSupported);
    seen.note("standard image format", provider::isStandardImageMetadataFormatSupported);
    seen.note("lossless", provider::isFormatLossless);
    for (Types type : Types.values()) {
      seen.note("can encode " + type, () -> provider.canEncodeImage(type.type));
    }
  }

  private static void noteAbilities(ImageWriter writer, ImageReader reader, Seen seen) {
    ImageWriteParam param = writer.getDefaultWriteParam();
    seen.note("compression types", () -> Arrays.asList(param.getCompressionTypes()));
    seen.note("compression mode", param::getCompressionMode);
    seen.note("tiling mode", param::getTilingMode);
    seen.note("progressive mode", param::getProgressiveMode);
    seen.note("offset tiles", param::canOffsetTiles);
    seen.note("writes rasters", writer::canWriteRasters);
    seen.note("reads rasters", reader::canReadRaster);
    seen.note("reads thumbnails", reader::readerSupportsThumbnails);
    seen.note("reader's metadata is read-only", () -> reader.getImageMetadata(0).isReadOnly());
    seen.note("metadata class", () -> reader.getStreamMetadata().getClass().getPackageName());
  }

  private static void noteDefaults(ImageWriter writer, ImageTypeSpecifier type, Seen seen)
      throws IOException {
    IIOMetadata defaults = writer.getDefaultImageMetadata(type, writer.getDefaultWriteParam());
    if (List.of(defaults.getMetadataFormatNames()).contains(Write.SUN_FORMAT)) {
      seen.noteTrees(defaults);
    } else if (defaults.getNativeMetadataFormatName().equals(ImageMetadata.FORMAT)) {
      Writes.noteFields(TIFFDirectory.createFromMetadata(defaults), seen);
    } else {
      seen.noteTree(defaults);
    }
  }
}

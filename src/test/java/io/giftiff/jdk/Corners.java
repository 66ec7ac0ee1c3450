package io.giftiff.jdk;

import io.giftiff.metadata.Tags;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import java.awt.Point;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageWriteParam;
import javax.imageio.metadata.IIOMetadataFormatImpl;
import javax.imageio.plugins.tiff.TIFFTag;
import javax.imageio.stream.ImageOutputStream;

/** Compares calls that need a stream, a raster, a field or a thread of their own. */
final class Corners {
  private Corners() {}

  static void compare(Comparison comparison) throws IOException {
    compareWrites(comparison);
    compareInterrupted(comparison);
    byte[] file = Plugins.JDK.write("tiff", Types.GRAY.noise(), null);
    comparison.compare(
        "corner: a negative destination offset",
        (plugin, seen) -> {
          ImageReadParam param = new ImageReadParam();
          param.setDestinationOffset(new Point(-4, -3));
          BufferedImage cut =
              Types.GRAY.noise().getSubimage(4, 3, Types.WIDTH - 4, Types.HEIGHT - 3);
          seen.note(
              "exact",
              () ->
                  Seen.samples(plugin.reader("tiff", file).read(0, param))
                      .equals(Seen.samples(cut)));
        });
    comparison.compare(
        "corner: the standard tree of a stream",
        (plugin, seen) ->
            seen.note(
                "root",
                () ->
                    plugin
                        .reader("tiff", file)
                        .getStreamMetadata()
                        .getAsTree(IIOMetadataFormatImpl.standardMetadataFormatName)
                        .getNodeName()));
    comparison.compare(
        "corner: a file's fill order under PackBits",
        (plugin, seen) -> {
          byte[] reversed =
              TiffWish.LOW_BIT_FIRST.of(Write.tiff(Types.GRAY.noise())).by(Plugins.JDK);
          Write copy =
              TiffWish.PACKBITS
                  .of(Write.tiff(Types.GRAY.noise()))
                  .metadata((writer, defaults) -> Write.tags(reversed).getAsMetadata());
          seen.note(
              "FillOrder", () -> Write.value(Write.tags(copy.by(plugin)), Tags.FILL_ORDER, 1));
        });
    comparison.compare(
        "corner: JPEG's param",
        (plugin, seen) -> {
          ImageWriteParam param = plugin.writer("tiff").getDefaultWriteParam();
          param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
          param.setCompressionType("JPEG");
          seen.note("lossless", param::isCompressionLossless);
        });
  }

  private static void compareWrites(Comparison comparison) {
    comparison.compare(
        "corner: a little-endian stream",
        (plugin, seen) -> {
          byte[] file =
              plugin.writing(
                  "tiff",
                  writer -> {
                    ((ImageOutputStream) writer.getOutput()).setByteOrder(ByteOrder.LITTLE_ENDIAN);
                    writer.write(Types.GRAY.noise());
                  });
          seen.note("order", () -> (char) file[0]);
        });
    comparison.compare(
        "corner: a buffer with an offset",
        (plugin, seen) -> {
          DataBuffer second = new DataBufferByte(new byte[] {1, 2}, 1, 1);
          WritableRaster raster =
              Raster.createInterleavedRaster(second, 1, 1, 1, 1, new int[] {0}, null);
          BufferedImage image =
              new BufferedImage(Types.GRAY.type.getColorModel(), raster, false, null);
          seen.note(
              "sample",
              () ->
                  Plugins.JDK
                      .read("tiff", plugin.write("tiff", image, null))
                      .getRaster()
                      .getSample(0, 0, 0));
        });
    comparison.compare(
        "corner: text beyond ASCII",
        (plugin, seen) -> {
          String name = "Zo\u00eb \u4e2d";
          Write write =
              Write.tiff(Types.GRAY.noise())
                  .field(Tags.ARTIST, TIFFTag.TIFF_ASCII, new String[] {name});
          seen.note(
              "kept",
              () ->
                  Write.tags(write.by(plugin))
                      .getTIFFField(Tags.ARTIST)
                      .getAsString(0)
                      .equals(name));
        });
    for (int tag : new int[] {Tags.T4_OPTIONS, Tags.T6_OPTIONS, Tags.FREE_OFFSETS, Tags.SUB_IFDS}) {
      comparison.compare(
          "corner: the stray field " + tag,
          (plugin, seen) -> {
            Write write =
                Write.tiff(Types.GRAY.noise()).field(tag, TIFFTag.TIFF_LONG, new long[] {4});
            write.by(plugin);
            seen.note("warnings", write.warnings::size);
          });
    }
  }

  private static void compareInterrupted(Comparison comparison) {
    for (String format : List.of("gif", "tiff")) {
      comparison.compare(
          "corner: an interrupted thread and a " + format,
          (plugin, seen) -> {
            BufferedImage large = Pictures.noise(BufferedImage.TYPE_BYTE_GRAY, 1200, 1200);
            Thread.currentThread().interrupt();
            seen.note(
                "samples",
                () -> Seen.samples(plugin.read(format, plugin.write(format, large, null))));
            seen.note("still interrupted", Thread::interrupted);
          });
    }
  }
}

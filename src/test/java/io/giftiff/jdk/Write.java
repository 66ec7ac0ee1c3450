package io.giftiff.jdk;

import com.github.jaiimageio.plugins.tiff.EXIFParentTIFFTagSet;
import io.giftiff.color.ArgbRows;
import io.giftiff.color.Rgb;
import io.giftiff.plugin.support.NodeBuilder;
import io.giftiff.testing.Plugins;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.IIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.plugins.tiff.TIFFTag;

/** One call to write an image, which can be made on either plugin. */
final class Write {
  /** Makes or edits the metadata that a writer is given. */
  interface Metadata {
    IIOMetadata of(ImageWriter writer, IIOMetadata defaults) throws IOException;
  }

  /** The samples and the colours of the pixels that the param selects. */
  record Expected(double[] samples, int[] colors) {}

  /** The native format of TwelveMonkeys and jai-imageio. */
  static final String SUN_FORMAT = "com_sun_media_imageio_plugins_tiff_image_1.0";

  /** What the writers have warned of. */
  final List<String> warnings = new ArrayList<>();

  final BufferedImage image;
  final String format;
  final List<TIFFField> fields = new ArrayList<>();
  private Consumer<ImageWriteParam> settings = param -> {};
  private Metadata metadata;
  private Metadata stream;
  private Expected expected;

  private Write(String format, BufferedImage image) {
    this.format = format;
    this.image = image;
  }

  static Write tiff(BufferedImage image) {
    return new Write("tiff", image);
  }

  static Write gif(BufferedImage image) {
    return new Write("gif", image);
  }

  Write param(Consumer<ImageWriteParam> more) {
    settings = settings.andThen(more);
    return this;
  }

  Write compression(String type) {
    return param(
        param -> {
          param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
          param.setCompressionType(type);
        });
  }

  Write tiles(int width, int height) {
    return param(
        param -> {
          param.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
          param.setTiling(width, height, 0, 0);
        });
  }

  /** Adds a baseline field of one number to the default metadata. */
  Write tag(int tag, int value) {
    return field(new TIFFField(BaselineTIFFTagSet.getInstance().getTag(tag), value));
  }

  /** Adds a field of any tag to the default metadata. */
  Write field(int tag, int type, Object values) {
    TIFFTag known = BaselineTIFFTagSet.getInstance().getTag(tag);
    return field(
        new TIFFField(
            known != null ? known : new TIFFTag("Private", tag, 1 << type),
            type,
            java.lang.reflect.Array.getLength(values),
            values));
  }

  Write field(TIFFField field) {
    fields.add(field);
    return metadata != null ? this : metadata((writer, defaults) -> defaults);
  }

  Write metadata(Metadata metadata) {
    this.metadata = metadata;
    return this;
  }

  Write stream(Metadata stream) {
    this.stream = stream;
    return this;
  }

  /** The file that a plugin writes. */
  byte[] by(Plugins plugin) throws IOException {
    return plugin.writing(
        format,
        writer -> {
          writer.addIIOWriteWarningListener((source, index, warning) -> warnings.add(warning));
          ImageWriteParam param = writer.getDefaultWriteParam();
          settings.accept(param);
          writer.write(
              stream == null ? null : stream.of(writer, writer.getDefaultStreamMetadata(param)),
              new IIOImage(image, null, metadata == null ? null : imageMetadata(writer, param)),
              param);
        });
  }

  /** The file that a plugin writes, or null if it refuses as ImageIO's contract allows. */
  byte[] unlessRefusedBy(Plugins plugin) throws IOException {
    try {
      return by(plugin);
    } catch (IIOException | IllegalArgumentException refused) {
      return null;
    }
  }

  /** Selects pixels and bands by ImageIO's rules, without the help of either writer. */
  Expected expected() {
    if (expected != null) {
      return expected;
    }
    ImageWriteParam param = Plugins.JDK.writer(format).getDefaultWriteParam();
    settings.accept(param);
    Rectangle all = image.getRaster().getBounds();
    Rectangle area = all.intersection(Objects.requireNonNullElse(param.getSourceRegion(), all));
    int[] bands =
        Objects.requireNonNullElse(
            param.getSourceBands(), IntStream.range(0, image.getRaster().getNumBands()).toArray());
    int[] shown = ArgbRows.of(image).readAll();
    DoubleStream.Builder samples = DoubleStream.builder();
    IntStream.Builder colors = IntStream.builder();
    for (int y = area.y + param.getSubsamplingYOffset();
        y < area.getMaxY();
        y += param.getSourceYSubsampling()) {
      for (int x = area.x + param.getSubsamplingXOffset();
          x < area.getMaxX();
          x += param.getSourceXSubsampling()) {
        colors.add(
            format.equals("gif")
                ? Rgb.cutAlpha(shown[y * all.width + x])
                : shown[y * all.width + x]);
        for (int band : bands) {
          samples.add(image.getRaster().getSampleDouble(x, y, band));
        }
      }
    }
    expected = new Expected(samples.build().toArray(), colors.build().toArray());
    return expected;
  }

  static TIFFDirectory tags(byte[] tiff) throws IOException {
    return TIFFDirectory.createFromMetadata(Plugins.OURS.reader("tiff", tiff).getImageMetadata(0));
  }

  /** A field's first value, or a default. */
  static int value(TIFFDirectory directory, int tag, int otherwise) {
    return directory.containsTIFFField(tag) ? directory.getTIFFField(tag).getAsInt(0) : otherwise;
  }

  private IIOMetadata imageMetadata(ImageWriter writer, ImageWriteParam param) throws IOException {
    IIOMetadata made =
        metadata.of(writer, writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), param));
    if (fields.isEmpty()) {
      return made;
    }
    if (List.of(made.getMetadataFormatNames()).contains(SUN_FORMAT)) {
      NodeBuilder root = NodeBuilder.named(SUN_FORMAT);
      addFields(root.child("TIFFIFD"), fields);
      made.mergeTree(SUN_FORMAT, root.node());
      return made;
    }
    TIFFDirectory directory = TIFFDirectory.createFromMetadata(made);
    fields.forEach(directory::addTIFFField);
    return directory.getAsMetadata();
  }

  /** Builds the tree as a program for TwelveMonkeys or jai-imageio does. */
  private static void addFields(NodeBuilder ifd, List<TIFFField> fields) {
    ifd.set(
        "tagSets",
        BaselineTIFFTagSet.class.getName().replace("javax.imageio", "com.github.jaiimageio")
            + ","
            + EXIFParentTIFFTagSet.class.getName());
    for (TIFFField field : fields) {
      if (field.hasDirectory()) {
        addFields(
            ifd.child("TIFFIFD").set("parentTagNumber", field.getTagNumber()),
            List.of(field.getDirectory().getTIFFFields()));
      } else if (field.getData() instanceof byte[] bytes
          && field.getType() == TIFFTag.TIFF_UNDEFINED) {
        ifd.child("TIFFField")
            .set("number", field.getTagNumber())
            .entry("TIFFUndefined", Arrays.toString(bytes).replaceAll("[\\[\\] ]", ""));
      } else {
        ifd.node().appendChild(field.getAsNativeNode());
      }
    }
  }
}

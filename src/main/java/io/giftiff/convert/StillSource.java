package io.giftiff.convert;

import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.RandomInput;
import io.giftiff.plugin.support.Trees;
import io.giftiff.tiff.directory.Field;
import io.giftiff.tiff.directory.FieldType;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.write.Resolution;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import javax.imageio.metadata.IIOMetadataNode;
import org.w3c.dom.Node;

/** A PNG or a BMP. */
final class StillSource implements PageSource {
  static final String PNG_TREE = "javax_imageio_png_1.0";
  static final double INCHES_PER_METRE = 1 / 0.0254;

  /** Where a BMP's header keeps its pixels per metre, across and then down. */
  static final int BMP_RESOLUTION = 38;

  private final RandomInput input;
  private final Format format;
  private final ConvertOptions options;
  private final Reporter reporter;

  StillSource(RandomInput input, Format format, ConvertOptions options, Reporter reporter) {
    this.input = input;
    this.format = format;
    this.options = options;
    this.reporter = reporter;
  }

  @Override
  public Picture read(int index) throws IOException {
    Fields fields = new Fields();
    ByteBuffer header = ByteBuffer.wrap(input.start()).order(ByteOrder.LITTLE_ENDIAN);
    if (format == Format.BMP && header.limit() >= BMP_RESOLUTION + 8 && header.getInt(14) >= 40) {
      putPixelsPerMetre(fields, header.getInt(BMP_RESOLUTION), header.getInt(BMP_RESOLUTION + 4));
    }
    return JdkCodecs.read(
        format,
        input.stream(),
        options.limits,
        reader -> {
          BufferedImage image = reader.read(0);
          if (format == Format.PNG) {
            readPngChunks(reader.getImageMetadata(0).getAsTree(PNG_TREE), fields);
          }
          return new Picture(image, fields, null);
        });
  }

  private void readPngChunks(Node tree, Fields fields) throws IOException {
    if (Trees.find(tree, "UnknownChunks") instanceof IIOMetadataNode unknown) {
      for (Node chunk : Trees.children(unknown)) {
        String type = Trees.required(chunk, "type");
        if (type.equals("acTL")) {
          reporter.warn("only the first frame of an animated PNG is read");
        } else if (type.equals("eXIf")
            && ((IIOMetadataNode) chunk).getUserObject() instanceof byte[] exif) {
          Exif.read(exif, fields, options.limits, reporter);
        }
      }
    }
    Node size = Trees.find(tree, "pHYs");
    if (size != null && "meter".equals(Trees.attribute(size, "unitSpecifier"))) {
      putPixelsPerMetre(
          fields,
          Long.parseLong(Trees.required(size, "pixelsPerUnitXAxis")),
          Long.parseLong(Trees.required(size, "pixelsPerUnitYAxis")));
    }
    if (Trees.find(tree, "iCCP") instanceof IIOMetadataNode chunk
        && chunk.getUserObject() instanceof byte[] compressed) {
      try (InputStream profile = new InflaterInputStream(new ByteArrayInputStream(compressed))) {
        int most = (int) Math.min(1 << 26, options.limits.get(Limits.Kind.METADATA_BYTES));
        fields.put(Field.ofBytes(Tags.ICC_PROFILE, FieldType.UNDEFINED, profile.readNBytes(most)));
      } catch (ZipException | EOFException e) {
        reporter.warn("the ICC profile is broken, and is ignored");
      }
    }
  }

  private static void putPixelsPerMetre(Fields fields, long across, long down) {
    if (across > 0 && down > 0) {
      Resolution.putDpi(fields, dpi(across), dpi(down));
    }
  }

  /** 300 dpi can only be stored as 299.9994; this gives 300 back. */
  private static double dpi(long perMetre) {
    long whole = Math.round(perMetre / INCHES_PER_METRE);
    return whole > 0 && Math.abs(whole * INCHES_PER_METRE - perMetre) < 1
        ? whole
        : perMetre / INCHES_PER_METRE;
  }
}

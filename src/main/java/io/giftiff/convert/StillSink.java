package io.giftiff.convert;

import io.giftiff.plugin.support.Trees;
import io.giftiff.tiff.compression.JdkJpeg;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.write.Resolution;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.zip.DeflaterInputStream;
import javax.imageio.IIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import org.w3c.dom.Node;

/** Writes one page as a PNG, a JPEG or a BMP. */
final class StillSink implements PageSink {
  private static final float DEFAULT_QUALITY = 0.9f;

  /** The JDK's JPEG opens with a JFIF segment, whose unit and densities stand here. */
  private static final int JFIF_UNIT = 13;

  private static final int JFIF_END = 20;
  private static final int ICC_BYTES_PER_SEGMENT = 65_519;

  private final OutputStream out;
  private final Format format;
  private final ConvertOptions options;

  StillSink(OutputStream out, Format format, ConvertOptions options) {
    this.out = out;
    this.format = format;
    this.options = options;
  }

  @Override
  public void add(SourcePage page) throws IOException {
    if (page.oneOfMany()) {
      throw new IIOException(
          "a "
              + format
              + " holds one image, and there are more; choose one with --pages, or put %d in the output's name for a file each");
    }
    Picture picture = page.upright(options);
    boolean turned = Orientation.swapsSides(picture.orientation());
    double across =
        Resolution.dpi(picture.fields(), turned ? Tags.Y_RESOLUTION : Tags.X_RESOLUTION);
    double down = Resolution.dpi(picture.fields(), turned ? Tags.X_RESOLUTION : Tags.Y_RESOLUTION);
    switch (format) {
      case PNG -> writePng(picture, across, down);
      case JPEG -> writeJpeg(picture, across, down);
      default -> writeBmp(picture, across, down);
    }
    out.flush();
  }

  private void writePng(Picture picture, double across, double down) throws IOException {
    BufferedImage image =
        picture.delay() != null
            ? Palettizer.compact(Images.buffer(picture.image()), options.limits)
            : Display.screen(picture, DataBuffer.TYPE_USHORT, options.limits);
    Node tree = Trees.node(StillSource.PNG_TREE);
    if (across > 0 && down > 0) {
      Trees.add(
          tree,
          "pHYs",
          "pixelsPerUnitXAxis",
          perMetre(across),
          "pixelsPerUnitYAxis",
          perMetre(down),
          "unitSpecifier",
          "meter");
    }
    byte[] profile = Display.profileOf(picture, image);
    if (profile != null) {
      byte[] compressed = new DeflaterInputStream(new ByteArrayInputStream(profile)).readAllBytes();
      Trees.add(tree, "iCCP", "profileName", "ICC profile", "compressionMethod", "deflate")
          .setUserObject(compressed);
    }
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
    metadata.mergeTree(StillSource.PNG_TREE, tree);
    out.write(JdkCodecs.write(writer, new IIOImage(image, null, metadata), null));
  }

  private void writeJpeg(Picture picture, double across, double down) throws IOException {
    BufferedImage image =
        Images.flatten(
            Display.screen(picture, DataBuffer.TYPE_BYTE, options.limits), options.limits);
    ImageWriter writer = JdkJpeg.writer();
    ImageWriteParam param = writer.getDefaultWriteParam();
    param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    param.setCompressionQuality(Float.isNaN(options.quality) ? DEFAULT_QUALITY : options.quality);
    byte[] file = JdkCodecs.write(writer, new IIOImage(image, null, null), param);
    if (across >= 1 && down >= 1 && Math.max(across, down) <= 0xffff) {
      ByteBuffer.wrap(file)
          .position(JFIF_UNIT)
          .put((byte) 1)
          .putChar((char) Math.round(across))
          .putChar((char) Math.round(down));
    }
    out.write(file, 0, JFIF_END);
    byte[] profile = Display.profileOf(picture, image);
    if (profile != null && profile.length <= 255 * ICC_BYTES_PER_SEGMENT) {
      writeProfileSegments(profile);
    }
    out.write(file, JFIF_END, file.length - JFIF_END);
  }

  /** ICC.1 annex B.4. */
  private void writeProfileSegments(byte[] profile) throws IOException {
    int count = Layout.ceilDiv(profile.length, ICC_BYTES_PER_SEGMENT);
    for (int i = 0; i < count; i++) {
      int length = Math.min(ICC_BYTES_PER_SEGMENT, profile.length - i * ICC_BYTES_PER_SEGMENT);
      out.write(
          ByteBuffer.allocate(18)
              .putChar((char) 0xffe2)
              .putChar((char) (16 + length))
              .put(JpegSource.ICC_LABEL.getBytes(StandardCharsets.US_ASCII))
              .put((byte) (i + 1))
              .put((byte) count)
              .array());
      out.write(profile, i * ICC_BYTES_PER_SEGMENT, length);
    }
  }

  private void writeBmp(Picture picture, double across, double down) throws IOException {
    BufferedImage image = Images.flatten(Display.srgb(picture, options.limits), options.limits);
    byte[] file =
        JdkCodecs.write(
            ImageIO.getImageWritersByFormatName("bmp").next(),
            new IIOImage(image, null, null),
            null);
    if (across > 0 && down > 0) {
      ByteBuffer.wrap(file)
          .order(ByteOrder.LITTLE_ENDIAN)
          .position(StillSource.BMP_RESOLUTION)
          .putInt(perMetre(across))
          .putInt(perMetre(down));
    }
    out.write(file);
  }

  private static int perMetre(double dpi) {
    return (int) Math.round(dpi * StillSource.INCHES_PER_METRE);
  }
}

package io.giftiff.gif;

import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import io.giftiff.color.Rgb;
import io.giftiff.gif.block.Frame;
import io.giftiff.gif.block.GifFile;
import io.giftiff.gif.block.PixelDecoder;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.ReadParam;
import io.giftiff.plugin.support.Findings;
import io.giftiff.testing.Plugins;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.function.IntSupplier;
import javax.imageio.IIOImage;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.w3c.dom.Element;

/** Pictures to write, and the JDK's view of what was written. */
final class Gifs {
  static final String IMAGE_TREE = "javax_imageio_gif_image_1.0";
  static final String STREAM_TREE = "javax_imageio_gif_stream_1.0";
  static final String STANDARD_TREE = "javax_imageio_1.0";

  /** A canvas, and for how many hundredths of a second it shows. */
  record Shown(IntBuffer pixels, int delay) {
    Shown(BufferedImage image, int delay) {
      this(IntBuffer.wrap(Gifs.pixels(image)), delay);
    }
  }

  private Gifs() {}

  static byte[] sample(String name) throws IOException {
    return Files.readAllBytes(Path.of("samples", name + ".gif"));
  }

  /** ARGB, with every transparent pixel as 0. */
  static int[] pixels(BufferedImage image) {
    int[] argb = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
    return Arrays.stream(argb).map(pixel -> pixel >>> 24 == 0 ? 0 : pixel).toArray();
  }

  static BufferedImage picture(int width, int height, int type, IntBinaryOperator color) {
    BufferedImage image = new BufferedImage(width, height, type);
    for (int i = 0; i < width * height; i++) {
      image.setRGB(i % width, i / width, color.applyAsInt(i % width, i / width));
    }
    return image;
  }

  /** A smooth picture of thousands of colours. */
  static BufferedImage photo(int width, int height, int phase) {
    return picture(
        width,
        height,
        BufferedImage.TYPE_INT_ARGB,
        (x, y) ->
            Rgb.of(
                255 * x / width,
                255 * y / height,
                128 + (int) (100 * Math.sin((x + y + phase) / 23.0))));
  }

  static BufferedImage copy(BufferedImage image) {
    return picture(image.getWidth(), image.getHeight(), BufferedImage.TYPE_INT_ARGB, image::getRGB);
  }

  static void fill(BufferedImage image, Rectangle area, IntSupplier color) {
    Rectangle inside = area.intersection(image.getRaster().getBounds());
    for (int i = 0; i < inside.width * inside.height; i++) {
      image.setRGB(inside.x + i % inside.width, inside.y + i / inside.width, color.getAsInt());
    }
  }

  /** Frames in which rectangles of up to 255 colours appear, vanish, flash and stand still. */
  static List<Shown> randomAnimation(long seed, List<BufferedImage> pictures) {
    Random random = new Random(seed);
    int width = 1 + random.nextInt(40);
    int height = 1 + random.nextInt(30);
    int[] colors =
        random
            .ints(1 + random.nextInt(random.nextBoolean() ? 255 : 6))
            .map(color -> color | Rgb.OPAQUE)
            .toArray();
    List<Shown> frames = new ArrayList<>();
    pictures.add(new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB));
    for (int count = 1 + random.nextInt(random.nextInt(8) == 0 ? 70 : 9); frames.size() < count; ) {
      BufferedImage next = copy(pictures.get(Math.max(0, pictures.size() - 1 - random.nextInt(2))));
      for (int edits = random.nextInt(3); edits > 0; edits--) {
        int flat = random.nextInt(3) == 0 ? 0 : colors[random.nextInt(colors.length)];
        IntSupplier paint =
            random.nextBoolean() ? () -> flat : () -> colors[random.nextInt(colors.length)];
        fill(
            next,
            new Rectangle(
                random.nextInt(width),
                random.nextInt(height),
                1 + random.nextInt(width),
                1 + random.nextInt(height)),
            paint);
      }
      pictures.add(next);
      frames.add(new Shown(next, 2 + random.nextInt(20)));
    }
    pictures.remove(0);
    return frames;
  }

  static IIOMetadataNode node(IIOMetadata metadata, String format, String name) {
    return (IIOMetadataNode)
        ((Element) metadata.getAsTree(format)).getElementsByTagName(name).item(0);
  }

  /** An attribute of a frame's native tree, as the JDK reads it. */
  static String attribute(byte[] gif, int frame, String node, String name) throws IOException {
    return node(Plugins.JDK.reader("gif", gif).getImageMetadata(frame), IMAGE_TREE, node)
        .getAttribute(name);
  }

  /** Composites the frames that the JDK reads, with no code of the product. */
  static List<Shown> play(byte[] gif) throws IOException {
    ImageReader reader = Plugins.JDK.reader("gif", gif);
    Element screen = node(reader.getStreamMetadata(), STREAM_TREE, "LogicalScreenDescriptor");
    BufferedImage canvas =
        new BufferedImage(
            number(screen, "logicalScreenWidth"),
            number(screen, "logicalScreenHeight"),
            BufferedImage.TYPE_INT_ARGB);
    List<Shown> shown = new ArrayList<>();
    for (int i = 0; i < reader.getNumImages(true); i++) {
      BufferedImage frame = reader.read(i);
      Element place = node(reader.getImageMetadata(i), IMAGE_TREE, "ImageDescriptor");
      Element control = node(reader.getImageMetadata(i), IMAGE_TREE, "GraphicControlExtension");
      Rectangle area =
          new Rectangle(
              number(place, "imageLeftPosition"),
              number(place, "imageTopPosition"),
              frame.getWidth(),
              frame.getHeight());
      BufferedImage before = copy(canvas);
      int[] drawn = pixels(frame);
      for (int at = 0; at < drawn.length; at++) {
        if (drawn[at] != 0) {
          canvas.setRGB(area.x + at % area.width, area.y + at / area.width, drawn[at]);
        }
      }
      shown.add(new Shown(canvas, number(control, "delayTime")));
      switch (control.getAttribute("disposalMethod")) {
        case "restoreToBackgroundColor" -> fill(canvas, area, () -> 0);
        case "restoreToPrevious" -> canvas = before;
        default -> {}
      }
    }
    return shown;
  }

  /** What is on screen and for how long, with equal neighbours joined. */
  static List<Shown> joined(List<Shown> frames) {
    List<Shown> joined = new ArrayList<>();
    for (Shown frame : frames) {
      boolean same =
          !joined.isEmpty() && joined.get(joined.size() - 1).pixels().equals(frame.pixels());
      joined.add(
          new Shown(
              frame.pixels(),
              frame.delay() + (same ? joined.remove(joined.size() - 1).delay() : 0)));
    }
    return joined;
  }

  /** Everything that our reader finds in a file, whether reported or thrown. */
  static List<Finding> findings(byte[] gif) throws IOException {
    List<Finding> findings = new ArrayList<>();
    try {
      GifFile file =
          new GifFile(
              new ByteArrayImageInputStream(gif),
              new Findings(findings::add, 0),
              Limits.defaults());
      for (int i = 0, count = file.count(true); i < count; i++) {
        Frame frame = file.frame(i);
        if (frame.descriptor().width() == 0 || frame.descriptor().height() == 0) {
          throw new FormatException(file.sizeZero(frame));
        }
        try (PixelDecoder pixels = file.pixels(frame, false)) {
          pixels.readRows((stored, indexes, offset, length) -> true);
        }
      }
    } catch (FormatException e) {
      findings.add(e.finding());
    }
    return findings;
  }

  static List<Finding> violations(byte[] gif) throws IOException {
    return findings(gif).stream()
        .filter(finding -> finding.severity() != Finding.Severity.NOTE)
        .toList();
  }

  static GifAnimationReader animation(byte[] gif, ReadParam param) throws IOException {
    return GifAnimationReader.open(
        new MemoryCacheImageInputStream(new ByteArrayInputStream(gif)), param, finding -> {});
  }

  /** The file that our animation writer makes of pictures that each show for 100 ms. */
  static byte[] animate(GifWriteParam param, List<BufferedImage> pictures) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (GifAnimationWriter writer = GifAnimationWriter.open(out, param)) {
      for (BufferedImage picture : pictures) {
        writer.add(picture);
      }
    }
    return out.toByteArray();
  }

  /** The file that our ImageIO writer makes of frames without metadata. */
  static byte[] sequence(ImageWriteParam param, List<BufferedImage> frames) throws IOException {
    return Plugins.OURS.writing(
        "gif",
        writer -> {
          writer.prepareWriteSequence(null);
          for (BufferedImage frame : frames) {
            writer.writeToSequence(new IIOImage(frame, null, null), param);
          }
          writer.endWriteSequence();
        });
  }

  /** The frames that our animation reader gives. */
  static List<Shown> read(byte[] gif, ReadParam param) throws IOException {
    List<Shown> shown = new ArrayList<>();
    try (GifAnimationReader reader = animation(gif, param)) {
      for (GifFrame frame = reader.read(); frame != null; frame = reader.read()) {
        shown.add(new Shown(frame.image(), (int) frame.delay().toMillis() / 10));
      }
    }
    return shown;
  }

  /** A file from hexadecimal pieces, which may have spaces. */
  static byte[] hex(String... pieces) {
    return HexFormat.of().parseHex(String.join("", pieces).replace(" ", ""));
  }

  private static int number(Element node, String name) {
    return Integer.parseInt(node.getAttribute(name));
  }
}

package io.giftiff.bench;

import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import javax.imageio.IIOImage;
import javax.imageio.ImageWriteParam;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.plugins.tiff.TIFFTagSet;

/** The everyday kinds of GIF and TIFF, in files that the JDK's plugins write. */
final class GeneratedImages {
  private static final int WIDTH = 1600;
  private static final int HEIGHT = 1200;

  private GeneratedImages() {}

  /** Returns the folder. */
  static Path writeTo(Path folder) throws IOException {
    Files.createDirectories(folder);
    BufferedImage photo = photo();
    BufferedImage text = screenshot();
    BufferedImage thumbnail = photo.getSubimage(0, 0, 96, 96);
    write(folder.resolve("photo.gif"), photo, "LZW");
    write(folder.resolve("text.gif"), text, "LZW");
    write(folder.resolve("thumbnail.gif"), thumbnail, "LZW");
    write(folder.resolve("photo-lzw.tif"), photo, "LZW");
    write(folder.resolve("text-lzw.tif"), text, "LZW");
    write(folder.resolve("icon-lzw.tif"), photo.getSubimage(0, 0, 16, 16), "LZW");
    write(folder.resolve("photo-deflate.tif"), photo, "ZLib");
    write(folder.resolve("photo-jpeg.tif"), photo, "JPEG");
    write(folder.resolve("photo-packbits.tif"), photo, "PackBits");
    write(folder.resolve("photo-plain.tif"), photo, "None");
    write(
        folder.resolve("rgb16-plain.tif"),
        widened(photo, ColorSpace.CS_sRGB, DataBuffer.TYPE_USHORT, 257),
        "None");
    write(
        folder.resolve("float-plain.tif"),
        widened(photo, ColorSpace.CS_GRAY, DataBuffer.TYPE_FLOAT, 1 / 255f),
        "None");
    write(folder.resolve("text-group4.tif"), bilevel(text), "CCITT T.6");
    return folder;
  }

  private static void write(Path file, BufferedImage image, String compression) throws IOException {
    String format = Input.of(file.toString()).format();
    ImageWriteParam param = Input.param(Plugins.JDK, format, compression);
    boolean predicts = format.equals("tiff") && List.of("LZW", "ZLib").contains(compression);
    IIOImage content = new IIOImage(image, null, predicts ? horizontalPredictor() : null);
    Files.write(file, Plugins.JDK.writing(format, writer -> writer.write(null, content, param)));
  }

  private static IIOMetadata horizontalPredictor() {
    BaselineTIFFTagSet tags = BaselineTIFFTagSet.getInstance();
    TIFFDirectory directory = new TIFFDirectory(new TIFFTagSet[] {tags}, null);
    directory.addTIFFField(
        new TIFFField(
            tags.getTag(BaselineTIFFTagSet.TAG_PREDICTOR),
            BaselineTIFFTagSet.PREDICTOR_HORIZONTAL_DIFFERENCING));
    return directory.getAsMetadata();
  }

  /** An image's first bands, scaled to a wider type of sample. */
  private static BufferedImage widened(BufferedImage image, int space, int dataType, float scale) {
    BufferedImage wide =
        Pictures.components(ColorSpace.getInstance(space), dataType)
            .createBufferedImage(WIDTH, HEIGHT);
    for (int band = 0; band < wide.getRaster().getNumBands(); band++) {
      float[] samples = image.getRaster().getSamples(0, 0, WIDTH, HEIGHT, band, (float[]) null);
      for (int i = 0; i < samples.length; i++) {
        samples[i] *= scale;
      }
      wide.getRaster().setSamples(0, 0, WIDTH, HEIGHT, band, samples);
    }
    return wide;
  }

  private static BufferedImage bilevel(BufferedImage image) {
    BufferedImage bilevel = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_BYTE_BINARY);
    bilevel.setRGB(0, 0, WIDTH, HEIGHT, Pictures.argb(image), 0, WIDTH);
    return bilevel;
  }

  /** Smooth waves under a little grain, which make short strings. */
  private static BufferedImage photo() {
    Random random = new Random(1);
    BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_3BYTE_BGR);
    for (int y = 0; y < HEIGHT; y++) {
      for (int x = 0; x < WIDTH; x++) {
        int grain = random.nextInt(7);
        for (int band = 0; band < 3; band++) {
          double wave = Math.sin(x / (90.0 + 40 * band)) * Math.cos(y / (170.0 - 30 * band));
          image.getRaster().setSample(x, y, band, 124 + 110 * wave + grain);
        }
      }
    }
    return image;
  }

  /** Flat panels with lines of a few recurring glyphs with soft edges, which make long strings. */
  private static BufferedImage screenshot() {
    Random random = new Random(2);
    long[] glyphs = random.longs(40).map(bits -> bits & random.nextLong()).toArray();
    BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_3BYTE_BGR);
    for (int top = 0; top < HEIGHT; top += 16) {
      int lineEnd = random.nextInt(WIDTH);
      for (int left = 0; left < WIDTH; left += 8) {
        long glyph = left < lineEnd ? glyphs[random.nextInt(glyphs.length)] : 0;
        int paper = left < WIDTH / 5 ? 0xdde3ea : 0xffffff;
        for (int dot = 0; dot < 8 * 16; dot++) {
          boolean ink = dot < Long.SIZE && (glyph >>> dot & 1) != 0;
          boolean edge = dot < Long.SIZE && (glyph << 1 >>> dot & 1) != 0;
          int shade = 0x606060 + 0x101010 * (int) (glyph >>> dot / 2 & 7);
          image.setRGB(left + dot % 8, top + dot / 8, ink ? 0x202040 : edge ? shade : paper);
        }
      }
    }
    return image;
  }
}

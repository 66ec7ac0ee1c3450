package io.giftiff.format.bmp;

import io.giftiff.color.ArgbRows;
import io.giftiff.color.Rgb;
import io.giftiff.format.Description;
import io.giftiff.format.FileFormat;
import io.giftiff.format.JdkCodecs;
import io.giftiff.format.MeaningBuilder;
import io.giftiff.format.Rasters;
import io.giftiff.format.Reading;
import io.giftiff.format.Source;
import io.giftiff.picture.Band;
import io.giftiff.picture.ColorKind;
import io.giftiff.picture.Meaning;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Resolution;
import io.giftiff.plugin.support.RandomInput;
import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A BMP. Pixels of 16 and 32 bits are unpacked here, by their masks, because the JDK's reader
 * ignores or misplaces the one for alpha. It reads the others.
 */
public final class BmpSource implements Source {
  // Where the headers keep their fields.
  private static final int PIXELS_OFFSET = 10;
  private static final int HEADER_SIZE = 14;
  private static final int WIDTH = 18;
  private static final int HEIGHT = 22;
  private static final int DEPTH = 28;
  private static final int COMPRESSION = 30;
  static final int RESOLUTION = 38;
  private static final int MASKS = 54;
  private static final int COLOR_SPACE = 70;
  private static final int PROFILE = 126;

  // The sizes of the header's versions.
  private static final int CORE = 12;
  private static final int INFO = 40;
  private static final int WITH_ALPHA_MASK = 56;
  private static final int OS2 = 64;
  private static final int VERSION_5 = 124;

  private static final int UNCOMPRESSED = 0;
  private static final int BIT_FIELDS = 3;
  private static final int ALPHA_BIT_FIELDS = 6;

  /** "MBED" */
  private static final int EMBEDDED_PROFILE = 0x4d424544;

  private final byte[] file;
  private final ByteBuffer header;
  private final Reading reading;
  private final int version;
  private final int depth;
  private final Dimension size;

  public BmpSource(RandomInput input, Reading reading) throws IOException {
    this.file = input.readAll(reading.limits());
    this.header =
        ByteBuffer.wrap(Arrays.copyOf(file, HEADER_SIZE + VERSION_5))
            .order(ByteOrder.LITTLE_ENDIAN);
    this.reading = reading;
    this.version = header.getInt(HEADER_SIZE);
    this.depth = header.getChar(version == CORE ? DEPTH - 4 : DEPTH);
    this.size =
        version == CORE
            ? new Dimension(header.getChar(WIDTH), header.getChar(WIDTH + 2))
            : new Dimension(header.getInt(WIDTH), Math.abs(header.getInt(HEIGHT)));
    if (size.width < 1 || size.height < 1) {
      throw JdkCodecs.damaged(FileFormat.BMP, "its header gives no size", null);
    }
  }

  @Override
  public Picture read(int index) throws IOException {
    // The JDK's image, and the same as ARGB and as RGB.
    JdkCodecs.checkSize(size, 12, reading.limits());
    Band band = hasMasks() ? Rasters.rgb(unpack(masks()), size.width) : decodeWithJdk();
    return Picture.of(band).with(meaning(band.format()));
  }

  @Override
  public Description describe() {
    int[] bits =
        hasMasks()
            ? Arrays.stream(masks()).map(Integer::bitCount).filter(count -> count > 0).toArray()
            : depth == 24 ? new int[] {8, 8, 8} : new int[] {depth};
    return Description.ofStill(size, "BMP", bits, meaning(PixelFormat.of(ColorKind.RGB, 8)));
  }

  private Meaning meaning(PixelFormat format) {
    MeaningBuilder meaning = new MeaningBuilder(reading);
    if (version >= INFO) {
      meaning.resolution(
          Resolution.perMetre(header.getInt(RESOLUTION), header.getInt(RESOLUTION + 4)));
    }
    long start = HEADER_SIZE + Integer.toUnsignedLong(header.getInt(PROFILE));
    long end = start + Integer.toUnsignedLong(header.getInt(PROFILE + 4));
    if (version == VERSION_5
        && header.getInt(COLOR_SPACE) == EMBEDDED_PROFILE
        && end <= file.length) {
      meaning.profile(Arrays.copyOfRange(file, (int) start, (int) end));
    }
    return meaning.build(size, format);
  }

  private boolean hasMasks() {
    int compression = header.getInt(COMPRESSION);
    return version >= INFO
        && version != OS2
        && (depth == 16 || depth == 32)
        && (compression == UNCOMPRESSED
            || compression == BIT_FIELDS
            || compression == ALPHA_BIT_FIELDS);
  }

  /** Red, green, blue and alpha. As in Chromium, a header's alpha mask counts under any coding. */
  private int[] masks() {
    int compression = header.getInt(COMPRESSION);
    boolean alpha = version >= WITH_ALPHA_MASK || compression == ALPHA_BIT_FIELDS;
    int[] masks =
        depth == 16 ? new int[] {0x7c00, 0x3e0, 0x1f, 0} : new int[] {0xff0000, 0xff00, 0xff, 0};
    for (int i = compression == UNCOMPRESSED ? 3 : 0; i < (alpha ? 4 : 3); i++) {
      masks[i] = header.getInt(MASKS + 4 * i) & -1 >>> Integer.SIZE - depth;
    }
    return masks;
  }

  private int[] unpack(int[] masks) throws IOException {
    long start = Integer.toUnsignedLong(header.getInt(PIXELS_OFFSET));
    long rowBytes = (long) size.width * depth / 8;
    long stride = (rowBytes + 3) / 4 * 4;
    if (start + stride * (size.height - 1) + rowBytes > file.length) {
      throw JdkCodecs.damaged(FileFormat.BMP, "it is cut off", null);
    }
    ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    int[] argb = new int[size.width * size.height];
    int anyAlpha = 0;
    for (int y = 0; y < size.height; y++) {
      bytes.position(
          (int) (start + stride * (header.getInt(HEIGHT) < 0 ? y : size.height - 1 - y)));
      for (int x = 0; x < size.width; x++) {
        int pixel = depth == 16 ? bytes.getChar() : bytes.getInt();
        anyAlpha |= pixel & masks[3];
        argb[y * size.width + x] =
            level(pixel, masks[3]) << 24
                | level(pixel, masks[0]) << 16
                | level(pixel, masks[1]) << 8
                | level(pixel, masks[2]);
      }
    }
    // Many programs leave the alpha of an opaque picture at zero, so browsers take it for none.
    for (int i = 0; anyAlpha == 0 && i < argb.length; i++) {
      argb[i] |= Rgb.OPAQUE;
    }
    return argb;
  }

  private static int level(int pixel, int mask) {
    long most = Integer.toUnsignedLong(mask);
    return mask == 0 ? 0 : (int) ((255 * (pixel & most) + most / 2) / most);
  }

  private Band decodeWithJdk() throws IOException {
    return JdkCodecs.read(
        FileFormat.BMP,
        file,
        reader -> {
          BufferedImage image = reader.read(0);
          PixelFormat gray = PixelFormat.of(ColorKind.GRAY, Math.min(depth, 8));
          if (image.getColorModel() instanceof IndexColorModel colors && depth >= 1 && depth <= 8) {
            int[] palette = new int[colors.getMapSize()];
            colors.getRGBs(palette);
            return Rasters.toBand(image.getRaster(), PixelFormat.indexed(depth, palette));
          }
          return image.getType() == BufferedImage.TYPE_BYTE_GRAY
              ? Rasters.toBand(image.getRaster(), gray)
              : Rasters.rgb(ArgbRows.of(image).readAll(), image.getWidth());
        });
  }
}

package io.giftiff.format.bmp;

import io.giftiff.color.ArgbRows;
import io.giftiff.color.Rgb;
import io.giftiff.format.Concatenation;
import io.giftiff.format.Description;
import io.giftiff.format.FileFormat;
import io.giftiff.format.JdkCodecs;
import io.giftiff.format.MeaningBuilder;
import io.giftiff.format.Reading;
import io.giftiff.format.Source;
import io.giftiff.io.RandomInput;
import io.giftiff.picture.Band;
import io.giftiff.picture.ColorKind;
import io.giftiff.picture.Meaning;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Rasters;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.Interruption;
import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.IIOException;

/**
 * Decodes a BMP. The JDK's reader misplaces alpha, fills in the pixels that runs skip, and lacks
 * OS/2's headers, so it gets only a file that wraps a JPEG or a PNG.
 */
public final class BmpSource implements Source {
  private final RandomInput input;
  private final byte[] file;
  private final BmpHeader header;
  private final Reading reading;
  private final int depth;
  private final Dimension size;

  public BmpSource(RandomInput input, Reading reading) throws IOException {
    this.input = input;
    this.file = input.readAll(reading.limits());
    this.header = new BmpHeader(file);
    this.reading = reading;
    this.depth = header.depth();
    this.size = header.size();
  }

  @Override
  public void checkEnd() throws IOException {
    // Some writers leave the size of the file at 0.
    long rowsEnd =
        switch (header.coding()) {
          case PLAIN, MASKED -> header.pixelsStart() + Allocation.product(stride(), size.height);
          case RUNS, EMBEDDED -> 0;
        };
    long end = Math.max(rowsEnd, header.fileSize());
    if (end > header.pixelsStart()) {
      Concatenation.check(input, end, reading);
    }
  }

  private long stride() {
    return ((long) size.width * depth + 31) / 32 * 4;
  }

  @Override
  public long pixels(int index) {
    return (long) size.width * size.height;
  }

  @Override
  public Picture read(int index) throws IOException {
    // At worst the JDK's image, and the same as ARGB and as RGB.
    JdkCodecs.checkSize(size, 12, reading.limits());
    Band band =
        switch (header.coding()) {
          case PLAIN -> depth == 24 ? plainColors() : plainIndexes();
          case MASKED -> masked();
          case RUNS -> runs();
          case EMBEDDED -> embedded();
        };
    return Picture.of(band).with(meaning(band.format()));
  }

  @Override
  public Description describe() {
    int[] bits =
        header.hasMasks()
            ? Arrays.stream(header.masks())
                .map(Integer::bitCount)
                .filter(count -> count > 0)
                .toArray()
            : depth == 24 ? new int[] {8, 8, 8} : new int[] {depth};
    return Description.ofStill(size, "BMP", bits, meaning(PixelFormat.of(ColorKind.RGB, 8)));
  }

  private Meaning meaning(PixelFormat format) {
    MeaningBuilder meaning = new MeaningBuilder(reading);
    meaning.resolution(header.resolution());
    meaning.profile(header.profile());
    return meaning.build(format);
  }

  /**
   * Where each row begins, from the top down. Rows are padded to four bytes, but the last need not
   * be.
   */
  private int[] rowStarts() throws IIOException {
    long start = header.pixelsStart();
    long rowBytes = ((long) size.width * depth + 7) / 8;
    long stride = stride();
    if (start + stride * (size.height - 1) + rowBytes > file.length) {
      throw BmpHeader.damaged("it is cut off");
    }
    return IntStream.range(0, size.height)
        .map(y -> (int) (start + stride * header.row(y)))
        .toArray();
  }

  private Band plainColors() throws IOException {
    int[] starts = rowStarts();
    Band band = Band.blank(PixelFormat.of(ColorKind.RGB, 8), size.width, size.height);
    byte[] rgb = band.bytes();
    int to = 0;
    for (int start : starts) {
      Interruption.checkOperation();
      for (int from = start; from < start + 3 * size.width; from += 3) {
        rgb[to++] = file[from + 2];
        rgb[to++] = file[from + 1];
        rgb[to++] = file[from];
      }
    }
    return band;
  }

  private Band plainIndexes() throws IOException {
    int[] starts = rowStarts();
    Band band = Band.blank(indexFormat(), size.width, size.height);
    byte[] indexes = band.bytes();
    for (int y = 0; y < size.height; y++) {
      Interruption.checkOperation();
      for (int x = 0; x < size.width; x++) {
        indexes[y * size.width + x] = (byte) index(file, starts[y], x, depth);
      }
    }
    return band;
  }

  /**
   * The palette index of {@code pixel} in a row that begins at {@code start}. The first pixel is in
   * the highest bits.
   */
  static int index(byte[] bytes, int start, int pixel, int depth) {
    long bit = (long) pixel * depth;
    return bytes[start + (int) (bit >> 3)] >> Byte.SIZE - depth - (bit & 7) & (1 << depth) - 1;
  }

  /** A BMP stores gray as a palette of all 256 levels. */
  private PixelFormat indexFormat() throws IIOException {
    int[] palette = header.palette();
    int[] grays = IntStream.range(0, 256).map(gray -> Rgb.OPAQUE | gray * 0x010101).toArray();
    return Arrays.equals(palette, grays)
        ? PixelFormat.of(ColorKind.GRAY, 8)
        : PixelFormat.indexed(depth, palette);
  }

  /** The pixels that the runs skip are transparent. */
  private Band runs() throws IOException {
    // A few bytes of runs can claim a picture of any size, so the heap is asked first.

    int[] values =
        (int[])
            Band.blank(PixelFormat.of(ColorKind.GRAY, Integer.SIZE), size.width, size.height)
                .samples();
    BmpRuns.decode(file, header, values);
    if (depth < 24 && Arrays.stream(values).noneMatch(value -> value == BmpRuns.SKIPPED)) {
      Band band = Band.blank(indexFormat(), size.width, size.height);
      byte[] indexes = band.bytes();
      for (int i = 0; i < values.length; i++) {
        indexes[i] = (byte) values[i];
      }
      return band;
    }
    int[] palette = depth < 24 ? Arrays.copyOf(header.palette(), 1 << depth) : new int[0];
    for (int i = 0; i < values.length; i++) {
      int value = values[i];
      values[i] = value == BmpRuns.SKIPPED ? 0 : Rgb.OPAQUE | (depth < 24 ? palette[value] : value);
    }
    return Rasters.rgb(values, size.width);
  }

  private Band masked() throws IOException {
    int[] starts = rowStarts();
    int[] masks = header.masks();
    ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    int[] argb = new int[size.width * size.height];
    int anyAlpha = 0;
    for (int y = 0; y < size.height; y++) {
      Interruption.checkOperation();
      bytes.position(starts[y]);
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
    return Rasters.rgb(argb, size.width);
  }

  private static int level(int pixel, int mask) {
    long most = Integer.toUnsignedLong(mask);
    return mask == 0 ? 0 : (int) ((255 * (pixel & most) + most / 2) / most);
  }

  private Band embedded() throws IOException {
    return JdkCodecs.read(
        FileFormat.BMP,
        file,
        reader -> {
          BufferedImage image = reader.read(0);
          return image.getType() == BufferedImage.TYPE_BYTE_GRAY
              ? Rasters.toBand(image.getRaster(), PixelFormat.of(ColorKind.GRAY, 8))
              : Rasters.rgb(ArgbRows.of(image).readAll(), image.getWidth());
        });
  }
}

package io.giftiff.fuzz;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Flavor;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Photometric;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.DirectoryEncoder;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Builds a one-page TIFF from fields and strips, whether or not they make sense together. */
final class TiffRecipe {
  static final Flavor FLAVOR = new Flavor(ByteOrder.LITTLE_ENDIAN, false);

  private static final int HEADER = 8;

  private final ByteArrayOutputStream body = new ByteArrayOutputStream();
  private final Fields fields = new Fields();

  /** A page of 8-bit gray, so far without pixels. */
  TiffRecipe(long width, long height) {
    with(Tags.WIDTH, width).with(Tags.HEIGHT, height);
    samples(Photometric.BLACK_IS_ZERO, 1, 8);
  }

  TiffRecipe samples(Photometric photometric, int count, int depth) {
    return with(Tags.PHOTOMETRIC, photometric.code())
        .with(Tags.SAMPLES_PER_PIXEL, count)
        .with(Tags.BITS_PER_SAMPLE, depth);
  }

  TiffRecipe compression(Compression compression) {
    return with(Tags.COMPRESSION, compression.code());
  }

  TiffRecipe with(int tag, long... values) {
    return with(Field.ofLongs(tag, values));
  }

  TiffRecipe with(Field field) {
    fields.put(field);
    return this;
  }

  /** Gives the page one strip. */
  TiffRecipe strip(byte[] data) {
    return strips(1, data);
  }

  /** Gives the page many strips that are all the same bytes of the file. */
  TiffRecipe strips(int count, byte[] data) {
    return with(Tags.STRIP_OFFSETS, repeated(count, store(data)))
        .with(Tags.STRIP_BYTE_COUNTS, repeated(count, data.length));
  }

  /** Gives the page tiles that are all the same bytes of the file. */
  TiffRecipe tiles(long width, long height, int count, byte[] data) {
    return with(Tags.TILE_WIDTH, width)
        .with(Tags.TILE_HEIGHT, height)
        .with(Tags.TILE_OFFSETS, repeated(count, store(data)))
        .with(Tags.TILE_BYTE_COUNTS, repeated(count, data.length));
  }

  /** Puts bytes in the file, and returns their offset. */
  long store(byte[] data) {
    body.writeBytes(data);
    return HEADER + body.size() - data.length;
  }

  Fields fields() {
    return fields.copy();
  }

  byte[] build() {
    return build(1);
  }

  /** A file of many pages with these fields, which share their pixels. */
  byte[] build(int pages) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(new byte[HEADER]);
    file.writeBytes(body.toByteArray());
    long next = 0;
    for (int i = 0; i < pages; i++) {
      DirectoryEncoder.Block block = DirectoryEncoder.encode(fields, FLAVOR, file.size(), next);
      file.writeBytes(block.bytes());
      next = block.offset();
    }
    return ByteBuffer.wrap(file.toByteArray()).put(FLAVOR.header(next)).array();
  }

  static long[] repeated(int count, long value) {
    long[] values = new long[count];
    Arrays.fill(values, value);
    return values;
  }
}

package io.giftiff.tiff.compression;

import io.giftiff.picture.NumberKind;
import io.giftiff.picture.Samples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import javax.imageio.IIOException;
import org.jspecify.annotations.Nullable;

/**
 * One blob of Lerc2, in versions 3 to 5; libtiff writes 4. After a header and a mask come the
 * values of the valid pixels: raw, Huffman-coded, or in small square blocks, each of which holds
 * quantized offsets from its own minimum.
 */
final class LercBlob {
  /** The size of the shortest blob, which is a version 3 header and an empty mask. */
  static final int LEAST_SIZE = 66;

  private static final byte[] SIGNATURE = "Lerc2 ".getBytes(StandardCharsets.US_ASCII);
  private static final int CHECKSUM_AT = 10;
  private static final int FIELDS_AT = 14;
  private static final int LARGEST_BLOCK = 32;

  // How a blob of bytes is coded, if not in blocks.
  private static final int HUFFMAN_OF_DIFFERENCES = 1;
  private static final int HUFFMAN_OF_VALUES = 2;

  // What a block holds.
  private static final int PLAIN_VALUES = 0;
  private static final int STEPS = 1;
  private static final int ZEROS = 2;

  /** The types of value, in the order of their codes. */
  enum Type {
    INT8(NumberKind.SIGNED, 1),
    UINT8(NumberKind.UNSIGNED, 1),
    INT16(NumberKind.SIGNED, 2),
    UINT16(NumberKind.UNSIGNED, 2),
    INT32(NumberKind.SIGNED, 4),
    UINT32(NumberKind.UNSIGNED, 4),
    FLOAT(NumberKind.FLOAT, 4),
    DOUBLE(NumberKind.FLOAT, 8);

    private final NumberKind format;
    private final int size;

    Type(NumberKind format, int size) {
      this.format = format;
      this.size = size;
    }

    static @Nullable Type of(Samples samples) {
      for (Type type : values()) {
        if (type.format == samples.format()
            && 8 * type.size == samples.depth()
            && samples.isUniform()) {
          return type;
        }
      }
      return null;
    }

    boolean isFloat() {
      return format == NumberKind.FLOAT;
    }

    /** The types in which a block may store its minimum, by the top two bits of its flags. */
    List<Type> narrowings() {
      return switch (this) {
        case INT8, UINT8 -> List.of(this);
        case INT16 -> List.of(INT16, UINT8, INT8);
        case UINT16 -> List.of(UINT16, UINT8);
        case INT32 -> List.of(INT32, UINT16, INT16, UINT8);
        case UINT32 -> List.of(UINT32, UINT16, UINT8);
        case FLOAT -> List.of(FLOAT, INT16, UINT8);
        case DOUBLE -> List.of(DOUBLE, FLOAT, INT32, INT16);
      };
    }

    double get(ByteBuffer bytes, int at) {
      return switch (this) {
        case INT8 -> bytes.get(at);
        case UINT8 -> bytes.get(at) & 0xff;
        case INT16 -> bytes.getShort(at);
        case UINT16 -> bytes.getChar(at);
        case INT32 -> bytes.getInt(at);
        case UINT32 -> (double) Integer.toUnsignedLong(bytes.getInt(at));
        case FLOAT -> bytes.getFloat(at);
        case DOUBLE -> bytes.getDouble(at);
      };
    }

    void put(ByteBuffer bytes, int at, double value) {
      switch (this) {
        case INT8, UINT8 -> bytes.put(at, (byte) (long) value);
        case INT16, UINT16 -> bytes.putShort(at, (short) (long) value);
        case INT32, UINT32 -> bytes.putInt(at, (int) (long) value);
        case FLOAT -> bytes.putFloat(at, (float) value);
        case DOUBLE -> bytes.putDouble(at, value);
      }
    }
  }

  private final ByteBuffer blob;
  private final LercReader in;
  private final Type type;
  private final int width;
  private final int height;
  private final int pixelBytes;
  private final int version;
  private final int bands;
  private final int validCount;
  private final int blockSide;
  private final double step;
  private final double[] least;
  private final double[] greatest;

  /** Where the values go. Its first byte is that of this blob's first band. */
  private ByteBuffer out = ByteBuffer.allocate(0);

  private BitSet valid = new BitSet();

  /** Reads the header of {@code blob}, after {@link #size}, and checks it against {@code chunk}. */
  LercBlob(ByteBuffer blob, Chunk chunk, Type type) throws IOException {
    this.blob = blob;
    this.type = type;
    pixelBytes = chunk.samples() * type.size;
    version = blob.getInt(SIGNATURE.length);
    require(blob.getInt(CHECKSUM_AT) == checksum(blob), "checksum is wrong");
    in = new LercReader(blob.position(FIELDS_AT));
    height = blob.getInt();
    width = blob.getInt();
    bands = version >= 4 ? blob.getInt() : 1;
    validCount = blob.getInt();
    blockSide = blob.getInt();
    blob.getInt(); // the blob's size
    require(blob.getInt() == List.of(Type.values()).indexOf(type), "type is not the page's");
    require(width == chunk.width() && height == chunk.rows(), "size is " + width + "x" + height);
    require(bands >= 1 && bands <= chunk.samples(), "data has " + bands + " bands");
    require(blockSide >= 1 && blockSide <= LARGEST_BLOCK, "blocks have an impossible size");
    step = 2 * blob.getDouble(); // twice the error that was allowed
    least = new double[bands];
    greatest = new double[bands];
    Arrays.fill(least, blob.getDouble());
    Arrays.fill(greatest, blob.getDouble());
  }

  /** The size of the blob whose first bytes are {@code start}. */
  static int size(byte[] start, Chunk chunk) throws IOException {
    require(
        Arrays.equals(start, 0, SIGNATURE.length, SIGNATURE, 0, SIGNATURE.length),
        "signature is missing");
    ByteBuffer header = ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN);
    int version = header.getInt(SIGNATURE.length);
    if (version < 3 || version > 5) {
      throw chunk.unsupported("version " + version + " of Lerc2");
    }
    int size = header.getInt(FIELDS_AT + Integer.BYTES * (version >= 4 ? 5 : 4));
    // An encoder falls back to raw values, with a mask and ranges, which bounds the size.
    require(size >= LEAST_SIZE && size <= 4 * chunk.size() + 4096, "data has an impossible size");
    return size;
  }

  int bands() {
    return bands;
  }

  /**
   * Decodes this blob's bands into the chunk's {@code samples}, from {@code firstBand} on.
   *
   * @param mask holds the previous blob's valid pixels, and receives this blob's
   */
  void decode(ByteBuffer samples, int firstBand, BitSet mask) throws IOException {
    out = samples.position(firstBand * type.size).slice().order(samples.order());
    valid = mask;
    readMask();
    if (type.isFloat()) {
      for (int pixel = valid.nextClearBit(0);
          pixel < width * height;
          pixel = valid.nextClearBit(pixel + 1)) {
        fill(pixel, band -> Double.NaN);
      }
    }
    if (validCount > 0 && version >= 4 && !isConstant()) {
      readValues(least);
      readValues(greatest);
    }
    if (validCount == 0 || isConstant()) {
      valid.stream().forEach(pixel -> fill(pixel, band -> least[band]));
    } else if (in.unsigned(1) != 0) {
      for (int pixel = valid.nextSetBit(0); pixel >= 0; pixel = valid.nextSetBit(pixel + 1)) {
        copy(at(pixel, 0), bands);
      }
    } else {
      readCoded();
    }
  }

  private boolean isConstant() {
    return IntStream.range(0, bands).allMatch(band -> least[band] == greatest[band]);
  }

  private void readMask() throws IOException {
    int length = in.unsigned(Integer.BYTES);
    if (validCount == 0 || validCount == width * height) {
      require(length == 0, "mask is not needed");
      valid.clear();
      valid.set(0, validCount);
    } else if (length != 0) {
      in.readMask(length, width * height, valid);
    }
    require(valid.cardinality() == validCount, "mask does not agree with its header");
  }

  private void readCoded() throws IOException {
    int coding = type.size == 1 && step == 1 ? in.unsigned(1) : 0;
    require(coding <= HUFFMAN_OF_VALUES, "coding is unknown");
    if (coding == HUFFMAN_OF_DIFFERENCES) {
      in.readHuffmanTable();
      for (int band = 0; band < bands; band++) {
        readDifferences(band);
      }
    } else if (coding == HUFFMAN_OF_VALUES) {
      in.readHuffmanTable();
      for (int pixel = valid.nextSetBit(0); pixel >= 0; pixel = valid.nextSetBit(pixel + 1)) {
        for (int band = 0; band < bands; band++) {
          out.put(at(pixel, band), nextHuffmanByte());
        }
      }
    } else {
      readBlocks();
      return;
    }
    // The encoder adds a word for decoders that read ahead. Codes that run into it are damaged.
    in.pass(Integer.BYTES);
  }

  /** Each byte is a difference from its left neighbour, else the upper, else the last valid one. */
  private void readDifferences(int band) throws IOException {
    byte value = 0;
    for (int pixel = valid.nextSetBit(0); pixel >= 0; pixel = valid.nextSetBit(pixel + 1)) {
      boolean hasLeft = pixel % width > 0 && valid.get(pixel - 1);
      if (!hasLeft && pixel >= width && valid.get(pixel - width)) {
        value = out.get(at(pixel - width, band));
      }
      value += nextHuffmanByte();
      out.put(at(pixel, band), value);
    }
  }

  private byte nextHuffmanByte() throws IOException {
    return (byte) (in.huffmanSymbol() - (type == Type.INT8 ? 128 : 0));
  }

  private void readBlocks() throws IOException {
    int[] pixels = new int[blockSide * blockSide];
    for (long top = 0; top < height; top += blockSide) {
      for (int left = 0; left < width; left += blockSide) {
        int count = listValid(left, (int) top, pixels);
        for (int band = 0; band < bands; band++) {
          readBlock(left, band, pixels, count);
        }
      }
    }
  }

  /** Puts the valid pixels of a block into {@code pixels}, and returns their number. */
  private int listValid(int left, int top, int[] pixels) {
    int count = 0;
    for (int y = top; y - top < blockSide && y < height; y++) {
      for (int x = left; x - left < blockSide && x < width; x++) {
        if (valid.get(y * width + x)) {
          pixels[count++] = y * width + x;
        }
      }
    }
    return count;
  }

  /**
   * A block's flags are two bits of its kind, four of its column as a check, and two for the type
   * of its minimum. In version 5 the lowest check bit says that the values are differences from the
   * band before.
   */
  private void readBlock(int left, int band, int[] pixels, int count) throws IOException {
    int flags = in.unsigned(1);
    int kind = flags & 3;
    boolean relative = version >= 5 && (flags & 4) != 0;
    require(((flags >> 2 ^ left >> 3) & (version >= 5 ? 14 : 15)) == 0, "blocks are out of step");
    require(!relative || band > 0 && kind != PLAIN_VALUES, "block cannot hold differences");
    if (kind == PLAIN_VALUES) {
      for (int i = 0; i < count; i++) {
        copy(at(pixels[i], band), 1);
      }
      return;
    }
    List<Type> narrowings = (relative && !type.isFloat() ? Type.INT32 : type).narrowings();
    require(kind == ZEROS || flags >> 6 < narrowings.size(), "block has an unknown type");
    double base = kind == ZEROS ? 0 : readValue(narrowings.get(flags >> 6));
    int[] steps = kind == STEPS ? in.readPacked(count) : null;
    for (int i = 0; i < count; i++) {
      double value = steps == null ? base : base + steps[i] * step;
      if (relative) {
        value += type.get(out, at(pixels[i], band - 1));
      }
      // Quantizing can round a value up past the band's maximum.
      boolean clamps = kind == STEPS || relative && kind != ZEROS;
      type.put(out, at(pixels[i], band), clamps && value > greatest[band] ? greatest[band] : value);
    }
  }

  private void readValues(double[] values) throws IOException {
    for (int i = 0; i < values.length; i++) {
      values[i] = readValue(type);
    }
  }

  private double readValue(Type stored) throws IOException {
    return stored.get(blob, in.pass(stored.size));
  }

  private void copy(int to, int values) throws IOException {
    out.put(to, blob, in.pass(values * type.size), values * type.size);
  }

  private void fill(int pixel, IntToDoubleFunction valueOfBand) {
    for (int band = 0; band < bands; band++) {
      type.put(out, at(pixel, band), valueOfBand.applyAsDouble(band));
    }
  }

  private int at(int pixel, int band) {
    return pixel * pixelBytes + band * type.size;
  }

  /** Fletcher's checksum over big-endian words, in which a sum of 0 is written as 0xffff. */
  private static int checksum(ByteBuffer blob) {
    int sum = 0xffff;
    int sumOfSums = 0xffff;
    for (int at = FIELDS_AT; at < blob.limit(); at += 2) {
      sum += (blob.get(at) & 0xff) << 8 | (at + 1 < blob.limit() ? blob.get(at + 1) & 0xff : 0);
      sum = (sum & 0xffff) + (sum >>> 16);
      sumOfSums += sum;
      sumOfSums = (sumOfSums & 0xffff) + (sumOfSums >>> 16);
    }
    return sumOfSums << 16 | sum;
  }

  static void require(boolean condition, String fault) throws IIOException {
    if (!condition) {
      throw new IIOException("its LERC " + fault);
    }
  }
}

package io.giftiff.tiff.compression;

import static io.giftiff.tiff.compression.LercBlob.require;

import io.giftiff.tiff.pixel.Bits;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;
import javax.imageio.IIOException;

/** Reads the masks, packed numbers and Huffman codes of a LERC blob, and never past its end. */
final class LercReader {
  private static final int END_OF_MASK = Short.MIN_VALUE;
  private static final int HAS_TABLE = 0x20;
  private static final int SYMBOLS = 256;
  private static final int LONGEST_CODE = 32;

  private final ByteBuffer blob;

  /**
   * The Huffman tree. Each node is two adjacent elements, its branches, and the root comes first. A
   * branch is the index of a node, the complement of a symbol, or 0 if no code goes that way.
   */
  private int[] tree = new int[2];

  /** Codes are read from 32-bit words, high bit first. */
  private int word;

  private int bitsInWord;

  LercReader(ByteBuffer blob) {
    this.blob = blob;
  }

  /** Skips {@code length} bytes, and returns the index of the first. */
  int pass(int length) throws IIOException {
    require(length >= 0 && length <= blob.remaining(), "data ends early");
    return blob.position(blob.position() + length).position() - length;
  }

  /** Reads a little-endian number of {@code size} bytes, 1 to 4. */
  int unsigned(int size) throws IIOException {
    return (int)
        Bits.get(
            blob.array(), blob.arrayOffset() + pass(size), 0, 8 * size, ByteOrder.LITTLE_ENDIAN);
  }

  /**
   * Reads a run-length coded mask of {@code length} bytes into {@code valid}, a bit for each pixel.
   * A positive count precedes that many literal bytes, and a negative one a byte to repeat.
   */
  void readMask(int length, int pixels, BitSet valid) throws IIOException {
    LercReader runs = new LercReader(blob.duplicate().position(pass(length)));
    valid.clear();
    long pixel = 0;
    for (int count = (short) runs.unsigned(2);
        count != END_OF_MASK;
        count = (short) runs.unsigned(2)) {
      require(pixel + 8L * Math.abs(count) < pixels + 8L, "mask is too long");
      int bits = count > 0 ? 0 : runs.unsigned(1);
      for (int i = 0; i < Math.abs(count); i++, pixel += 8) {
        bits = count > 0 ? runs.unsigned(1) : bits;
        for (int bit = 0; bit < 8 && pixel + bit < pixels; bit++) {
          valid.set((int) pixel + bit, (bits << bit & 0x80) != 0);
        }
      }
    }
  }

  /**
   * Reads numbers of equal width, or indexes into a table of such. The first byte gives the width,
   * whether there is a table, and the size of the count that follows.
   */
  int[] readPacked(int count) throws IIOException {
    int header = unsigned(1);
    int width = header & 0x1f;
    require(header >> 6 < 3 && unsigned(4 >> (header >> 6)) == count, "numbers are miscounted");
    if ((header & HAS_TABLE) == 0) {
      return unpack(count, width);
    }
    int entries = unsigned(1) - 1; // the first entry is 0, and is not stored
    require(entries > 0 && width > 0, "table is empty");
    int[] table = unpack(entries, width);
    int[] numbers = unpack(count, Integer.SIZE - Integer.numberOfLeadingZeros(entries));
    for (int i = 0; i < count; i++) {
      require(numbers[i] <= entries, "table is too short");
      numbers[i] = numbers[i] == 0 ? 0 : table[numbers[i] - 1];
    }
    return numbers;
  }

  /** The numbers are packed from the low bit of each byte up. */
  private int[] unpack(int count, int width) throws IIOException {
    int at = pass((count * width + 7) / 8);
    int[] numbers = new int[count];
    long window = 0;
    for (int i = 0, held = 0; i < count; i++, held -= width, window >>>= width) {
      for (; held < width; held += 8) {
        window |= (blob.get(at++) & 0xffL) << held;
      }
      numbers[i] = (int) (window & (1L << width) - 1);
    }
    return numbers;
  }

  /** Reads the lengths and then the codes of a range of symbols, which may wrap round to 0. */
  void readHuffmanTable() throws IIOException {
    int version = unsigned(Integer.BYTES);
    int size = unsigned(Integer.BYTES);
    int first = unsigned(Integer.BYTES);
    int end = unsigned(Integer.BYTES);
    require(
        version >= 2 && size <= SYMBOLS && first >= 0 && first < end && end - first <= size,
        "Huffman table is impossible");
    int[] lengths = readPacked(end - first);
    tree = new int[2 * (1 + SYMBOLS * LONGEST_CODE)];
    int used = 2;
    for (int i = 0; i < lengths.length; i++) {
      require(lengths[i] <= LONGEST_CODE, "Huffman code is too long");
      for (int left = lengths[i], node = 0; left > 0; left--) {
        int branch = node + nextBit();
        require(left > 1 ? tree[branch] >= 0 : tree[branch] == 0, "Huffman codes overlap");
        if (left == 1) {
          tree[branch] = ~((first + i) % size);
        } else if (tree[branch] == 0) {
          tree[branch] = used;
          used += 2;
        }
        node = tree[branch];
      }
    }
    bitsInWord = 0;
  }

  int huffmanSymbol() throws IIOException {
    int node = 0;
    do {
      node = tree[node + nextBit()];
    } while (node > 0);
    require(node < 0, "Huffman code is undefined");
    return ~node;
  }

  private int nextBit() throws IIOException {
    if (bitsInWord == 0) {
      word = unsigned(Integer.BYTES);
      bitsInWord = Integer.SIZE;
    }
    bitsInWord--;
    return word >>> bitsInWord & 1;
  }
}

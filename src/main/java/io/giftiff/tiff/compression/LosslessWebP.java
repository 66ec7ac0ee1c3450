package io.giftiff.tiff.compression;

import io.giftiff.tiff.directory.Layout;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import javax.imageio.IIOException;

/**
 * Checks the headers of a lossless WebP (RFC 9649 section 3) before TwelveMonkeys decodes it. That
 * library applies a transform as often as it is listed, which takes only three bits each time, and
 * builds as many groups of prefix codes as the highest index in the entropy image asks for.
 */
final class LosslessWebP {
  /** What the library's tables for one group of five codes take. */
  private static final int GROUP_BYTES = 8 << 10;

  private static final int SUBTRACT_GREEN = 2;
  private static final int COLOR_INDEXING = 3;
  private static final int LITERALS = 256;
  private static final int LENGTHS = 24;
  private static final int DISTANCES = 40;
  private static final int LONGEST_CODE = 15;
  private static final int[] LENGTH_ORDER = {
    17, 18, 0, 1, 2, 3, 4, 5, 16, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
  };

  /**
   * A canonical code: how many symbols have each length, and the symbols in order of their codes.
   */
  private record Code(int[] counts, int[] symbols) {}

  private final ByteBuffer bytes;
  private int window;
  private int available;

  private LosslessWebP(ByteBuffer bytes) {
    this.bytes = bytes;
  }

  /** Checks the transforms, and returns the memory that the picture's prefix codes will take. */
  static long tableBytes(ByteBuffer stream, int width, int height) throws IOException {
    LosslessWebP skimmer = new LosslessWebP(stream);
    int packedWidth = skimmer.skipTransforms(width, height);
    skimmer.cacheSize();
    int highestGroup = skimmer.bits(1) == 0 ? 0 : skimmer.skipBlockImage(packedWidth, height);
    return (highestGroup + 1L) * GROUP_BYTES;
  }

  /** Returns the width after colour indexing has packed several pixels into one. */
  private int skipTransforms(int width, int height) throws IOException {
    for (BitSet seen = new BitSet(); bits(1) == 1; ) {
      int transform = bits(2);
      if (seen.get(transform)) {
        throw new IIOException("its WebP picture names a transform twice");
      }
      seen.set(transform);
      if (transform == COLOR_INDEXING) {
        int colors = bits(8) + 1;
        skipImage(colors);
        width = Layout.ceilDiv(width, colors > 16 ? 1 : colors > 4 ? 2 : colors > 2 ? 4 : 8);
      } else if (transform != SUBTRACT_GREEN) {
        skipBlockImage(width, height);
      }
    }
    return width;
  }

  /** Skips a subresolution image, which has a pixel for each square block of the picture. */
  private int skipBlockImage(int width, int height) throws IOException {
    int side = 1 << bits(3) + 2;
    return skipImage(Layout.ceilDiv(width, side) * Layout.ceilDiv(height, side));
  }

  /** Skips {@code pixels}, and returns the highest {@code red << 8 | green} among the literals. */
  private int skipImage(int pixels) throws IOException {
    Code green = code(LITERALS + LENGTHS + cacheSize());
    Code red = code(LITERALS);
    Code blue = code(LITERALS);
    Code alpha = code(LITERALS);
    Code distance = code(DISTANCES);
    int highest = 0;
    for (int done = 0; done < pixels; done++) {
      int symbol = symbol(green);
      if (symbol < LITERALS) {
        highest = Math.max(highest, symbol(red) << 8 | symbol);
        symbol(blue);
        symbol(alpha);
      } else if (symbol < LITERALS + LENGTHS) {
        done += extended(symbol - LITERALS);
        extended(symbol(distance));
      }
    }
    return highest;
  }

  private int cacheSize() throws IOException {
    return bits(1) == 0 ? 0 : 1 << bits(4);
  }

  /** One less than the length or distance that a prefix and its extra bits give. */
  private int extended(int prefix) throws IOException {
    int extra = prefix - 2 >> 1;
    return prefix < 4 ? prefix : (2 + (prefix & 1) << extra) + bits(extra);
  }

  private Code code(int alphabet) throws IOException {
    if (bits(1) == 0) {
      return canonical(codeLengths(alphabet));
    }
    int[] symbols = new int[bits(1) + 1];
    for (int i = 0; i < symbols.length; i++) {
      symbols[i] = bits(i > 0 || bits(1) == 1 ? 8 : 1);
      if (symbols[i] >= alphabet) {
        throw invalidCode();
      }
    }
    return new Code(new int[] {0, symbols.length}, symbols);
  }

  private int[] codeLengths(int alphabet) throws IOException {
    int[] lengthsOfLengths = new int[LENGTH_ORDER.length];
    for (int i = 0, count = bits(4) + 4; i < count; i++) {
      lengthsOfLengths[LENGTH_ORDER[i]] = bits(3);
    }
    Code lengthCode = canonical(lengthsOfLengths);
    int[] lengths = new int[alphabet];
    int tokens = bits(1) == 0 ? alphabet : 2 + bits(2 + 2 * bits(3));
    for (int at = 0, previous = 8; at < alphabet && tokens > 0; tokens--) {
      int token = symbol(lengthCode);
      int repeats =
          switch (token) {
            case 16 -> 3 + bits(2);
            case 17 -> 3 + bits(3);
            case 18 -> 11 + bits(7);
            default -> 1;
          };
      int length = token <= LONGEST_CODE ? token : token == 16 ? previous : 0;
      Arrays.fill(lengths, at, Math.min(at + repeats, alphabet), length);
      at += repeats;
      previous = length > 0 ? length : previous;
    }
    return lengths;
  }

  /** Refuses an incomplete code, which the library might read differently from this class. */
  private static Code canonical(int[] lengths) throws IIOException {
    int[] counts = new int[LONGEST_CODE + 1];
    int space = 0;
    for (int length : lengths) {
      counts[length]++;
      space += length == 0 ? 0 : 1 << LONGEST_CODE - length;
    }
    int[] symbols =
        IntStream.range(0, lengths.length)
            .filter(symbol -> lengths[symbol] > 0)
            .map(symbol -> lengths[symbol] << 16 | symbol)
            .sorted()
            .map(keyed -> keyed & 0xffff)
            .toArray();
    if (symbols.length != 1 && space != 1 << LONGEST_CODE) {
      throw invalidCode();
    }
    return new Code(counts, symbols);
  }

  private int symbol(Code code) throws IOException {
    int before = 0;
    int rank = 0; // among the codes of one length
    for (int length = 1; code.symbols().length > 1; length++) {
      rank = rank << 1 | bits(1);
      if (rank < code.counts()[length]) {
        break;
      }
      before += code.counts()[length];
      rank -= code.counts()[length];
    }
    return code.symbols()[before + rank];
  }

  /** Up to 24 bits, low bit first. */
  private int bits(int count) throws EOFException {
    for (; available < count; available += 8) {
      if (!bytes.hasRemaining()) {
        throw new EOFException();
      }
      window |= (bytes.get() & 0xff) << available;
    }
    int value = window & (1 << count) - 1;
    window >>>= count;
    available -= count;
    return value;
  }

  private static IIOException invalidCode() {
    return new IIOException("its WebP picture has an invalid prefix code");
  }
}

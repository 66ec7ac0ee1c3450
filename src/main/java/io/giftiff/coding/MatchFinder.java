package io.giftiff.coding;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Finds LZ77's matches in hash chains of the positions with the same first four bytes, nearest
 * first. For a match of one to three bytes only the nearest position matters, which a table keeps.
 */
final class MatchFinder {
  private static final VarHandle FOUR_BYTES =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
  private static final int CHAINED = 4;
  private static final int HASH_BITS = 16;
  private static final int GOLDEN_RATIO = 0x9E3779B1;

  /** The chain links tried for each match in a long text. Up to 1,024 bytes, all are tried. */
  private static final int LEAST_EFFORT = 24;

  private final byte[] text;
  private final int end;
  private final int window;
  private final int effort;

  // Each table holds a position plus one, so that 0 means none.
  private final int[] latestByte = new int[1 << 8];
  private final int[] latestPair = new int[1 << 16];
  private final int[] latestTriple = new int[1 << HASH_BITS];
  private final int[] heads = new int[1 << HASH_BITS];

  /** The previous position in each chain, in a ring that is at least as long as the window. */
  private final int[] links;

  private int indexed;
  private int offset;

  MatchFinder(byte[] text, int end, int window) {
    this.text = text;
    this.end = end;
    this.window = window;
    this.effort = Math.max(LEAST_EFFORT, (1 << 20) / (end + 1));
    this.links = new int[1 << BitWriter.widthBelow(Math.min(window, end + 1))];
  }

  /** The length, up to {@code most}, of the best match at {@code at}, which must rise each call. */
  int find(int at, int most) {
    indexUpTo(at);
    offset = 0;
    int bytes = bytesAt(at);
    int oldest = Math.max(at - window, 0);
    int length = most >= CHAINED ? followChain(heads[hash(bytes)] - 1, oldest, at, most) : 0;
    for (int sought = Math.min(most, CHAINED - 1); length < sought; sought--) {
      int place = latest(bytes, sought) - 1;
      if (place >= oldest && matchLength(place, at, sought) == sought) {
        offset = at - place;
        return sought;
      }
    }
    return length;
  }

  /** How far back the last match began, or 0 if there was none. */
  int offset() {
    return offset;
  }

  /** Returns 0 unless a match has at least four bytes. */
  private int followChain(int place, int oldest, int at, int most) {
    int best = CHAINED - 1;
    for (int tries = effort; place >= oldest && tries > 0 && best < most; tries--) {
      // A longer match must agree in the four bytes that end one past the best so far.
      if (bytesAt(place + best - 3) == bytesAt(at + best - 3)) {
        int length = matchLength(place, at, most);
        if (length > best) {
          best = length;
          offset = at - place;
        }
      }
      place = links[place & links.length - 1] - 1;
    }
    return offset == 0 ? 0 : best;
  }

  private int latest(int bytes, int count) {
    return switch (count) {
      case 1 -> latestByte[bytes >>> 24];
      case 2 -> latestPair[bytes >>> 16];
      default -> latestTriple[hash(bytes >>> 8)];
    };
  }

  private void indexUpTo(int at) {
    for (int place = indexed; place < at; place++) {
      int bytes = bytesAt(place);
      latestByte[bytes >>> 24] = place + 1;
      latestPair[bytes >>> 16] = place + 1;
      latestTriple[hash(bytes >>> 8)] = place + 1;
      links[place & links.length - 1] = heads[hash(bytes)];
      heads[hash(bytes)] = place + 1;
    }
    indexed = at;
  }

  private int matchLength(int place, int at, int most) {
    int mismatch = Arrays.mismatch(text, place, place + most, text, at, at + most);
    return mismatch < 0 ? most : mismatch;
  }

  /** Four bytes, the first one highest, with zeros past the text's end. */
  private int bytesAt(int at) {
    if (at <= end - Integer.BYTES) {
      return (int) FOUR_BYTES.get(text, at);
    }
    int bytes = 0;
    for (int i = at; i < end; i++) {
      bytes |= (text[i] & 0xff) << Byte.SIZE * (at + 3 - i);
    }
    return bytes;
  }

  private static int hash(int bytes) {
    return bytes * GOLDEN_RATIO >>> Integer.SIZE - HASH_BITS;
  }
}

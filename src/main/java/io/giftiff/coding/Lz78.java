package io.giftiff.coding;

import io.giftiff.lzw.LzwDialect;
import io.giftiff.lzw.codes.LzwDictionary;
import java.util.ArrayList;
import java.util.List;

/**
 * LZ78 (Ziv and Lempel, 1978), which reads a text as phrases, each an earlier one and one byte
 * more.
 *
 * @param entries the dictionary's size with its empty entry 0, from 2 to 65,536; the pair that
 *     finds it full empties it
 */
public record Lz78(int entries) {
  /** The settings of {@code lz78}. */
  public static final Lz78 DEFAULT = new Lz78(1 << LzwDialect.MAX_WIDTH);

  /**
   * The dictionary's entry {@code index}, then the byte {@code next}.
   *
   * @param size how many entries the dictionary had, which is the new entry's index if there is
   *     room
   */
  public record Pair(int index, int next, int size) {
    /** Its size in the codec's output: the index is as wide as the dictionary needs. */
    public int bits() {
      return pairBits(size);
    }
  }

  /** Receives pairs without allocating an object for each. */
  interface Sink {
    void accept(int index, int next, int size);
  }

  /** Checks the size. */
  public Lz78 {
    if (!allows(entries)) {
      throw new IllegalArgumentException("the dictionary must have 2 to 65536 entries");
    }
  }

  static boolean allows(int entries) {
    return entries >= 2 && entries <= 1 << LzwDialect.MAX_WIDTH;
  }

  static int pairBits(int size) {
    return BitWriter.widthBelow(size) + Byte.SIZE;
  }

  /** The pairs that the codec makes of {@code text}. */
  public List<Pair> pairs(byte[] text) {
    List<Pair> pairs = new ArrayList<>();
    parse(text, text.length, (index, next, size) -> pairs.add(new Pair(index, next, size)));
    return pairs;
  }

  /** The last byte always ends a phrase, known or not, so that every pair has a next byte. */
  void parse(byte[] text, int end, Sink sink) {
    try (LzwDictionary dictionary = LzwDictionary.open(entries)) {
      int size = 1;
      int phrase = 0;
      for (int at = 0; at < end; at++) {
        int next = text[at] & 0xff;
        int longer = dictionary.child(phrase, next);
        if (longer != LzwDictionary.ABSENT && at < end - 1) {
          phrase = longer;
          continue;
        }
        sink.accept(phrase, next, size);
        if (size < entries) {
          dictionary.add(phrase, next, size++);
        } else {
          dictionary.clear();
          size = 1;
        }
        phrase = 0;
      }
    }
  }
}

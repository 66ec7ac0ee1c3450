package io.giftiff.coding;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * LZ77 (Ziv and Lempel, 1977), which reads a text as copies from the part just before.
 *
 * @param window the size of the search buffer, 1 to 1,048,576: how far back a match may start
 * @param lookAhead the size of the look-ahead buffer, 2 to 65,536, which holds a match and the
 *     symbol after it
 */
public record Lz77(int window, int lookAhead) {
  /** The settings of {@code lz77}, with which a triple takes 28 bits. */
  public static final Lz77 DEFAULT = new Lz77(1 << 15, 1 << 5);

  /**
   * Copy {@code length} bytes from {@code offset} bytes back, then add the byte {@code next}.
   * Without a match, both numbers are 0.
   */
  public record Triple(int offset, int length, int next) {}

  /** Receives triples without allocating an object for each. */
  interface Sink {
    void accept(int offset, int length, int next);
  }

  /** Checks the sizes. */
  public Lz77 {
    if (!allows(window, lookAhead)) {
      throw new IllegalArgumentException(
          "the window must be 1 to 1048576 bytes, and the look-ahead 2 to 65536");
    }
  }

  static boolean allows(int window, int lookAhead) {
    return window >= 1 && window <= ContainerCodec.BLOCK && lookAhead >= 2 && lookAhead <= 1 << 16;
  }

  /** The size of a triple in the codec's output. */
  public int tripleBits() {
    return BitWriter.widthBelow(window) + BitWriter.widthBelow(lookAhead) + Byte.SIZE;
  }

  /**
   * The triples that the codec makes of {@code text}.
   *
   * @param start how many of the first bytes are already coded, and only fill the search buffer
   */
  public List<Triple> triples(byte[] text, int start) {
    Objects.checkFromToIndex(start, text.length, text.length);
    List<Triple> triples = new ArrayList<>();
    parse(
        text,
        start,
        text.length,
        (offset, length, next) -> triples.add(new Triple(offset, length, next)));
    return triples;
  }

  void parse(byte[] text, int start, int end, Sink sink) {
    MatchFinder finder = new MatchFinder(text, end, window);
    for (int at = start; at < end; ) {
      int length = finder.find(at, Math.min(lookAhead, end - at) - 1);
      sink.accept(finder.offset(), length, text[at + length] & 0xff);
      at += length + 1;
    }
  }
}

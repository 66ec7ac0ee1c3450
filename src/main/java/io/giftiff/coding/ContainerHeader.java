package io.giftiff.coding;

import io.giftiff.lzw.CodecException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The start of a container. What the two parameters mean is up to the codec. */
record ContainerHeader(String codec, int first, int second) {
  static final int SIZE = 14;

  /** As in PNG's signature, the high bit and the line feed reveal a transfer in text mode. */
  private static final byte[] MAGIC = {(byte) 0x89, 'G', 'T', '\n'};

  private static final int VERSION = 1;

  /** A codec's number is its index here plus 1. Add only at the end. */
  private static final List<String> CODECS =
      List.of("huffman", "huffman-2", "shannon-fano", "lz77", "lz78", "lzw-huffman");

  ContainerHeader(String codec) {
    this(codec, 0, 0);
  }

  /** The codec that the header in {@code start} names, if it is a container's header. */
  static Optional<String> codecName(byte[] start) {
    int number = hasMagic(start) && start.length > MAGIC.length + 1 ? start[MAGIC.length + 1] : 0;
    return number >= 1 && number <= CODECS.size()
        ? Optional.of(CODECS.get(number - 1))
        : Optional.empty();
  }

  static ContainerHeader read(InputStream source, String expected) throws IOException {
    byte[] bytes = source.readNBytes(SIZE);
    if (!hasMagic(bytes)) {
      throw new CodecException("not " + expected + " data: it lacks giftiff's magic number");
    }
    if (bytes.length < SIZE) {
      throw new CodecException("the data is cut off in its header");
    }
    int version = bytes[MAGIC.length] & 0xff;
    if (version != VERSION) {
      throw new CodecException(
          "the container has version " + version + "; this giftiff reads version " + VERSION);
    }
    String codec = codecName(bytes).orElse("an unknown codec");
    if (!codec.equals(expected)) {
      throw new CodecException("the data was compressed with " + codec + ", not " + expected);
    }
    ByteBuffer parameters = ByteBuffer.wrap(bytes).position(MAGIC.length + 2);
    return new ContainerHeader(codec, parameters.getInt(), parameters.getInt());
  }

  byte[] toBytes() {
    return ByteBuffer.allocate(SIZE)
        .put(MAGIC)
        .put((byte) VERSION)
        .put((byte) (CODECS.indexOf(codec) + 1))
        .putInt(first)
        .putInt(second)
        .array();
  }

  private static boolean hasMagic(byte[] start) {
    return Arrays.equals(MAGIC, Arrays.copyOf(start, MAGIC.length));
  }
}

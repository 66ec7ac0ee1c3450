package io.giftiff.coding;

import io.giftiff.lzw.CodecException;
import io.giftiff.lzw.LzwDecoder;
import io.giftiff.lzw.LzwDialect;
import io.giftiff.lzw.LzwEncoder;
import io.giftiff.lzw.codes.CodeFormat;
import io.giftiff.lzw.codes.LzwCodeReader;
import io.giftiff.lzw.codes.LzwCodeWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.CharBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The codes of {@code lzw-gif}, without the opening clear and the stop code, as Huffman codewords.
 *
 * <p>The codes of each width form a group with its own Huffman code. A single Huffman code would
 * gain nothing, since it ignores that few entries exist soon after a clear.
 */
final class LzwHuffmanCoder implements ContainerCodec {
  private static final LzwDialect DIALECT = LzwDialect.gif(8);
  private static final int GROUPS = DIALECT.lastWidth() - DIALECT.firstWidth() + 1;

  @Override
  public ContainerHeader header() {
    return new ContainerHeader("lzw-huffman");
  }

  @Override
  public Optional<LzwDialect> dialect() {
    return Optional.of(DIALECT);
  }

  @Override
  public void encode(byte[] block, int length, BitWriter out) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream(length / 2);
    LzwEncoder.encode(DIALECT, block, 0, length, packed);
    for (StringBuilder group : unpack(packed.toByteArray())) {
      char[] codes = new char[group.length()];
      group.getChars(0, codes.length, codes, 0);
      out.writeGamma(codes.length + 1);
      SymbolEncoder.encode(CodeTree::huffman, codes, DIALECT.tableSize(), out);
    }
  }

  @Override
  public void decode(BitReader in, byte[] block) throws IOException {
    CharBuffer[] groups = new CharBuffer[GROUPS];
    int total = 0;
    for (int group = 0; group < GROUPS; group++) {
      int count = in.readGamma() - 1;
      total += count;
      // A code gives at least one byte, unless it is a clear, and clears do not come in a row.
      if (total > 2 * block.length) {
        throw new CodecException("it has too many LZW codes");
      }
      groups[group] = CharBuffer.wrap(SymbolDecoder.decode(in, count, DIALECT.tableSize()));
    }
    byte[] packed = pack(groups, total);
    try (LzwDecoder decoder = new LzwDecoder(DIALECT, packed, 0, packed.length)) {
      if (decoder.read(block, 0, block.length) < block.length
          || decoder.read(new byte[1], 0, 1) > 0) {
        throw new CodecException("its LZW codes do not match its length");
      }
    }
  }

  private static List<StringBuilder> unpack(byte[] packed) throws IOException {
    List<StringBuilder> groups = Stream.generate(StringBuilder::new).limit(GROUPS).toList();
    LzwCodeReader reader = new LzwCodeReader(CodeFormat.gif(8), packed, 0, packed.length);
    // The opening clear code is not stored.
    reader.read();
    while (true) {
      int width = reader.width();
      int code = reader.read();
      if (code == DIALECT.stopCode()) {
        return groups;
      }
      groups.get(width - DIALECT.firstWidth()).append((char) code);
    }
  }

  private static byte[] pack(CharBuffer[] groups, int total) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream(total * 3 / 2);
    LzwCodeWriter writer = new LzwCodeWriter(CodeFormat.gif(8), packed);
    int sinceClear = 0;
    for (int i = 0; i < total; i++) {
      CharBuffer group = groups[DIALECT.widthAt(sinceClear) - DIALECT.firstWidth()];
      int code = group.hasRemaining() ? group.get() : DIALECT.stopCode();
      if (code == DIALECT.stopCode() || code >= DIALECT.firstEntry() + sinceClear) {
        throw new CodecException("an LZW code in it is missing or undefined");
      }
      writer.write(code);
      sinceClear = code == DIALECT.clearCode() ? 0 : sinceClear + 1;
    }
    writer.finish();
    return packed.toByteArray();
  }
}

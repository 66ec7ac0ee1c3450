package io.giftiff.coding;

import io.giftiff.lzw.CodecException;
import java.nio.ByteBuffer;

/** Gives each byte of a block, or each pair of bytes, a codeword. */
record PrefixCoder(ContainerHeader header, SymbolEncoder.Method method, int symbolBytes)
    implements ContainerCodec {
  static final PrefixCoder HUFFMAN =
      new PrefixCoder(new ContainerHeader("huffman"), CodeTree::huffman, Byte.BYTES);
  static final PrefixCoder HUFFMAN_PAIRS =
      new PrefixCoder(new ContainerHeader("huffman-2"), CodeTree::huffman, Character.BYTES);
  static final PrefixCoder SHANNON_FANO =
      new PrefixCoder(new ContainerHeader("shannon-fano"), CodeTree::shannonFano, Byte.BYTES);

  @Override
  public void encode(byte[] block, int length, BitWriter out) {
    char[] symbols = new char[wholeSymbols(length)];
    if (takesPairs()) {
      ByteBuffer.wrap(block).asCharBuffer().get(symbols);
    } else {
      widen(block, symbols);
    }
    SymbolEncoder.encode(method, symbols, alphabet(), out);
    if (takesPairs() && length % 2 == 1) {
      out.write(block[length - 1] & 0xff, Byte.SIZE);
    }
  }

  @Override
  public void decode(BitReader in, byte[] block) throws CodecException {
    char[] symbols = SymbolDecoder.decode(in, wholeSymbols(block.length), alphabet());
    if (takesPairs()) {
      ByteBuffer.wrap(block).asCharBuffer().put(symbols);
    } else {
      narrow(symbols, block);
    }
    if (takesPairs() && block.length % 2 == 1) {
      block[block.length - 1] = (byte) in.read(Byte.SIZE);
    }
  }

  private boolean takesPairs() {
    return symbolBytes == Character.BYTES;
  }

  private int wholeSymbols(int bytes) {
    return bytes / symbolBytes;
  }

  private int alphabet() {
    return 1 << Byte.SIZE * symbolBytes;
  }

  private static void widen(byte[] bytes, char[] symbols) {
    for (int i = 0; i < symbols.length; i++) {
      symbols[i] = (char) (bytes[i] & 0xff);
    }
  }

  private static void narrow(char[] symbols, byte[] bytes) {
    for (int i = 0; i < symbols.length; i++) {
      bytes[i] = (byte) symbols[i];
    }
  }
}

package io.giftiff.coding;

import java.nio.ByteBuffer;

/** Gives each byte of a block, or each pair of bytes, a codeword. */
record PrefixCoder(ContainerHeader header, SymbolEncoder.Method method, boolean pairs)
    implements BlockCoder {
  static final PrefixCoder HUFFMAN =
      new PrefixCoder(new ContainerHeader("huffman"), CodeTree::huffman, false);
  static final PrefixCoder HUFFMAN_PAIRS =
      new PrefixCoder(new ContainerHeader("huffman-2"), CodeTree::huffman, true);
  static final PrefixCoder SHANNON_FANO =
      new PrefixCoder(new ContainerHeader("shannon-fano"), CodeTree::shannonFano, false);

  @Override
  public void encode(byte[] block, int length, BitWriter out) {
    char[] symbols = new char[wholeSymbols(length)];
    if (pairs) {
      ByteBuffer.wrap(block).asCharBuffer().get(symbols);
    } else {
      widen(block, symbols);
    }
    SymbolEncoder.encode(method, symbols, alphabet(), out);
    if (pairs && length % 2 == 1) {
      out.write(block[length - 1] & 0xff, Byte.SIZE);
    }
  }

  @Override
  public void decode(BitReader in, byte[] block) throws CodecException {
    char[] symbols = SymbolDecoder.decode(in, wholeSymbols(block.length), alphabet());
    if (pairs) {
      ByteBuffer.wrap(block).asCharBuffer().put(symbols);
    } else {
      narrow(symbols, block);
    }
    if (pairs && block.length % 2 == 1) {
      block[block.length - 1] = (byte) in.read(Byte.SIZE);
    }
  }

  private int wholeSymbols(int bytes) {
    return pairs ? bytes / 2 : bytes;
  }

  private int alphabet() {
    return pairs ? 1 << 16 : 1 << 8;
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

package io.giftiff.coding;

import io.giftiff.lzw.CodecException;

/** Stores each pair as its index and its next byte. */
record Lz78Coder(Lz78 settings) implements ContainerCodec {
  @Override
  public ContainerHeader header() {
    return new ContainerHeader("lz78", settings.entries(), 0);
  }

  @Override
  public ContainerCodec configuredBy(ContainerHeader header) throws CodecException {
    if (!Lz78.allows(header.first())) {
      throw new CodecException("the header is damaged: its dictionary size is impossible");
    }
    return new Lz78Coder(new Lz78(header.first()));
  }

  @Override
  public void encode(byte[] block, int length, BitWriter out) {
    settings.parse(
        block, length, (index, next, size) -> out.write(index << 8 | next, Lz78.pairBits(size)));
  }

  @Override
  public void decode(BitReader in, byte[] block) throws CodecException {
    // Phrases lie end to end in the block, so entry i runs from ends[i - 1] to ends[i].
    int[] ends = new int[Math.min(settings.entries(), block.length + 1)];
    int size = 1;
    for (int at = 0; at < block.length; ) {
      int pair = in.read(Lz78.pairBits(size));
      int index = pair >>> 8;
      if (index >= size) {
        throw new CodecException("a pair names an entry that does not exist");
      }
      int from = ends[Math.max(index - 1, 0)];
      int length = ends[index] - from;
      if (length >= block.length - at) {
        throw new CodecException("a phrase runs past its end");
      }
      System.arraycopy(block, from, block, at, length);
      at += length;
      block[at++] = (byte) pair;
      size = size < settings.entries() ? size + 1 : 1;
      ends[size - 1] = at;
    }
  }
}

package io.giftiff.coding;

import io.giftiff.lzw.CodecException;

/** Stores triples in fixed fields: the offset less one (or 0), the length, and the next byte. */
record Lz77Coder(Lz77 settings) implements ContainerCodec {
  @Override
  public ContainerHeader header() {
    return new ContainerHeader("lz77", settings.window(), settings.lookAhead());
  }

  @Override
  public ContainerCodec configuredBy(ContainerHeader header) throws CodecException {
    if (!Lz77.allows(header.first(), header.second())) {
      throw new CodecException("the header is damaged: its window or look-ahead is impossible");
    }
    return new Lz77Coder(new Lz77(header.first(), header.second()));
  }

  @Override
  public void encode(byte[] block, int end, BitWriter out) {
    int lengthBits = BitWriter.widthBelow(settings.lookAhead());
    int width = settings.tripleBits();
    settings.parse(
        block,
        0,
        end,
        (offset, length, next) ->
            out.write((Math.max(offset - 1L, 0) << lengthBits | length) << 8 | next, width));
  }

  @Override
  public void decode(BitReader in, byte[] block) throws CodecException {
    int offsetBits = BitWriter.widthBelow(settings.window());
    int lengthBits = BitWriter.widthBelow(settings.lookAhead());
    for (int at = 0; at < block.length; ) {
      int from = at - 1 - in.read(offsetBits);
      int end = at + in.read(lengthBits);
      if (end >= block.length || from < 0 && end > at) {
        throw new CodecException("a match lies outside it");
      }
      // A match may run on into its own copy, so it goes byte by byte.
      while (at < end) {
        block[at++] = block[from++];
      }
      block[at++] = (byte) in.read(Byte.SIZE);
    }
  }
}

package io.giftiff.coding;

import io.giftiff.lzw.CodecException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/**
 * A codec that codes each block on its own, and keeps no state. Its stream is a container: a
 * header, then blocks, the last of them empty. A block is its plain length, its coded length, a
 * CRC-32, and the coded bytes.
 *
 * <p>Each CRC-32 covers the header and all plain bytes so far, so it also notices a block that is
 * lost or out of place.
 */
interface ContainerCodec extends StreamCodec {
  /** The most plain bytes in a block. */
  int BLOCK = 1 << 20;

  /** The bytes before each block's coded data. */
  int BLOCK_HEADER = 3 * Integer.BYTES;

  /** The codec's name and the settings that its decoder needs. */
  ContainerHeader header();

  /** The same codec, with the settings that a stream's {@code header} gives. */
  default ContainerCodec configuredBy(ContainerHeader header) throws CodecException {
    return this;
  }

  /** Codes the first {@code length} bytes of {@code block}, at least one. */
  void encode(byte[] block, int length, BitWriter out) throws IOException;

  /** Fills all of {@code block}. The input may be damaged; the caller checks where it ended. */
  void decode(BitReader in, byte[] block) throws IOException;

  @Override
  default String name() {
    return header().codec();
  }

  @Override
  default OutputStream encoder(OutputStream sink) throws IOException {
    return new ContainerOutputStream(this, sink);
  }

  @Override
  default InputStream decoder(InputStream source) throws IOException {
    ContainerHeader header = ContainerHeader.read(source, name());
    return new ContainerInputStream(header, configuredBy(header), source);
  }
}

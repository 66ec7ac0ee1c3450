package io.giftiff.coding;

import io.giftiff.lzw.CodecException;
import io.giftiff.lzw.LzwDialect;
import java.io.IOException;
import java.util.Optional;

/** A method that the container carries. It codes each block on its own, and keeps no state. */
interface BlockCoder {
  /** The codec's name and the settings that its decoder needs. */
  ContainerHeader header();

  /** The same method, with the settings that a stream's header gives. */
  default BlockCoder configuredBy(ContainerHeader header) throws CodecException {
    return this;
  }

  /** Codes the first {@code length} bytes, at least one. */
  void encode(byte[] block, int length, BitWriter out) throws IOException;

  /** Fills all of {@code block}. The input may be damaged; the caller checks where it ended. */
  void decode(BitReader in, byte[] block) throws IOException;

  default Optional<LzwDialect> dialect() {
    return Optional.empty();
  }
}

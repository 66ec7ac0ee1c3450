package io.giftiff.coding;

import io.giftiff.lzw.LzwDialect;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;

/**
 * A block coder in the container: a header, then blocks, the last of them empty. A block is its
 * plain length, its coded length, a CRC-32, and the coded bytes.
 *
 * <p>Each CRC-32 covers the header and all plain bytes so far, so it also notices a block that is
 * lost or out of place.
 */
record ContainerCodec(BlockCoder coder) implements StreamCodec {
  /** The most plain bytes in a block. */
  static final int BLOCK = 1 << 20;

  /** The bytes before each block's coded data. */
  static final int BLOCK_HEADER = 3 * Integer.BYTES;

  @Override
  public String name() {
    return coder.header().codec();
  }

  @Override
  public OutputStream encoder(OutputStream sink) throws IOException {
    return new ContainerOutputStream(coder, sink);
  }

  @Override
  public InputStream decoder(InputStream source) throws IOException {
    ContainerHeader header = ContainerHeader.read(source, name());
    return new ContainerInputStream(header, coder.configuredBy(header), source);
  }

  @Override
  public Optional<LzwDialect> dialect() {
    return coder.dialect();
  }
}

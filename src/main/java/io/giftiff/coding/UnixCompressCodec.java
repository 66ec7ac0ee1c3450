package io.giftiff.coding;

import io.giftiff.lzw.CodecException;
import io.giftiff.lzw.LzwDialect;
import io.giftiff.lzw.LzwInputStream;
import io.giftiff.lzw.LzwOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Optional;

/** A {@code .Z} file: two magic bytes, a byte of flags, and LZW codes to the end. */
final class UnixCompressCodec implements StreamCodec {
  static final String NAME = "lzw-z";

  private static final byte[] MAGIC = {0x1f, (byte) 0x9d};
  private static final int BLOCK_MODE = 0x80;
  private static final int WIDTH_MASK = 0x1f;
  private static final int FIRST_WIDTH = 9;

  private final int maxBits;
  private final LzwDialect dialect;

  UnixCompressCodec(int maxBits) {
    this.maxBits = maxBits;
    this.dialect = LzwDialect.unixCompress(maxBits, /* blockMode= */ true);
  }

  static boolean hasMagic(byte[] start) {
    return Arrays.equals(MAGIC, Arrays.copyOf(start, MAGIC.length));
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public OutputStream encoder(OutputStream sink) throws IOException {
    sink.write(MAGIC);
    sink.write(BLOCK_MODE | maxBits);
    return new LzwOutputStream(dialect, sink);
  }

  @Override
  public InputStream decoder(InputStream source) throws IOException {
    if (!hasMagic(source.readNBytes(MAGIC.length))) {
      throw new CodecException("not .Z data: it does not begin with the bytes 1f 9d");
    }
    int flags = source.read();
    if (flags < 0) {
      throw new CodecException("the data is cut off in its header");
    }
    int bits = flags & WIDTH_MASK;
    if (bits < FIRST_WIDTH || bits > LzwDialect.MAX_WIDTH) {
      throw new CodecException("the header asks for codes of " + bits + " bits; .Z has 9 to 16");
    }
    return new LzwInputStream(LzwDialect.unixCompress(bits, (flags & BLOCK_MODE) != 0), source);
  }

  @Override
  public Optional<LzwDialect> dialect() {
    return Optional.of(dialect);
  }
}

package io.giftiff.coding;

import io.giftiff.lzw.LzwDialect;
import io.giftiff.lzw.LzwInputStream;
import io.giftiff.lzw.LzwOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;

/** LZW codes without a header or checksum, as they are stored in GIF, TIFF and PDF files. */
record BareLzwCodec(String name, LzwDialect layout) implements StreamCodec {
  @Override
  public OutputStream encoder(OutputStream sink) {
    return new LzwOutputStream(layout, sink);
  }

  @Override
  public InputStream decoder(InputStream source) {
    return new LzwInputStream(layout, source);
  }

  @Override
  public Optional<LzwDialect> dialect() {
    return Optional.of(layout);
  }
}

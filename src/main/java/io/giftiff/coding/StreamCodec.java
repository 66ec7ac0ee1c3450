package io.giftiff.coding;

import io.giftiff.lzw.LzwDialect;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;

/** A way to compress a stream of any length in bounded memory. Codecs are immutable. */
public interface StreamCodec {
  /** Its name on the command line. */
  String name();

  /**
   * Compresses what is written to the result. Only closing the result completes the data; that also
   * closes the sink.
   */
  OutputStream encoder(OutputStream sink) throws IOException;

  /**
   * Decompresses the source, which closing the result closes. Whatever the source holds, a fault in
   * it is an {@link IOException}, from this call or from a read.
   */
  InputStream decoder(InputStream source) throws IOException;

  /** The dialect of the LZW codes that it makes, if it makes any. */
  default Optional<LzwDialect> dialect() {
    return Optional.empty();
  }
}

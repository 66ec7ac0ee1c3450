package io.giftiff.coding;

import io.giftiff.lzw.CodecException;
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
   * Decompresses {@code source}, and closes it when the result is closed. Damaged data gives a
   * {@link CodecException}, from this call or from a read.
   */
  InputStream decoder(InputStream source) throws IOException;

  /** The dialect of the LZW codes that it makes, if it makes any. */
  default Optional<LzwDialect> dialect() {
    return Optional.empty();
  }
}

package io.giftiff.cli.codec;

import io.giftiff.coding.StreamCodec;
import java.io.BufferedInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * The JDK's Deflate at its default level, in zlib's wrapper: the reference that the codecs are
 * compared with.
 */
final class DeflateCodec implements StreamCodec {
  static final String NAME = "deflate";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public OutputStream encoder(OutputStream sink) {
    return new DeflaterOutputStream(sink);
  }

  @Override
  public InputStream decoder(InputStream source) {
    // The inflater itself asks for only 512 bytes at a time.
    return new InflaterInputStream(new BufferedInputStream(source));
  }
}

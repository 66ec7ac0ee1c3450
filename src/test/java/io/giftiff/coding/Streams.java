package io.giftiff.coding;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Random;

/** Whole arrays through codecs, and inputs for them. */
final class Streams {
  private Streams() {}

  static StreamCodec codec(String name) {
    return Codecs.named(name).orElseThrow();
  }

  static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }

  static byte[] encode(StreamCodec codec, byte[] plain) throws IOException {
    ByteArrayOutputStream sink = new ByteArrayOutputStream();
    try (OutputStream encoder = codec.encoder(sink)) {
      encoder.write(plain);
    }
    return sink.toByteArray();
  }

  static byte[] decode(StreamCodec codec, byte[] coded) throws IOException {
    try (InputStream decoder = codec.decoder(new ByteArrayInputStream(coded))) {
      return decoder.readAllBytes();
    }
  }

  static byte[] noise(int length, long seed) {
    byte[] bytes = new byte[length];
    new Random(seed).nextBytes(bytes);
    return bytes;
  }

  /** Words from a vocabulary that changes every 300,000 bytes, so that full tables go stale. */
  static byte[] prose(int length, long seed) {
    Random random = new Random(seed);
    byte[] text = new byte[length];
    for (int at = 0; at < length; ) {
      Random word = new Random(at / 300_000 * 10_000L + (long) Math.pow(5000, random.nextDouble()));
      for (int left = 2 + word.nextInt(7); left >= 0 && at < length; left--) {
        text[at++] = (byte) (left == 0 ? ' ' : 'a' + word.nextInt(1 + word.nextInt(26)));
      }
    }
    return text;
  }
}

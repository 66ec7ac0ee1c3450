package io.giftiff.fuzz;

import io.giftiff.coding.Codecs;
import io.giftiff.coding.StreamCodec;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The stream codecs' decoders. An input's first byte picks the codec, and the rest is its data. */
final class CodecTarget implements Target {
  /** An honest LZW stream expands thousands of times; reading it all would show nothing new. */
  private static final int MOST_OUTPUT = 1 << 20;

  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (int i = 0; i < Codecs.all().size(); i++) {
      for (byte[] plain : SampleFiles.plainBytes()) {
        ByteArrayOutputStream seed = new ByteArrayOutputStream();
        seed.write(i);
        try (OutputStream encoder = Codecs.all().get(i).encoder(seed)) {
          encoder.write(plain);
        }
        seeds.add(seed.toByteArray());
      }
    }
    return seeds;
  }

  @Override
  public void run(byte[] input) {
    if (input.length == 0) {
      return;
    }
    StreamCodec codec = Codecs.all().get((input[0] & 0xff) % Codecs.all().size());
    byte[] data = Arrays.copyOfRange(input, 1, input.length);
    Codecs.recognize(data);
    Step.attempt(
        () -> {
          try (InputStream decoder = codec.decoder(new ByteArrayInputStream(data))) {
            Step.attempt(() -> decoder.readNBytes(MOST_OUTPUT));
            decoder.read(); // a caller may read on after a failure
          }
        });
  }
}

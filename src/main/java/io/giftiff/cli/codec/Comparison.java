package io.giftiff.cli.codec;

import io.giftiff.cli.support.Subcommand;
import io.giftiff.coding.Codecs;
import io.giftiff.coding.Distribution;
import io.giftiff.coding.StreamCodec;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.io.function.IORunnable;

/**
 * Every codec measured on the same bytes.
 *
 * @param content which bytes of the file they are
 * @param complete false if the file was too large, and these are only the first
 * @param entropy of order 0, in bits a byte
 */
record Comparison(
    String file,
    String content,
    boolean complete,
    int bytes,
    double entropy,
    List<Result> results) {
  /** Speeds are in millions of plain bytes a second. */
  record Result(String codec, int bytes, double encodeSpeed, double decodeSpeed) {
    Result best(Result other) {
      return new Result(
          codec,
          bytes,
          Math.max(encodeSpeed, other.encodeSpeed),
          Math.max(decodeSpeed, other.decodeSpeed));
    }
  }

  /** The codecs take turns, so that the first ones are not the only ones measured on a cold JVM. */
  private static final int ROUNDS = 3;

  /** Repeats each direction of each codec for {@code time}, and keeps its fastest run. */
  static Comparison measure(
      String file, String content, boolean complete, byte[] data, Duration time)
      throws IOException {
    List<StreamCodec> codecs = new ArrayList<>(Codecs.all());
    codecs.add(new DeflateCodec());
    Map<String, Result> results = new LinkedHashMap<>();
    for (int round = 0; round < (time.isZero() ? 1 : ROUNDS); round++) {
      for (StreamCodec codec : codecs) {
        results.merge(codec.name(), measure(codec, data, time.dividedBy(ROUNDS)), Result::best);
      }
    }
    double entropy = Distribution.counting(data).entropy();
    return new Comparison(
        file, content, complete, data.length, entropy, List.copyOf(results.values()));
  }

  static Result measure(StreamCodec codec, byte[] data, Duration time) throws IOException {
    ByteArrayOutputStream sink = new ByteArrayOutputStream(data.length);
    long encodeNanos = fastest(time, () -> encode(codec, data, sink));
    byte[] coded = sink.toByteArray();
    long decodeNanos = fastest(time, () -> verify(codec, coded, data));
    return new Result(
        codec.name(),
        coded.length,
        1e3 * data.length / encodeNanos,
        1e3 * data.length / decodeNanos);
  }

  String title() {
    String name = file.equals(Subcommand.STANDARD) ? "standard input" : file;
    return String.format(
        Locale.ROOT, "%s: %s%,d %s", name, complete ? "" : "the first ", bytes, content);
  }

  double bitsPerSymbol(Result result) {
    return 8.0 * result.bytes() / bytes;
  }

  double ratio(Result result) {
    return (double) bytes / result.bytes();
  }

  private static void encode(StreamCodec codec, byte[] data, ByteArrayOutputStream sink)
      throws IOException {
    sink.reset();
    try (OutputStream encoder = codec.encoder(sink)) {
      encoder.write(data);
    }
  }

  private static void verify(StreamCodec codec, byte[] coded, byte[] data) throws IOException {
    byte[] piece = new byte[Math.min(data.length, 1 << 16)];
    try (InputStream decoder = codec.decoder(new ByteArrayInputStream(coded))) {
      boolean same = true;
      for (int at = 0; same && at < data.length; at += piece.length) {
        int count = decoder.readNBytes(piece, 0, piece.length);
        same = Arrays.equals(piece, 0, count, data, at, Math.min(at + piece.length, data.length));
      }
      if (!same || decoder.read() >= 0) {
        throw new IOException(codec.name() + " did not give back what it was given");
      }
    }
  }

  private static long fastest(Duration time, IORunnable work) throws IOException {
    long best = Long.MAX_VALUE;
    long spent = 0;
    do {
      long start = System.nanoTime();
      work.run();
      long nanos = Math.max(1, System.nanoTime() - start);
      best = Math.min(best, nanos);
      spent += nanos;
    } while (spent < time.toNanos());
    return best;
  }
}

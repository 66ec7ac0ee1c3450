package io.giftiff.bench;

import io.giftiff.format.SampleStream;
import io.giftiff.lzw.FastLzwEncoder;
import io.giftiff.lzw.LzwDecoder;
import io.giftiff.lzw.LzwDialect;
import io.giftiff.lzw.LzwEncoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The bare LZW engine on a file's samples, as one code stream in the file's dialect. */
@State(Scope.Thread)
public class EngineBenchmark {
  private static final int MOST_BYTES = 64 << 20;

  @Param("")
  public String file;

  private final ByteArrayOutputStream sink = new ByteArrayOutputStream();
  private LzwDialect dialect;
  private byte[] plain;
  private byte[] coded;

  static byte[] samples(Input input) throws IOException {
    try (ImageInputStream in = new FileImageInputStream(input.file().toFile())) {
      return SampleStream.read(in, MOST_BYTES).orElseThrow().plain();
    }
  }

  @Setup
  public void load() throws IOException {
    Input input = Input.of(file);
    dialect = input.format().equals("gif") ? LzwDialect.gif(8) : LzwDialect.TIFF;
    plain = samples(input);
    coded = encode().toByteArray();
  }

  @Benchmark
  public int decode() throws IOException {
    try (LzwDecoder decoder = new LzwDecoder(dialect, coded, 0, coded.length)) {
      return decoder.read(plain, 0, plain.length);
    }
  }

  @Benchmark
  public ByteArrayOutputStream encode() throws IOException {
    sink.reset();
    LzwEncoder.encode(dialect, plain, 0, plain.length, sink);
    return sink;
  }

  @Benchmark
  public ByteArrayOutputStream encodeFast() throws IOException {
    sink.reset();
    FastLzwEncoder.encode(dialect, plain, 0, plain.length, sink);
    return sink;
  }
}

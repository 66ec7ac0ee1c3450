package io.giftiff.plugin.support;

import io.giftiff.lzw.FastLzwEncoder;
import io.giftiff.lzw.LzwDialect;
import io.giftiff.lzw.LzwPiece;
import io.giftiff.plugin.Parallelism;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes one LZW code stream on several threads. The bytes are the same on any number. */
public final class ParallelLzw implements Pipeline.Sink<LzwPiece> {
  /** Hears how many more bytes of input are written, and answers whether to go on. */
  public interface Listener {
    boolean wrote(int length);
  }

  private record Preparing(LzwPiece piece) implements Pipeline.Task<LzwPiece> {
    @Override
    public LzwPiece run() throws IOException {
      return piece.prepare();
    }
  }

  private final FastLzwEncoder encoder;
  private final Parallelism parallelism;
  private final @Nullable Listener listener;
  private boolean stopped;

  /**
   * Writes to {@code sink}, which it does not close. Only the calling thread calls {@code
   * listener}.
   */
  public ParallelLzw(
      LzwDialect dialect, OutputStream sink, Parallelism parallelism, @Nullable Listener listener) {
    this.encoder = new FastLzwEncoder(dialect, sink);
    this.parallelism = parallelism;
    this.listener = listener;
  }

  /** Encodes the start of an array, and returns whether the listener wants more. */
  public boolean write(byte[] bytes, int length) throws IOException {
    List<LzwPiece> pieces = encoder.cut(bytes, 0, length);
    if (pieces.size() == 1 || parallelism.threads() == 1) {
      for (LzwPiece piece : pieces) {
        accept(piece);
      }
      return !stopped;
    }
    try (Pipeline<LzwPiece> pipeline = new Pipeline<>(parallelism, this)) {
      for (int i = 0; i < pieces.size() && !stopped; i++) {
        pipeline.submit(pieces.get(i).length(), new Preparing(pieces.get(i)));
      }
      pipeline.finish();
    }
    return !stopped;
  }

  /** Ends the code stream. */
  public void finish() throws IOException {
    encoder.finish();
  }

  /** Writes the next {@code piece}. */
  @Override
  public void accept(LzwPiece piece) throws IOException {
    if (!stopped) {
      encoder.write(piece);
      stopped = listener != null && !listener.wrote(piece.length());
    }
  }
}

package io.giftiff.lzw;

import io.giftiff.lzw.codes.LzwCodeWriter;
import java.io.IOException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/** A range of a {@link FastLzwEncoder}'s input that can be encoded independently. */
public final class LzwPiece {
  /** The {@link Survey#busyBytes} in a piece. Each cut costs about 200 bytes of output. */
  private static final int BUSY_BYTES = 256 << 10;

  /** Bounds a piece's memory, and the time between two reports of progress. */
  private static final int LONGEST = 4 << 20;

  /** Three lanes add two clears, which cost a shorter piece too much unless it is noise. */
  private static final int SHORTEST_FOR_THREE_LANES = 64 << 10;

  /** With a smaller share of busy bytes, one lane that skips through flat areas is faster. */
  private static final double BUSY_SHARE_FOR_THREE_LANES = 0.7;

  /** A shorter piece goes to {@link LzwEncoder}, since setting up a lane would take longer. */
  private static final int SHORTEST_FOR_LANES = 2 << 10;

  /** A lane's table takes 152 KB, which is too much to allocate for each strip. */
  private static final BlockingQueue<Lane> IDLE_LANES = new ArrayBlockingQueue<>(24);

  private final LzwDialect dialect;
  private final byte[] bytes;
  private final int start;
  private final int length;
  private final int busyBytes;

  private @Nullable LzwCodeWriter prepared;

  /** The first piece of {@code bytes} from {@code start} to {@code end}, a non-empty range. */
  LzwPiece(LzwDialect dialect, byte[] bytes, int start, int end) {
    Survey survey = new Survey(bytes, start, start + Math.min(end - start, LONGEST), BUSY_BYTES);
    this.dialect = dialect;
    this.bytes = bytes;
    this.start = start;
    this.length = survey.length();
    this.busyBytes = survey.busyBytes();
  }

  /** The number of input bytes in this piece. */
  public int length() {
    return length;
  }

  /**
   * Encodes this piece ahead of {@link FastLzwEncoder#write}, on any thread, and returns it.
   *
   * @throws IllegalArgumentException if one of its bytes is not a literal of the dialect
   */
  public LzwPiece prepare() throws IOException {
    LzwCodeWriter part = LzwCodeWriter.ofPart(dialect.format(), new byte[0]);
    encodeTo(part);
    prepared = part;
    return this;
  }

  LzwDialect dialect() {
    return dialect;
  }

  void writeTo(LzwCodeWriter writer) throws IOException {
    if (prepared == null) {
      encodeTo(writer);
    } else {
      writer.append(prepared);
      prepared = null;
    }
  }

  private void encodeTo(LzwCodeWriter writer) throws IOException {
    SymbolTags tags =
        length < SHORTEST_FOR_LANES ? null : new SymbolTags(bytes, start, start + length);
    if (tags != null && tags.suitLanes()) {
      encodeInLanes(tags, writer);
      return;
    }
    writer.beginRun();
    try (LzwEncoder longestMatch = new LzwEncoder(dialect, writer)) {
      longestMatch.write(bytes, start, length);
      longestMatch.endInput();
    }
  }

  private void encodeInLanes(SymbolTags tags, LzwCodeWriter writer) throws IOException {
    Literals.require(dialect, bytes, start, start + length);
    boolean three =
        (length >= SHORTEST_FOR_THREE_LANES || tags.showNoise())
            && busyBytes >= BUSY_SHARE_FOR_THREE_LANES * length;
    for (Lane lane : runLanes(three ? 3 : 1, tags.array())) {
      writer.append(lane.finish());
      IDLE_LANES.offer(lane);
    }
  }

  private Lane[] runLanes(int count, int[] tags) throws IOException {
    Lane[] lanes = new Lane[count];
    int spacing = length / count;
    for (int i = 0; i < count; i++) {
      Lane idle = IDLE_LANES.poll();
      lanes[i] = idle != null ? idle : new Lane();
      lanes[i].begin(dialect, tags, bytes[start + i * spacing]);
    }
    if (count == 1) {
      lanes[0].encode(bytes, start + 1, start + length);
    } else {
      Lane.encode(lanes[0], lanes[1], lanes[2], bytes, start + 1, start + spacing, spacing);
      lanes[2].encode(bytes, start + 3 * spacing, start + length);
    }
    return lanes;
  }
}

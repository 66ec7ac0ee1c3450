package io.giftiff.lzw;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/** A stretch of a {@link FastLzwEncoder}'s input that can be encoded apart from the rest. */
public final class LzwPiece {
  /** A piece ends after so many bytes of detail. Each cut costs about 200 bytes of output. */
  private static final int BUSY_BYTES = 256 << 10;

  /** Bounds a piece's memory, and the time between two reports of progress. */
  private static final int LONGEST = 4 << 20;

  /** With less detail than this, the two cuts between three lanes would cost too much. */
  private static final int BUSY_BYTES_FOR_THREE_LANES = 32 << 10;

  /** With a smaller share of detail, the longest match is both faster and shorter. */
  private static final double BUSY_SHARE_FOR_LANES = 0.3;

  /** Above this ratio, strings are so long that a lane's evictions cost several per cent. */
  private static final int HIGHEST_RATIO_FOR_LANES = 12;

  private static final BlockingQueue<Lane> IDLE_LANES = new ArrayBlockingQueue<>(24);

  private final LzwDialect dialect;
  private final byte[] bytes;
  private final int start;
  private final int length;
  private final int busyBytes;
  private final int commonestSymbol;
  private @Nullable LzwCodeWriter prepared;

  /** The first piece of a range that is not empty. */
  LzwPiece(LzwDialect dialect, byte[] bytes, int start, int end) {
    Survey survey = new Survey(bytes, start, start + Math.min(end - start, LONGEST), BUSY_BYTES);
    this.dialect = dialect;
    this.bytes = bytes;
    this.start = start;
    this.length = survey.length();
    this.busyBytes = survey.busyBytes();
    this.commonestSymbol = survey.commonestSymbol();
  }

  /** How many bytes of input it has. */
  public int length() {
    return length;
  }

  /**
   * Encodes it ahead of {@link FastLzwEncoder#write}, on any thread, and returns it.
   *
   * @throws IllegalArgumentException if one of its bytes is no literal of the dialect
   */
  public LzwPiece prepare() throws IOException {
    LzwCodeWriter part = LzwCodeWriter.ofPart(dialect, new byte[0]);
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
    if (busyBytes <= BUSY_SHARE_FOR_LANES * length || !encodeInLanes(writer)) {
      writer.beginRun();
      try (LzwEncoder longestMatch = new LzwEncoder(dialect, writer)) {
        longestMatch.write(bytes, start, length);
        longestMatch.endInput();
      }
    }
  }

  /** Returns false, having written nothing, if the strings turn out too long for lanes. */
  private boolean encodeInLanes(LzwCodeWriter writer) throws IOException {
    Literals.require(dialect, bytes, start, start + length);
    Lane[] lanes = runLanes(busyBytes < BUSY_BYTES_FOR_THREE_LANES ? 1 : 3);
    List<LzwCodeWriter> parts = new ArrayList<>();
    long bits = 0;
    for (Lane lane : lanes) {
      LzwCodeWriter part = lane.finish();
      parts.add(part);
      bits += part.bitsWritten();
    }
    boolean suited = bits * HIGHEST_RATIO_FOR_LANES >= (long) Byte.SIZE * length;
    if (suited) {
      for (LzwCodeWriter part : parts) {
        writer.append(part);
      }
    }
    for (Lane lane : lanes) {
      IDLE_LANES.offer(lane);
    }
    return suited;
  }

  private Lane[] runLanes(int count) throws IOException {
    Lane[] lanes = new Lane[count];
    int spacing = length / count;
    for (int i = 0; i < count; i++) {
      Lane idle = IDLE_LANES.poll();
      lanes[i] = idle != null ? idle : new Lane();
      lanes[i].begin(dialect, bytes[start + i * spacing], commonestSymbol);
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

package io.giftiff.format.png;

import io.giftiff.format.FileFormat;
import io.giftiff.format.JdkCodecs;
import io.giftiff.format.Reading;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.LimitChecks;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;
import javax.imageio.IIOException;
import org.jspecify.annotations.Nullable;

/** The chunks of a PNG (W3C PNG, third edition, section 5), and where its pixels' data lies. */
final class PngFile {
  static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};

  /** A chunk's length, type and checksum. */
  static final int FRAMING = 12;

  private static final int SEQUENCE_NUMBER = 4;
  static final int FRAME_CONTROL_SIZE = 26;
  private static final int MOST_OTHER_CHUNKS = 1000;

  /**
   * The chunks that count only before the pixels (section 5.6). Browsers ignore them afterwards.
   */
  private static final Set<String> EARLY =
      Set.of("tRNS", "gAMA", "cHRM", "iCCP", "sRGB", "cICP", "acTL");

  /** A chunk's type and content, and whether it comes before the pixels. */
  record Chunk(String type, ByteBuffer body, boolean early) {}

  /** The control of one frame of an animation, and the compressed data that follows it. */
  record Frame(ByteBuffer control, List<ByteBuffer> data) {}

  private final byte[] file;
  private final List<Chunk> others = new ArrayList<>();
  private final List<ByteBuffer> stillData = new ArrayList<>();
  private final List<Frame> frames = new ArrayList<>();
  private int end;
  private boolean stillIsFirstFrame;

  PngFile(byte[] file, Reading reading) throws IOException {
    this.file = file;
    if (!Arrays.equals(
        file, 0, Math.min(file.length, SIGNATURE.length), SIGNATURE, 0, SIGNATURE.length)) {
      throw damaged("its signature has been changed, as by a transfer in text mode");
    }
    ByteBuffer bytes = ByteBuffer.wrap(file);
    for (int at = SIGNATURE.length, count = 1; at <= file.length - FRAMING; count++) {
      int length = bytes.getInt(at);
      String type = new String(file, at + 4, 4, StandardCharsets.ISO_8859_1);
      end = type.equals("IEND") ? at + FRAMING : file.length;
      if (type.equals("IEND") || length < 0 || length > file.length - at - FRAMING) {
        break;
      }
      // Each chunk takes far more memory than the few bytes that it may have in the file.
      LimitChecks.check(
          reading.limits(), Limits.Kind.METADATA_BYTES, 64L * count, "the list of chunks");
      take(new Chunk(type, bytes.slice(at + 8, length), stillData.isEmpty()), reading);
      at += FRAMING + length;
    }
  }

  static IIOException damaged(String reason) {
    return JdkCodecs.damaged(FileFormat.PNG, reason, null);
  }

  private void take(Chunk chunk, Reading reading) throws IOException {
    ByteBuffer body = chunk.body();
    if (!isIntact(body)) {
      if (List.of("IHDR", "PLTE", "IDAT", "fcTL", "fdAT").contains(chunk.type())) {
        throw damaged("the checksum of its " + chunk.type() + " chunk is wrong");
      }
      reading.warn("a chunk whose checksum is wrong is ignored");
    } else if (chunk.type().equals("IDAT")) {
      stillData.add(body);
    } else if (chunk.type().equals("fcTL") && body.limit() == FRAME_CONTROL_SIZE) {
      LimitChecks.check(
          reading.limits(), Limits.Kind.PAGES, frames.size() + 1L, "the number of frames");
      // The still picture is the first frame if a control comes before it.
      stillIsFirstFrame |= chunk.early();
      frames.add(new Frame(body, chunk.early() ? stillData : new ArrayList<>()));
    } else if (chunk.type().equals("fdAT")
        && !frames.isEmpty()
        && body.limit() >= SEQUENCE_NUMBER) {
      frames
          .get(frames.size() - 1)
          .data()
          .add(body.slice(SEQUENCE_NUMBER, body.limit() - SEQUENCE_NUMBER));
    } else if (!chunk.early() && EARLY.contains(chunk.type())) {
      reading.warn("its " + chunk.type() + " chunk comes after the pixels, and is ignored");
    } else if (others.size() < MOST_OTHER_CHUNKS) {
      others.add(chunk);
    }
  }

  private boolean isIntact(ByteBuffer body) {
    CRC32 checksum = new CRC32();
    checksum.update(file, body.arrayOffset() - 4, body.limit() + 4);
    return ByteBuffer.wrap(file).getInt(body.arrayOffset() + body.limit())
        == (int) checksum.getValue();
  }

  /** The offset after the last chunk. */
  int end() {
    return end;
  }

  /** The chunks that hold no pixels, in order. */
  List<Chunk> chunks() {
    return others;
  }

  /** The body of the first chunk of {@code type}, if it has at least {@code least} bytes. */
  @Nullable ByteBuffer find(String type, int least) {
    for (Chunk chunk : others) {
      if (chunk.type().equals(type)) {
        return chunk.body().limit() >= least ? chunk.body() : null;
      }
    }
    return null;
  }

  /** The compressed data of the picture that programs without animation show. */
  List<ByteBuffer> stillData() {
    return stillData;
  }

  /** Whether the still picture is no part of the animation, so that browsers never show it. */
  boolean hidesStill() {
    return !frames().isEmpty() && !stillIsFirstFrame;
  }

  /** The frames; none unless the file says that it is animated. */
  List<Frame> frames() {
    return find("acTL", 8) == null ? List.of() : frames;
  }

  /** Writes a chunk whose body is the remaining bytes of {@code parts}. */
  static void writeChunk(OutputStream out, String type, List<ByteBuffer> parts) throws IOException {
    byte[] name = type.getBytes(StandardCharsets.US_ASCII);
    CRC32 checksum = new CRC32();
    checksum.update(name);
    out.write(
        ByteBuffer.allocate(8)
            .putInt(parts.stream().mapToInt(ByteBuffer::remaining).sum())
            .put(name)
            .array());
    for (ByteBuffer part : parts) {
      checksum.update(part.duplicate());
      out.write(part.array(), part.arrayOffset() + part.position(), part.remaining());
    }
    out.write(ByteBuffer.allocate(4).putInt((int) checksum.getValue()).array());
  }
}

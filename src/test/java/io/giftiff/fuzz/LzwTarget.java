package io.giftiff.fuzz;

import io.giftiff.lzw.LzwDecoder;
import io.giftiff.lzw.LzwDialect;
import io.giftiff.lzw.LzwDialect.BitOrder;
import io.giftiff.lzw.LzwDialect.FullTable;
import io.giftiff.lzw.LzwEncoder;
import io.giftiff.lzw.LzwInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The LZW engine. An input's first byte picks the dialect, its second the size of each read, and
 * the rest are codes. Beyond not failing, the decoder must stay inside the range that it is given,
 * give the same bytes however it is read, and undo the encoder.
 */
final class LzwTarget implements Target {
  private static final List<LzwDialect> DIALECTS = dialects();
  private static final int MOST_OUTPUT = 1 << 16;
  private static final int MARGIN = 16;
  private static final byte UNTOUCHED = 0x55;

  private static List<LzwDialect> dialects() {
    List<LzwDialect> all =
        new ArrayList<>(List.of(LzwDialect.TIFF, LzwDialect.PDF_LATE, LzwDialect.WELCH));
    for (int size = 1; size <= 11; size++) {
      all.add(LzwDialect.gif(size));
    }
    for (int bits = 9; bits <= LzwDialect.MAX_WIDTH; bits++) {
      all.add(LzwDialect.unixCompress(bits, true));
      all.add(LzwDialect.unixCompress(bits, false));
    }
    // Tables this small fill within a few bytes.
    for (FullTable full : FullTable.values()) {
      LzwDialect tiny = LzwDialect.of(BitOrder.MSB_FIRST, 4, 3, 5).withControlCodes(4, 5);
      all.add(tiny.withFullTable(full));
      all.add(tiny.withFullTable(full).withEarlyChange(true).withTableSize(21));
    }
    all.add(LzwDialect.of(BitOrder.MSB_FIRST, 256, 16, 16).withControlCodes(LzwDialect.NONE, 0));
    all.add(LzwDialect.TIFF.withRatioWatch(true));
    return all;
  }

  @Override
  public List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (int i = 0; i < DIALECTS.size(); i++) {
      LzwDialect dialect = DIALECTS.get(i);
      for (byte[] plain : SampleFiles.plainBytes()) {
        ByteArrayOutputStream seed = new ByteArrayOutputStream();
        seed.write(i);
        seed.write(seeds.size());
        seed.write(encode(dialect, asLiterals(dialect, plain)));
        seeds.add(seed.toByteArray());
      }
    }
    return seeds;
  }

  @Override
  public void run(byte[] input) throws IOException {
    if (input.length < 2) {
      return;
    }
    LzwDialect dialect = DIALECTS.get((input[0] & 0xff) % DIALECTS.size());
    int step = 1 + (input[1] & 0xff);
    byte[] codes = Arrays.copyOfRange(input, 2, input.length);

    byte[] whole = decode(new LzwDecoder(dialect, codes, 0, codes.length), MOST_OUTPUT);
    byte[] pieces = decode(new LzwDecoder(dialect, new Trickle(codes, step)), step);
    require(Arrays.equals(whole, pieces), "small reads give other bytes than one large read");

    byte[] plain = asLiterals(dialect, whole);
    try (InputStream again =
        new LzwInputStream(dialect, new ByteArrayInputStream(encode(dialect, plain)))) {
      // Without a stop code, the last byte's padding can read as one more code.
      require(Arrays.equals(plain, again.readNBytes(plain.length)), "the round trip differs");
    }
  }

  private static byte[] decode(LzwDecoder decoder, int step) throws IOException {
    ByteArrayOutputStream decoded = new ByteArrayOutputStream();
    byte[] buffer = new byte[MARGIN + step + MARGIN];
    Arrays.fill(buffer, UNTOUCHED);
    try (decoder) {
      for (int count = step; count == step; decoded.write(buffer, MARGIN, count)) {
        count = decoder.read(buffer, MARGIN, Math.min(step, MOST_OUTPUT - decoded.size()));
      }
    }
    for (int i = 0; i < MARGIN; i++) {
      require(
          buffer[i] == UNTOUCHED && buffer[MARGIN + step + i] == UNTOUCHED,
          "the decoder wrote outside its range");
    }
    return decoded.toByteArray();
  }

  private static byte[] encode(LzwDialect dialect, byte[] plain) throws IOException {
    ByteArrayOutputStream codes = new ByteArrayOutputStream();
    LzwEncoder.encode(dialect, plain, 0, plain.length, codes);
    return codes.toByteArray();
  }

  /** Every dialect here has the literal 1, and those that lack 0 have every other. */
  private static byte[] asLiterals(LzwDialect dialect, byte[] bytes) {
    byte[] literals = bytes.clone();
    for (int i = 0; i < bytes.length; i++) {
      if (!dialect.isLiteral(bytes[i] & 0xff)) {
        literals[i] = (byte) (~bytes[i] & 1);
      }
    }
    return literals;
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new AssertionError(otherwise);
    }
  }

  /** Gives a few bytes at a time. */
  private static final class Trickle extends ByteArrayInputStream {
    private final int most;

    Trickle(byte[] bytes, int most) {
      super(bytes);
      this.most = most;
    }

    @Override
    public synchronized int read(byte[] into, int offset, int length) {
      return super.read(into, offset, Math.min(length, most));
    }
  }
}

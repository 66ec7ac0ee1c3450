package io.giftiff.format;

import io.giftiff.io.RandomInput;
import io.giftiff.plugin.RefusedException.Remedy;
import io.giftiff.plugin.support.Providers;
import java.io.IOException;
import java.util.Arrays;
import javax.imageio.stream.ImageInputStream;

/** Finds a second file after the end of a first, as in a pipe of pictures. */
public final class Concatenation {
  /** Writers pad their files, and senders put a line break between them. */
  private static final int LARGEST_GAP = 32;

  private static final int SIGNATURE_BYTES = 20;

  private Concatenation() {}

  /** Tells {@code reading} of a picture that follows the offset {@code end}. */
  public static void check(RandomInput input, long end, Reading reading) throws IOException {
    if (next(input, end) >= 0) {
      reading.missing(
          "more pictures follow the first file in it, and are not read", Remedy.SALVAGE);
    }
  }

  /** The offset of a picture that begins at {@code end} or just after it, or -1. */
  public static long next(RandomInput input, long end) throws IOException {
    if (end < 0 || end >= input.size()) {
      return -1;
    }
    ImageInputStream stream = input.stream();
    stream.seek(end);
    byte[] bytes = Providers.peek(stream, LARGEST_GAP + SIGNATURE_BYTES);
    for (int gap = 0; gap < Math.min(LARGEST_GAP, bytes.length); gap++) {
      byte[] start = Arrays.copyOfRange(bytes, gap, bytes.length);
      if (FileFormat.sniff(start) != null || gap == 0 && ForeignImage.ofContent(start) != null) {
        return end + gap;
      }
    }
    return -1;
  }
}

package io.giftiff.format.video;

import io.giftiff.picture.ColorKind;
import io.giftiff.picture.PixelFormat;
import io.giftiff.plugin.support.PixelBudget;
import java.awt.Dimension;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The planes of a YUV4MPEG2 frame, as the header's C parameter names them.
 *
 * @param planes 1 for gray, 3 for colour, and 4 with alpha
 * @param across the pixels in a row that share one chroma sample
 * @param down the rows that share one
 * @param centredAcross whether a chroma sample lies amid its pixels, and not on the leftmost
 * @param centredDown whether it lies amid its rows, and not on the top one
 * @param depth the bits of a sample. One of more than 8 takes two bytes, the low one first
 */
record Chroma(
    int planes, int across, int down, boolean centredAcross, boolean centredDown, int depth) {
  private static final Pattern NAME =
      Pattern.compile("(mono|411|420|422|440|444)(?:(jpeg|mpeg2|paldv|alpha)|p?(9|10|12|14|16))?");

  /** The planes for a {@code name} such as "420jpeg" or "444p10", or null if it is unknown. */
  static @Nullable Chroma named(String name) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      return null;
    }
    String variant = Objects.requireNonNullElse(parts.group(2), "");
    int depth = parts.group(3) == null ? Byte.SIZE : Integer.parseInt(parts.group(3));
    int planes = variant.equals("alpha") ? 4 : 3;
    // Deep 4:2:0 states no siting, and comes from codecs that have MPEG-2's.
    boolean likeJpeg = depth == Byte.SIZE && (variant.isEmpty() || variant.equals("jpeg"));
    return switch (parts.group(1)) {
      case "mono" -> new Chroma(1, 1, 1, false, false, depth);
      case "411" -> new Chroma(planes, 4, 1, false, false, depth);
      case "420" -> new Chroma(planes, 2, 2, likeJpeg, !variant.equals("paldv"), depth);
      case "422" -> new Chroma(planes, 2, 1, false, false, depth);
      case "440" -> new Chroma(planes, 1, 2, false, true, depth);
      default -> new Chroma(planes, 1, 1, false, false, depth);
    };
  }

  int sampleBytes() {
    return depth > Byte.SIZE ? 2 : 1;
  }

  /** The size of a chroma plane in a frame of the size {@code frame}. */
  Dimension planeSize(Dimension frame) {
    return new Dimension((frame.width - 1) / across + 1, (frame.height - 1) / down + 1);
  }

  /** How many samples of a {@code frame} come before the one of {@code plane}. */
  long samplesBefore(int plane, Dimension frame) {
    Dimension chroma = planeSize(frame);
    long sum = 0;
    for (int before = 0; before < plane; before++) {
      Dimension size = before == 1 || before == 2 ? chroma : frame;
      sum = PixelBudget.sum(sum, (long) size.width * size.height);
    }
    return sum;
  }

  /** The samples that a frame becomes. */
  PixelFormat shownFormat() {
    PixelFormat opaque =
        PixelFormat.of(planes == 1 ? ColorKind.GRAY : ColorKind.RGB, sampleBytes() * Byte.SIZE);
    return planes == 4 ? opaque.withAlpha() : opaque;
  }
}

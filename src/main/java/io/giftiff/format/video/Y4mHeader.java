package io.giftiff.format.video;

import io.giftiff.format.Reading;
import io.giftiff.metadata.Resolution;
import io.giftiff.plugin.support.Allocation;
import java.awt.Dimension;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.IIOException;

/**
 * The first line of a YUV4MPEG2 stream, as yuv4mpeg(5) of MJPEG Tools defines it.
 *
 * @param frameNanos how long each frame shows
 * @param pixelShape the aspect ratio of a pixel
 * @param fullRange whether luma runs from 0 to 255, and not from 16 to 235
 * @param frames how many the stream is expected to have, for progress alone; 0 if that is unknown
 * @param skipped how many frames of its video a decoder has left out before the stream's first
 */
record Y4mHeader(
    Dimension size,
    double frameNanos,
    Resolution pixelShape,
    boolean interlaced,
    Chroma chroma,
    boolean fullRange,
    Matrix matrix,
    long frames,
    long skipped) {
  /** The rate that ffmpeg takes for a stream that states none. */
  private static final int USUAL_FPS = 25;

  private static final double SLOWEST_FPS = 1.0 / 3600;
  private static final double FASTEST_FPS = 100_000;

  /** Video with more rows than this is of high definition, and usually in BT.709. */
  private static final int MOST_STANDARD_ROWS = 576;

  /** Parses {@code line}, and tells {@code reading} of what has to be assumed. */
  static Y4mHeader parse(String line, Reading reading) throws IIOException {
    // A parameter is named by its first letter, and an extension by what precedes its "=".
    Map<String, String> values = new HashMap<>();
    Stream.of(line.split(" "))
        .skip(1)
        .filter(word -> !word.isEmpty())
        .forEach(
            word -> {
              int end = word.startsWith("X") ? word.indexOf('=') + 1 : 1;
              values.put(word.substring(0, end), word.substring(end));
            });
    Dimension size = new Dimension(count(values, "W"), count(values, "H"));
    if (size.width == 0 || size.height == 0) {
      throw damaged("its header has no valid width and height");
    }
    Chroma chroma = chroma(values);

    double aspect = ratio(values, "A");
    return new Y4mHeader(
        size,
        1e9 / fps(values, reading),
        Resolution.of(1, aspect, Resolution.Unit.NONE),
        Set.of("t", "b").contains(values.getOrDefault("I", "p")),
        chroma,
        // ffmpeg, which is what writes gray, takes it for full range unless it is marked.
        values
            .getOrDefault("XCOLORRANGE=", chroma.planes() == 1 ? "FULL" : "LIMITED")
            .equals("FULL"),
        matrix(values, chroma.planes() > 1 && size.height > MOST_STANDARD_ROWS, reading),
        count(values, "XLENGTH="),
        count(values, "XSKIPPED="));
  }

  /** The bytes of one frame's samples. */
  long frameBytes() {
    return Allocation.product(chroma.samplesBefore(chroma.planes(), size), chroma.sampleBytes());
  }

  /** The value of a parameter that is a number, or 0 if it is missing or is none. */
  private static int count(Map<String, String> values, String name) {
    String digits = values.getOrDefault(name, "");
    return digits.matches("\\d{1,9}") ? Integer.parseInt(digits) : 0;
  }

  /** The value of a parameter such as "30000:1001", or 0 if it is missing or says "unknown". */
  private static double ratio(Map<String, String> values, String name) throws IIOException {
    String text = values.getOrDefault(name, "0:0");
    Matcher parts = Pattern.compile("(\\d{1,10}):(\\d{1,10})").matcher(text);
    if (!parts.matches()) {
      throw damaged("'" + name + text + "' in its header is no ratio");
    }
    double divisor = Double.parseDouble(parts.group(2));
    return divisor == 0 ? 0 : Double.parseDouble(parts.group(1)) / divisor;
  }

  private static double fps(Map<String, String> values, Reading reading) throws IIOException {
    double fps = ratio(values, "F");
    if (fps == 0) {
      reading.warn("it states no frame rate, and is taken to have " + USUAL_FPS + " a second");
      return USUAL_FPS;
    }
    if (fps < SLOWEST_FPS || fps > FASTEST_FPS) {
      throw damaged("its frame rate of " + values.get("F") + " is out of range");
    }
    return fps;
  }

  private static Chroma chroma(Map<String, String> values) throws IIOException {
    // Old streams name their planes only in an extension.
    String old = values.getOrDefault("XYSCSS=", "420jpeg").toLowerCase(Locale.ROOT);
    String name = values.getOrDefault("C", old);
    Chroma chroma = Chroma.named(name);
    if (chroma == null) {
      throw new IIOException("is a YUV4MPEG2 video with the unknown subsampling '" + name + "'");
    }
    return chroma;
  }

  private static Matrix matrix(Map<String, String> values, boolean doubtful, Reading reading)
      throws IIOException {
    String name = values.get("XCOLORMATRIX=");
    if (name == null) {
      if (doubtful) {
        reading.warn(
            "its colours are read as BT.601, which YUV4MPEG2 prescribes; HD video that is still"
                + " in BT.709 will look a little off");
      }
      return Matrix.BT601;
    }
    return Stream.of(Matrix.values())
        .filter(matrix -> matrix.name().equals(name))
        .findFirst()
        .orElseThrow(() -> damaged("its colour matrix '" + name + "' is unknown"));
  }

  static IIOException damaged(String reason) {
    return new IIOException("is a damaged YUV4MPEG2 video: " + reason);
  }
}

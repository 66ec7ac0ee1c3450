package io.giftiff.cli.ffmpeg;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What ffmpeg logs about a video when it decodes the first frame. What it does not tell is taken to
 * be ordinary.
 *
 * @param stream the line about the video's stream
 * @param frame what the showinfo filter says of the frame
 * @param seconds the length of the file; 0 if it is unknown
 * @param alphaMode whether the file has WebM's mark for alpha beside the frames
 */
record Probe(String stream, String frame, double seconds, boolean alphaMode) {
  /** The value of a property that the video does not state. */
  static final String UNKNOWN = "unknown";

  /** A video whose frames come at no steady rate is sampled at the fastest that a GIF can play. */
  private static final String SAMPLING_RATE = "50";

  /** A stated rate above this is that of the timestamps, and not of the frames. */
  private static final int FASTEST_CAMERA = 480;

  /** The mean rate of a phone's video may be this far from its stated one. */
  private static final double STEADY_WITHIN = 0.05;

  /** Reads the {@code log} of a run with the showinfo filter. */
  static Probe of(List<String> log) {
    // Each pattern begins where the line does. Text from the file is indented further.
    String text = String.join("\n", log);
    String number = find(text, "^\\[info\\]   Stream (#0:\\d+) -> #0:0", "#0:\\d+");
    double seconds = 0;
    for (String part :
        find(text, "^\\[info\\]   Duration: (\\d+:\\d+:\\d+\\.\\d+)", "0").split(":", -1)) {
      seconds = 60 * seconds + Double.parseDouble(part);
    }
    return new Probe(
        find(text, "^\\[info\\] {2,5}Stream " + number + "\\b.*?: Video: (.*)", ""),
        log.stream()
            .filter(line -> line.startsWith("[Parsed_showinfo"))
            .collect(Collectors.joining("\n")),
        seconds,
        find(text, "(?i)^\\[info\\] +alpha_mode +: (\\d)", "0").equals("1"));
  }

  private static String find(String text, String pattern, String otherwise) {
    Matcher found = Pattern.compile(pattern, Pattern.MULTILINE).matcher(text);
    return found.find() ? found.group(1) : otherwise;
  }

  String codec() {
    return find(stream, "^(\\w+)", "");
  }

  /** A property of the frame by ffmpeg's {@code name} for it, such as "color_space". */
  String property(String name) {
    return find(frame, " " + name + ":([\\w-]+)", UNKNOWN);
  }

  boolean isInterlaced() {
    return property("i").matches("[TB]");
  }

  /** Whether it has alpha that the frames from ffmpeg's own decoder lack. */
  boolean hidesAlpha() {
    return alphaMode && codec().matches("vp[89]");
  }

  boolean hasAlpha() {
    return hidesAlpha() || property("fmt").matches("(yuva|ya|gbrap|rgba|bgra|argb|abgr|pal8).*");
  }

  /** The rate at which to take frames, as ffmpeg writes one, such as "30000/1001". */
  String rate() {
    String stated =
        find(frame, "config in .*frame_rate: ([1-9]\\d{0,9}/[1-9]\\d{0,9})", SAMPLING_RATE);
    double mean = Double.parseDouble(find(stream, " (\\d+(?:\\.\\d+)?) fps", "0"));
    double base = Double.parseDouble(find(stream, " (\\d+(?:\\.\\d+)?) tbr", "0"));
    boolean steady =
        base > 0 && base <= FASTEST_CAMERA && Math.abs(mean - base) <= STEADY_WITHIN * base;
    return steady ? stated : SAMPLING_RATE;
  }

  /** The frames a second of {@link #rate}. */
  double fps() {
    return Stream.of(rate().split("/"))
        .mapToDouble(Double::parseDouble)
        .reduce((a, b) -> a / b)
        .orElseThrow();
  }
}

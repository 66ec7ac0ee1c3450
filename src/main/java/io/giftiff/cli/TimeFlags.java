package io.giftiff.cli;

import io.giftiff.cli.support.WrongCall;
import io.giftiff.convert.ConvertOptions;
import java.time.Duration;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code convert} that edit an animation's time. */
final class TimeFlags {
  /** Seconds, with minutes and hours before them if need be. */
  private static final String TIME = "(?:\\d{1,4}:){0,2}(?:\\d{1,8}(?:\\.\\d{0,9})?|\\.\\d{1,9})";

  @Option(
      names = "--trim",
      paramLabel = "FROM-TO",
      description = "Keep this part, in seconds, as in 2-10, 1:30- or -4.5.")
  private @Nullable String trim;

  @Option(
      names = "--fps",
      paramLabel = "N",
      description = "Keep at most N frames a second; show still images at that rate.")
  private @Nullable Double fps;

  @Option(names = "--delay", paramLabel = "MS", description = "Show each frame this long.")
  private @Nullable Integer delay;

  @Option(names = "--speed", paramLabel = "X", description = "Play X times as fast.")
  private @Nullable Double speed;

  @Option(names = "--reverse", description = "Play backwards.")
  boolean reverse;

  @Option(names = "--bounce", description = "Play to the end, and then back.")
  boolean bounce;

  @Option(names = "--end-delay", paramLabel = "MS", description = "Show the last frame this long.")
  private @Nullable Integer endDelay;

  @Option(
      names = "--loop",
      paramLabel = "N|once",
      description = "Repeat N times, or play once; 0 is forever.")
  private @Nullable String loop;

  void applyTo(ConvertOptions options) {
    if (delay != null && fps != null) {
      throw new WrongCall("give --delay or --fps, not both");
    }
    options.reverse(reverse).bounce(bounce);
    if (trim != null) {
      FlagValue times =
          FlagValue.of(
              trim, "(?!-$)(" + TIME + "|)-(" + TIME + "|)", "part such as 2-10, in seconds");
      options.trim(time(times.group(1)), times.group(2).isEmpty() ? null : time(times.group(2)));
    }
    if (delay != null) {
      options.delay(Duration.ofMillis(delay));
    }
    if (fps != null) {
      options.fps(fps);
    }
    if (speed != null) {
      options.speed(speed);
    }
    if (endDelay != null) {
      options.endDelay(Duration.ofMillis(endDelay));
    }
    if ("once".equalsIgnoreCase(loop)) {
      options.playOnce();
    } else if (loop != null) {
      options.loop(
          FlagValue.of(loop, "([+-]?\\d{1,9})", "loop count: give once, or 0 to 65535").number(1));
    }
  }

  private static Duration time(String text) {
    return Stream.of(text.split(":"))
        .map(part -> Duration.parse("PT0" + part + "S"))
        .reduce(Duration.ZERO, (larger, part) -> larger.multipliedBy(60).plus(part));
  }
}

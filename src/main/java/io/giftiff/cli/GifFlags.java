package io.giftiff.cli;

import io.giftiff.convert.ConvertOptions;
import io.giftiff.convert.Format;
import io.giftiff.gif.Dither;
import io.giftiff.text.Amounts;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code convert} for GIF outputs. */
final class GifFlags {
  @Option(names = "--delay", paramLabel = "MS", description = "Show each frame this long.")
  private @Nullable Integer delay;

  @Option(names = "--fps", paramLabel = "N", description = "Show the input's frames at N a second.")
  private @Nullable Double fps;

  @Option(names = "--speed", paramLabel = "X", description = "Play X times as fast.")
  private @Nullable Double speed;

  @Option(
      names = "--loop",
      paramLabel = "N|once",
      description = "Repeat N times, or play once; 0 is forever.")
  private @Nullable String loop;

  @Option(
      names = "--lossy",
      paramLabel = "N",
      description = "Trade quality for size, 0 to 200; 30 suits video.")
  private @Nullable Integer lossy;

  @Option(
      names = "--max-size",
      paramLabel = "BYTES",
      description = "Find the best quality within this size, as in 500k or 2m.")
  private @Nullable String maxSize;

  @Option(names = "--colors", paramLabel = "N", description = "At most N colours, 2 to 256.")
  private @Nullable Integer colors;

  @Option(
      names = "--dither",
      paramLabel = "NAME",
      completionCandidates = Dithers.class,
      description = "One of ${COMPLETION-CANDIDATES}.")
  private @Nullable String dither;

  @Option(names = "--interlace", description = "Interlace the rows.")
  private boolean interlace;

  void applyTo(ConvertOptions options, FlagCheck check) {
    FlagCheck.requireOneOf(delay != null, fps != null, "--delay or --fps");
    options.interlace(check.given("--interlace", interlace, Format.GIF));
    apply("--delay", delay, check, millis -> options.delay(Duration.ofMillis(millis)));
    apply("--fps", fps, check, options::fps);
    apply("--speed", speed, check, options::speed);
    apply("--loop", loop, check, count -> applyLoop(count, options));
    apply("--lossy", lossy, check, options::lossy);
    apply("--max-size", maxSize, check, bytes -> options.maxSize(Amounts.parse(bytes)));
    apply("--colors", colors, check, options::colors);
    apply(
        "--dither",
        dither,
        check,
        name -> options.dither(Dither.valueOf(new Dithers().constant("--dither", name))));
  }

  private static <T> void apply(
      String flag, @Nullable T value, FlagCheck check, Consumer<T> setter) {
    if (value != null) {
      check.require(flag, Format.GIF);
      setter.accept(value);
    }
  }

  private static void applyLoop(String count, ConvertOptions options) {
    if (count.equalsIgnoreCase("once")) {
      options.playOnce();
    } else {
      options.loop(
          FlagCheck.number(
              FlagCheck.parts(count, "([+-]?\\d{1,9})", "loop count: give once, or 0 to 65535"),
              1));
    }
  }

  static final class Dithers extends FlagCheck.Choices {
    Dithers() {
      super("floyd-steinberg", "ordered", "none");
    }
  }
}

package io.giftiff.cli;

import io.giftiff.cli.support.WrongCall;
import io.giftiff.convert.ConvertOptions;
import io.giftiff.gif.Dither;
import io.giftiff.text.Amounts;
import java.time.Duration;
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

  void applyTo(ConvertOptions options) {
    if (delay != null && fps != null) {
      throw new WrongCall("give --delay or --fps, not both");
    }
    options.interlace(interlace);
    if (delay != null) {
      options.delay(Duration.ofMillis(delay));
    }
    if (fps != null) {
      options.fps(fps);
    }
    if (speed != null) {
      options.speed(speed);
    }
    if ("once".equalsIgnoreCase(loop)) {
      options.playOnce();
    } else if (loop != null) {
      options.loop(
          FlagValue.of(loop, "([+-]?\\d{1,9})", "loop count: give once, or 0 to 65535").number(1));
    }
    if (lossy != null) {
      options.lossy(lossy);
    }
    if (maxSize != null) {
      options.maxSize(Amounts.parse(maxSize));
    }
    if (colors != null) {
      options.colors(colors);
    }
    if (dither != null) {
      options.dither(Dither.valueOf(new Dithers().constant("--dither", dither)));
    }
  }

  static final class Dithers extends Choices {
    Dithers() {
      super("floyd-steinberg", "ordered", "none");
    }
  }
}

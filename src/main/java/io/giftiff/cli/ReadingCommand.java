package io.giftiff.cli;

import io.giftiff.cli.support.Console;
import io.giftiff.cli.support.Subcommand;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.Parallelism;
import io.giftiff.text.Amounts;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;

/** A command that reads images, and so takes the flags for limits. */
abstract class ReadingCommand extends Subcommand {
  @ArgGroup(validate = false, order = 100, heading = "%nLimits:%n")
  private LimitFlags limitFlags = new LimitFlags();

  ReadingCommand(Console console) {
    super(console);
  }

  final Limits limits() {
    try {
      Limits limits = Limits.defaults();
      for (Limits.Kind kind : Limits.Kind.values()) {
        String given = limitFlags.given(kind);
        limits = given == null ? limits : limits.with(kind, Amounts.parse(given));
      }
      return limits;
    } catch (IllegalArgumentException e) {
      throw wrongCall(String.valueOf(e.getMessage()));
    }
  }

  /** The threads for a --threads option, which may be absent. */
  final Parallelism parallelism(@Nullable Integer threads) {
    if (threads != null && (threads < 1 || threads > 4096)) {
      throw wrongCall("--threads must be from 1 to 4096");
    }
    return threads == null ? Parallelism.defaults() : Parallelism.ofThreads(threads);
  }
}

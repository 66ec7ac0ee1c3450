package io.giftiff.cli;

import io.giftiff.cli.support.Subcommand;
import io.giftiff.cli.support.WrongCall;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.Limits.Kind;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.LimitChecks;
import io.giftiff.text.Amounts;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** A command that reads images, and so takes the flags for limits. */
abstract class ReadingCommand extends Subcommand {
  /** picocli calls this as it builds the {@code command}. */
  @Spec
  final void addLimitFlags(CommandSpec command) {
    command.addArgGroup(
        ArgGroupSpec.builder()
            .validate(false)
            .order(100)
            .heading("%nLimits:%n")
            .addArg(flag(Kind.IMAGE_BYTES, "Limit one decoded image, as in 500m or 2g."))
            .addArg(flag(Kind.PAGES, "Limit a file's pages or frames."))
            .addArg(
                flag(
                    Kind.PIXELS,
                    "Limit the pixels decoded from one file; the default grows with its size."))
            .addArg(flag(Kind.COMPOSITED_PIXELS, "Limit an animation's pixels, over all frames."))
            .addArg(flag(Kind.METADATA_BYTES, "Limit one page's metadata."))
            .addArg(flag(Kind.DIRECTORY_DEPTH, "Limit how deeply TIFF directories nest."))
            .addArg(flag(Kind.STREAM_BYTES, "Limit what is read from a pipe."))
            .build());
  }

  private static OptionSpec flag(Kind kind, String description) {
    return OptionSpec.builder(LimitChecks.flag(kind))
        .type(String.class)
        .paramLabel("N")
        .description(description)
        .build();
  }

  final Limits limits() {
    try {
      Limits limits = Limits.defaults();
      for (Kind kind : Kind.values()) {
        String given = spec.findOption(LimitChecks.flag(kind)).getValue();
        limits = given == null ? limits : limits.with(kind, Amounts.parse(given));
      }
      return limits;
    } catch (IllegalArgumentException e) {
      throw new WrongCall(String.valueOf(e.getMessage()));
    }
  }

  static List<Path> paths(List<String> names) throws FileSystemException {
    List<Path> paths = new ArrayList<>();
    for (String name : names) {
      paths.add(path(name));
    }
    return paths;
  }

  /** The threads for a --threads option, which may be absent. */
  final Parallelism parallelism(@Nullable Integer threads) {
    if (threads != null && (threads < 1 || threads > 4096)) {
      throw new WrongCall("--threads must be from 1 to 4096");
    }
    return threads == null ? Parallelism.defaults() : Parallelism.ofThreads(threads);
  }
}

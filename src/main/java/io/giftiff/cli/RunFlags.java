package io.giftiff.cli;

import io.giftiff.convert.Format;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code convert} that say where its results go, and on how many threads it works. */
final class RunFlags {
  @Option(
      names = "--to",
      paramLabel = "FORMAT",
      completionCandidates = Formats.class,
      description = "One of ${COMPLETION-CANDIDATES}; by default, OUT's suffix.")
  @Nullable String to;

  @Option(
      names = "--out-dir",
      paramLabel = "DIR",
      description = "Convert each input on its own; folders are mirrored.")
  @Nullable String outDir;

  @Option(names = "--force", description = "Overwrite outputs that exist.")
  boolean force;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Use at most N threads; by default, every core.")
  @Nullable Integer threads;

  static final class Formats extends FlagCheck.Choices {
    Formats() {
      super(namesOf(Format.values()));
    }
  }
}

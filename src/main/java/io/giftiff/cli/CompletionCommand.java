package io.giftiff.cli;

import io.giftiff.cli.support.Subcommand;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code giftiff completion}. */
@Command(
    name = "completion",
    description = "Print a completion script for bash or zsh.",
    footer = "  source <(giftiff completion)")
final class CompletionCommand extends Subcommand {
  @Override
  public Integer call() throws IOException {
    console
        .out()
        .write(
            AutoComplete.bash("giftiff", Parser.withEveryCommand(console))
                .getBytes(StandardCharsets.UTF_8));
    return SUCCESS;
  }
}

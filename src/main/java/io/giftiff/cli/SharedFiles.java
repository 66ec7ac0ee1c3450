package io.giftiff.cli;

import io.giftiff.cli.support.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;

/** Writes the archive's {@code share} folder: man pages and completion. The build runs it. */
final class SharedFiles {
  private SharedFiles() {}

  /** Writes into the folder that the only argument names. */
  public static void main(String[] args) throws IOException {
    writeTo(Path.of(args[0]));
  }

  static void writeTo(Path share) throws IOException {
    CommandLine giftiff = Parser.withEveryCommand(Console.system());
    Path pages = Files.createDirectories(share.resolve("man/man1"));
    List<CommandLine> commands = new ArrayList<>(giftiff.getSubcommands().values());
    commands.add(giftiff);
    for (CommandLine command : commands) {
      ManPage page = new ManPage(command.getCommandSpec());
      Files.writeString(pages.resolve(page.fileName()), page.roff());
    }
    Path completions = Files.createDirectories(share.resolve("bash-completion/completions"));
    Files.writeString(completions.resolve("giftiff"), AutoComplete.bash("giftiff", giftiff));
  }
}

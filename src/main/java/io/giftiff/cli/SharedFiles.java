package io.giftiff.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;
import picocli.CommandLine;

/** Writes the archive's {@code share} folder: man pages and completion. The build runs it. */
final class SharedFiles {
  private SharedFiles() {}

  /** Takes the folder. */
  public static void main(String[] args) throws IOException {
    writeTo(Path.of(args[0]));
  }

  static void writeTo(Path share) throws IOException {
    CommandLine giftiff = Parser.withEveryCommand(Console.system());
    Path pages = Files.createDirectories(share.resolve("man/man1"));
    new ManPage(giftiff.getCommandSpec()).writeTo(pages);
    for (CommandLine command : giftiff.getSubcommands().values()) {
      new ManPage(command.getCommandSpec()).writeTo(pages);
    }
    Path completions = Files.createDirectories(share.resolve("bash-completion/completions"));
    Files.writeString(completions.resolve("giftiff"), AutoComplete.bash("giftiff", giftiff));
  }
}

package io.giftiff.cli;

import io.giftiff.plugin.support.Providers;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Parses the arguments with picocli, and runs the command that they name. */
final class Parser {
  /** In the order that help lists them. */
  private static final List<String> COMMANDS =
      List.of(
          "convert",
          "optimize",
          "info",
          "verify",
          "compress",
          "decompress",
          "compare",
          "explain",
          "completion");

  private Parser() {}

  static int run(Console console, String... args) {
    // Building a command's model takes time, so only the one that is called gets built.
    boolean named = args.length > 0 && COMMANDS.contains(args[0]);
    CommandLine line = commandLine(console, named ? List.of(args[0]) : COMMANDS);
    line.setExpandAtFiles(false);
    line.setCaseInsensitiveEnumValuesAllowed(true);
    line.setOut(new PrintWriter(console.out(), true, console.charset()));
    line.setErr(new PrintWriter(console.err(), true, console.charset()));
    line.setParameterExceptionHandler(
        (e, given) ->
            report(console, new WrongCall(String.valueOf(e.getMessage())), e.getCommandLine()));
    line.setExecutionExceptionHandler((e, command, parsed) -> report(console, e, command));
    if (args.length == 0) {
      line.usage(line.getErr());
      return Subcommand.WRONG_CALL;
    }
    return line.execute(args);
  }

  static CommandLine withEveryCommand(Console console) {
    return commandLine(console, COMMANDS);
  }

  private static CommandLine commandLine(Console console, List<String> commands) {
    CommandSpec spec = CommandSpec.create().name("giftiff").version("giftiff " + Providers.VERSION);
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    spec.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    spec.usageMessage().description("Converts, shrinks and checks GIF and TIFF files.");
    spec.usageMessage()
        .footerHeading("%nExamples:%n")
        .footer(
            "  giftiff convert scan.tif scan.png",
            "  giftiff verify archive",
            "  giftiff convert --help");
    CommandLine line = new CommandLine(spec);
    for (String name : commands) {
      line.addSubcommand(name, command(name, console));
    }
    return line;
  }

  private static Object command(String name, Console console) {
    return switch (name) {
      case "convert" -> new ConvertCommand(console);
      case "info" -> new InfoCommand(console);
      case "verify" -> new VerifyCommand(console);
      case "completion" -> new CompletionCommand(console);
      case "optimize" -> new OptimizeCommand(console);
      case "compress" -> new CompressCommand(console);
      case "decompress" -> new DecompressCommand(console);
      case "compare" -> new CompareCommand(console);
      case "explain" -> new ExplainCommand(console);
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static int report(Console console, Exception e, CommandLine command) {
    return Main.report(
        console,
        e,
        command.getCommandSpec().qualifiedName(),
        command.getCommand() instanceof Subcommand subcommand && subcommand.debug);
  }
}

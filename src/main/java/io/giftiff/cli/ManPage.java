package io.giftiff.cli;

import io.giftiff.plugin.support.Providers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * A command's help as a man page. picocli's own generator writes AsciiDoc, and turning that into
 * roff would bring Ruby into the build.
 */
final class ManPage {
  private final CommandSpec command;
  private final String name;
  private final List<String> lines = new ArrayList<>();

  ManPage(CommandSpec command) {
    this.command = command;
    this.name = command.qualifiedName("-");
    lines.add(
        ".TH %s 1 \"\" \"giftiff %s\" \"User Commands\""
            .formatted(name.toUpperCase(Locale.ROOT), Providers.VERSION));
    addSummary();
    addArguments();
    addCommands();
    addExamples();
    if (command.parent() == null) {
      addEnvironment();
    } else {
      section("SEE ALSO");
      lines.add(".BR giftiff (1)");
    }
  }

  String fileName() {
    return name + ".1";
  }

  /** The page as roff source. */
  String roff() {
    return String.join("\n", lines) + "\n";
  }

  private void addSummary() {
    String[] description = command.usageMessage().description();
    section("NAME");
    text(name + " - " + description[0]);
    section("SYNOPSIS");
    lines.add(".B " + command.qualifiedName());
    text(
        command.subcommands().isEmpty()
            ? command.positionalParameters().stream()
                .map(ManPage::synopsis)
                .collect(Collectors.joining(" ", "[OPTION]... ", ""))
            : "COMMAND [ARGUMENT]...");
    section("DESCRIPTION");
    text(String.join(" ", description));
  }

  private static String synopsis(ArgSpec parameter) {
    String label = parameter.paramLabel();
    if (parameter.hideParamSyntax()) {
      return label;
    }
    return (parameter.arity().min() == 0 ? "[" + label + "]" : label)
        + (parameter.isMultiValue() ? "..." : "");
  }

  private void addArguments() {
    section("OPTIONS");
    command.positionalParameters().forEach(p -> item(p.paramLabel(), p.description()));
    for (OptionSpec option : command.options()) {
      if (!option.hidden()) {
        String value = option.arity().max() > 0 ? " " + option.paramLabel() : "";
        item(String.join(", ", option.names()) + value, option.description());
      }
    }
  }

  private void addCommands() {
    if (!command.subcommands().isEmpty()) {
      section("COMMANDS");
    }
    for (CommandLine subcommand : command.subcommands().values()) {
      CommandSpec spec = subcommand.getCommandSpec();
      item(spec.qualifiedName("-") + "(1)", spec.usageMessage().description()[0]);
    }
  }

  private void addExamples() {
    section("EXAMPLES");
    lines.add(".nf");
    for (String example : command.usageMessage().footer()) {
      text(example);
    }
    lines.add(".fi");
  }

  private void addEnvironment() {
    section("ENVIRONMENT");
    item("JAVA_HOME", "The Java to run on, 17 or later. The default is the one on the PATH.");
    item("JAVA_OPTS", "Options for it, such as -Xmx4g.");
    item("XDG_CACHE_HOME", "Holds giftiff's class data. The default is ~/.cache.");
    section("EXIT STATUS");
    text("0 for success, 1 if a file failed, and 2 for a usage error.");
  }

  private void section(String title) {
    lines.add(".SH " + title);
  }

  private void item(String term, String... description) {
    lines.add(".TP");
    lines.add("\\fB" + escape(term) + "\\fR");
    text(String.join(" ", description));
  }

  /** Help texts are format strings. The leading escape keeps a dot from starting a request. */
  private void text(String help) {
    help.replace("%n", "\n")
        .replace("%%", "%")
        .lines()
        .forEach(line -> lines.add("\\&" + escape(line)));
  }

  private static String escape(String text) {
    return text.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq");
  }
}

package io.giftiff.cli.support;

import io.giftiff.io.AtomicFile;
import io.giftiff.io.NamedOutputStream;
import io.giftiff.io.Output;
import io.giftiff.io.SpecialFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.io.output.CloseShieldOutputStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

/** What every command has: its streams, its exit codes, and one way to report a failure. */
@Command(footerHeading = "%nExamples:%n")
@SuppressWarnings("NullAway.Init") // picocli fills the fields
public abstract class Subcommand implements Callable<Integer> {
  public static final int SUCCESS = 0;
  protected static final int FAILURE = 1;
  public static final int WRONG_CALL = 2;

  /** The name that stands for standard input or output. */
  public static final String STANDARD = "-";

  private static final String STANDARD_OUTPUT = "standard output";

  @ParentCommand protected Console console;

  @Spec protected CommandSpec spec;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(names = "--debug", description = "Show a stack trace with each error.")
  boolean debug;

  /** Prints the line for a file that failed, and returns the exit code. */
  protected final int fail(String file, IOException cause) {
    if (Failures.isClosedPipe(cause)) {
      return FAILURE;
    }
    String advice = advice(cause);
    console.complain(Failures.describe(file, cause) + (advice.isEmpty() ? "" : "; " + advice));
    if (debug) {
      console.printTrace(cause);
    }
    return FAILURE;
  }

  /** Prints the line for an exception that ended the command, and returns the exit code. */
  public final int report(Exception e, String command) {
    if (e instanceof WrongCall call) {
      return call.report(console, command);
    }
    if (e instanceof IOException failure) {
      return fail("standard input or output", failure);
    }
    console.complain(e.toString());
    if (debug) {
      console.printTrace(e);
    }
    return FAILURE;
  }

  /** What to try after a failure, such as "add --append", or else the empty string. */
  protected String advice(IOException cause) {
    return "";
  }

  /** Converts {@code name} to a path. In an ASCII locale, Java cannot name a file with accents. */
  protected static Path path(String name) throws FileSystemException {
    // Java takes it for the working folder, but it usually comes from an unset shell variable.
    if (name.isEmpty()) {
      throw new FileSystemException("''", null, "a name cannot be empty");
    }
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new FileSystemException(
          name, null, "is no valid name in this locale; try LANG=C.UTF-8");
    }
  }

  /** Opens a file, or standard input for "-". */
  protected final InputStream open(String name) throws IOException {
    return name.equals(STANDARD)
        ? CloseShieldInputStream.wrap(console.in())
        : Files.newInputStream(path(name));
  }

  /** The options that this call has, in its order. */
  protected final List<OptionSpec> givenOptions() {
    return spec.commandLine().getParseResult().matchedOptions();
  }

  /** Whether an output's name stands for standard output, as "-" and /dev/stdout do. */
  protected static boolean isStandardOutput(String name) throws FileSystemException {
    return name.equals(STANDARD) || SpecialFiles.isStandardOutput(path(name));
  }

  /** Refuses an output that is the same file as an input, by any name, link or redirection. */
  protected static void requireDistinct(String input, String output) throws IOException {
    Path from = path(input.equals(STANDARD) ? "/dev/stdin" : input);
    Path to = path(output.equals(STANDARD) ? "/dev/stdout" : output);
    if (Files.isRegularFile(from) && Files.exists(to) && Files.isSameFile(from, to)) {
      throw new FileSystemException(
          output.equals(STANDARD) ? STANDARD_OUTPUT : output, null, "is also an input");
    }
  }

  /**
   * Writes a file whole or not at all, or standard output for "-".
   *
   * @param force whether to replace a file, and to send binary data to a terminal
   */
  protected final void write(String name, boolean force, IOConsumer<OutputStream> content)
      throws IOException {
    writeLike(name, name, force, content);
  }

  /** As {@link #write}, and a file gets the permissions of the file {@code model}. */
  protected final void writeLike(
      String model, String name, boolean force, IOConsumer<OutputStream> content)
      throws IOException {
    boolean standard = isStandardOutput(name);
    AtomicFile.makeFolderOf(path(name));
    boolean textOnly = !force && (standard ? console.terminal() : Terminal.isDevice(path(name)));
    try (Output output =
        standard
            ? Output.toStream(
                new NamedOutputStream(console.out(), STANDARD_OUTPUT), /* holdsBack= */ false)
            : Output.toFile(
                AtomicFile.createLike(
                    path(model.equals(STANDARD) ? name : model), path(name), force),
                /* holdsBack= */ false)) {
      OutputStream out = CloseShieldOutputStream.wrap(output.stream());
      try (OutputStream checked =
          textOnly
              ? new NamedOutputStream(Terminal.textOnly(out), standard ? STANDARD_OUTPUT : name)
              : out) {
        content.accept(CloseShieldOutputStream.wrap(checked));
      }
      output.commit();
    }
  }
}

package io.giftiff.cli;

import io.giftiff.convert.InputException;
import io.giftiff.plugin.support.AtomicFile;
import io.giftiff.plugin.support.NamedOutputStream;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.io.output.CloseShieldOutputStream;
import picocli.CommandLine.Option;

/** What every command has: its streams, its exit codes, and one way to report a failure. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields
abstract class Subcommand implements Callable<Integer> {
  static final int SUCCESS = 0;
  static final int FAILURE = 1;
  static final int WRONG_CALL = 2;

  /** The name that stands for standard input or output. */
  static final String STANDARD = "-";

  /** Writes a command's result. */
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  final Console console;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(names = "--debug", description = "Show a stack trace with each error.")
  boolean debug;

  Subcommand(Console console) {
    this.console = console;
  }

  /** To throw for arguments that make no sense; the exit code is 2. */
  final WrongCall wrongCall(String message) {
    return new WrongCall(message);
  }

  /** Prints the line for a file that failed, and returns the exit code. */
  final int fail(String file, IOException cause) {
    console.complain(describe(file, cause));
    if (debug) {
      cause.printStackTrace(console.err());
    }
    return FAILURE;
  }

  /** Names the file at fault, which may be another than the one being worked on, and the cause. */
  static String describe(String file, IOException cause) {
    if (cause instanceof InputException) {
      return String.valueOf(cause.getMessage());
    }
    if (cause instanceof FileSystemException failure && failure.getFile() != null) {
      return failure.getFile() + ": " + reason(failure);
    }
    return (file.equals(STANDARD) ? "standard input" : file)
        + ": "
        + Objects.requireNonNullElse(
            cause.getMessage(), cause instanceof EOFException ? "is cut off" : cause.toString());
  }

  private static String reason(FileSystemException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof FileAlreadyExistsException) {
      return "exists; add --force to overwrite it";
    }
    return Objects.requireNonNullElse(
        failure.getReason(),
        failure instanceof AccessDeniedException ? "permission denied" : "cannot be used");
  }

  /** A name as a path. In an ASCII locale, Java cannot name a file with accents. */
  static Path path(String name) throws FileSystemException {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new FileSystemException(
          name, null, "is no valid name in this locale; try LANG=C.UTF-8");
    }
  }

  /** Opens a file, or standard input for "-". */
  final InputStream open(String name) throws IOException {
    return name.equals(STANDARD)
        ? CloseShieldInputStream.wrap(console.in())
        : Files.newInputStream(path(name));
  }

  /** Writes a file whole or not at all, or standard output for "-". */
  final void write(String name, boolean force, Content content) throws IOException {
    if (name.equals(STANDARD)) {
      writeAndClose(
          new NamedOutputStream(CloseShieldOutputStream.wrap(console.out()), "standard output"),
          content);
      return;
    }
    try (AtomicFile file = AtomicFile.create(path(name), force)) {
      writeAndClose(file.open(), content);
      file.commit();
    }
  }

  private static void writeAndClose(OutputStream sink, Content content) throws IOException {
    try (OutputStream out = new BufferedOutputStream(sink, 1 << 16)) {
      content.writeTo(CloseShieldOutputStream.wrap(out));
    }
  }
}

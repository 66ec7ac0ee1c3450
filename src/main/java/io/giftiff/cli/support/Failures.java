package io.giftiff.cli.support;

import io.giftiff.convert.InputException;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.support.LimitChecks;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Makes the command line's error message for an exception. */
public final class Failures {
  private Failures() {}

  /** Names the file at fault, which need not be {@code file}, and the cause of {@code failure}. */
  public static String describe(String file, IOException failure) {
    String line = fileAndReason(file, failure);
    for (Throwable cause : causes(failure)) {
      if (cause instanceof LimitException limit && !line.contains(LimitChecks.flag(limit.kind()))) {
        return line + "; on the command line, use " + LimitChecks.flag(limit.kind());
      }
    }
    return line;
  }

  private static String fileAndReason(String file, IOException failure) {
    if (failure instanceof InputException) {
      return String.valueOf(failure.getMessage());
    }
    if (failure instanceof FileSystemException named && named.getFile() != null) {
      return named.getFile() + ": " + reason(named);
    }
    return (file.equals(Subcommand.STANDARD) ? "standard input" : file)
        + ": "
        + Objects.requireNonNullElse(
            failure.getMessage(),
            failure instanceof EOFException ? "is cut off" : failure.toString());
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

  /** Whether the program that read our output has stopped, as {@code head} does. */
  static boolean isClosedPipe(IOException failure) {
    List<Throwable> causes = causes(failure);
    Throwable first = causes.get(causes.size() - 1);
    return first.getClass() == IOException.class
        && closedPipeMessages().contains(String.valueOf(first.getMessage()));
  }

  /**
   * Java gives no error number, only the system's message in the user's language. So we write to a
   * closed pipe of our own to learn that message. On Windows, Java's pipes are sockets, whose
   * messages differ.
   */
  private static List<String> closedPipeMessages() {
    if (File.separatorChar == '\\') {
      return List.of("The pipe is being closed", "The pipe has been ended");
    }
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      } catch (IOException closed) {
        return List.of(String.valueOf(closed.getMessage()));
      }
      return List.of();
    } catch (IOException noPipe) {
      return List.of();
    }
  }

  private static List<Throwable> causes(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).toList();
  }
}

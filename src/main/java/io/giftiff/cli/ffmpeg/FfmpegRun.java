package io.giftiff.cli.ffmpeg;

import io.giftiff.plugin.support.Pipeline;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.IIOException;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;

/** One run of ffmpeg. Closing it ends the process, and so does the end of this program. */
final class FfmpegRun implements Closeable {
  /** What is kept of the log. A damaged video can fill it without end. */
  private static final int MOST_LINES = 2000;

  private static final int LONGEST_REASON = 300;

  /** An error in the log, or a warning of damage, with its text after ffmpeg's prefixes. */
  private static final Pattern FAULT =
      Pattern.compile(
          "(?:\\[[^\\]]* @ [^\\]]*\\] )*\\[(?:error|fatal|panic|warning(?=\\] .*corrupt))\\] (.+)");

  /** Whatever starts a process holds this set's lock. */
  private static final Set<Process> RUNNING = new HashSet<>();

  private static boolean ending;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(FfmpegRun::endAll));
  }

  private final Process process;
  private final List<String> log = new ArrayList<>();
  private volatile @Nullable String fault;
  private final FutureTask<List<String>> logReader = new FutureTask<>(this::readLog);

  /** Runs ffmpeg with {@code arguments} to its end, and returns the lines of its log. */
  static List<String> logOf(List<String> arguments) throws IOException {
    try (FfmpegRun run = new FfmpegRun("info", arguments, ProcessBuilder.Redirect.DISCARD)) {
      return run.await();
    }
  }

  /** Whether ffmpeg runs with {@code arguments} to its end and logs no fault. */
  static boolean isFaultless(List<String> arguments) throws IOException {
    try (FfmpegRun run = new FfmpegRun("warning", arguments, ProcessBuilder.Redirect.DISCARD)) {
      Pipeline.await(run.logReader);
      return run.fault == null;
    }
  }

  /**
   * What ffmpeg writes, given {@code arguments}. Where that ends, a read fails if ffmpeg has failed
   * or has met damage. Closing the stream ends the process.
   */
  static InputStream outputOf(List<String> arguments) throws IOException {
    return new FfmpegRun("warning", arguments, ProcessBuilder.Redirect.PIPE).output();
  }

  /**
   * Starts ffmpeg with {@code arguments}, and no shell.
   *
   * @param level that of the least important messages to log
   */
  private FfmpegRun(String level, List<String> arguments, ProcessBuilder.Redirect output)
      throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                "ffmpeg", "-nostdin", "-hide_banner", "-nostats", "-loglevel", "level+" + level));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command).redirectOutput(output);
    builder.environment().put("AV_LOG_FORCE_NOCOLOR", "1");
    synchronized (RUNNING) {
      if (ending) {
        throw new InterruptedIOException("the program is ending");
      }
      try {
        process = builder.start();
      } catch (IOException e) {
        Throwable reason = Objects.requireNonNullElse(e.getCause(), e);
        throw new IOException(
            "is a video, which needs ffmpeg on the PATH (" + reason.getMessage() + ")", e);
      }
      RUNNING.add(process);
    }
    process.getOutputStream().close();
    Thread thread = new Thread(logReader, "giftiff-ffmpeg-log");
    thread.setDaemon(true);
    thread.start();
  }

  private List<String> readLog() throws IOException {
    try (BufferedReader lines = process.errorReader(StandardCharsets.UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        Matcher error = FAULT.matcher(line);
        if (fault == null && error.matches()) {
          fault = error.group(1);
        }
        if (log.size() < MOST_LINES) {
          log.add(line);
        }
      }
    }
    return log;
  }

  /** Waits for the end, and returns the lines of the log. It fails if ffmpeg has failed. */
  private List<String> await() throws IOException {
    List<String> lines = Pipeline.await(logReader);
    int status = Pipeline.await(process.onExit()).exitValue();
    if (status != 0) {
      String last = lines.isEmpty() ? "exit status " + status : lines.get(lines.size() - 1);
      throw new IIOException(
          "ffmpeg failed: " + shortened(Objects.requireNonNullElse(fault, last)));
    }
    return lines;
  }

  private InputStream output() {
    return new ProxyInputStream(process.getInputStream()) {
      @Override
      protected void afterRead(int count) throws IOException {
        if (count < 0) {
          await();
          String damage = fault;
          if (damage != null) {
            throw new IIOException("ffmpeg finds it damaged or cut off: " + shortened(damage));
          }
        }
      }

      @Override
      public void close() {
        FfmpegRun.this.close();
      }
    };
  }

  private static String shortened(String reason) {
    return reason
        .substring(0, Math.min(reason.length(), LONGEST_REASON))
        .replaceFirst("[.\\s]+$", "");
  }

  @Override
  public void close() {
    end(process);
    synchronized (RUNNING) {
      RUNNING.remove(process);
    }
  }

  private static void endAll() {
    synchronized (RUNNING) {
      ending = true;
      RUNNING.forEach(FfmpegRun::end);
    }
  }

  /** Its descendants end too, since "ffmpeg" may be a script that runs the real one. */
  private static void end(Process process) {
    if (process.isAlive()) {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
    IOUtils.closeQuietly(process.getInputStream());
  }
}

package io.giftiff.cli.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.cli.Main;
import io.giftiff.testing.Processes;
import io.giftiff.testing.Videos;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** How the command treats ffmpeg, for which a shell script stands in. */
@DisabledOnOs(OS.WINDOWS)
class FfmpegProcessTest {
  @TempDir Path folder;
  private Path video;

  @BeforeEach
  void makeFiles() throws IOException {
    video = Files.writeString(folder.resolve("-i concat:a|$(b);.mp4"), "\0\0\0\30ftypisom");
    Files.write(folder.resolve("frames.y4m"), Videos.counting(3, 25));
  }

  /** Starts a conversion whose ffmpeg runs {@code script}; with null, there is no ffmpeg. */
  private Process start(String script) throws IOException {
    if (script != null) {
      Path program =
          Files.writeString(
              folder.resolve("ffmpeg"), "#!/bin/sh\nPATH=/bin:/usr/bin\n" + script + "\n");
      assertThat(program.toFile().setExecutable(true)).isTrue();
    }
    Object[] command =
        Processes.java("64m", Main.class, "convert", "--", video.getFileName(), "out.gif");
    ProcessBuilder builder =
        new ProcessBuilder(Stream.of(command).map(String::valueOf).toList())
            .directory(folder.toFile());
    builder.environment().put("PATH", folder.toString());
    return builder.start();
  }

  private String failure(String script) throws Exception {
    Process process = start(script);
    String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(err).isOne();
    assertThat(folder.resolve("out.gif")).doesNotExist();
    return err;
  }

  @Test
  void itGetsOneLocalFileOfANamedFormat() throws Exception {
    assertThat(start("printf '<%s>' \"$@\" >> calls; echo >> calls; cat frames.y4m").waitFor())
        .isZero();

    assertThat(Files.readAllLines(folder.resolve("calls")))
        .hasSize(2)
        .allMatch(call -> call.contains("<-protocol_whitelist><file><-f><mov><-i><file:/"))
        .allMatch(call -> call.contains("/" + video.getFileName() + ">"));
    assertThat(Videos.shown(Files.readAllBytes(folder.resolve("out.gif"))))
        .isEqualTo("0:40 1:40 2:40");
  }

  @Test
  void aMissingOneIsNamed() throws Exception {
    assertThat(failure(null)).hasLineCount(1).contains("needs ffmpeg on the PATH");
  }

  @Test
  void aFailureGivesItsReasonAsText() throws Exception {
    assertThat(
            failure("printf '[mov @ 0x1] [error] no \\033[2J atom\\n[fatal] more\\n' >&2; exit 1"))
        .hasLineCount(1)
        .contains("ffmpeg failed: no \\x1b[2J atom");
  }

  @Test
  void aCrashOrDamageAfterWholeFramesIsNoSuccess() throws Exception {
    assertThat(failure("cat frames.y4m; case $* in *yuv4mpegpipe*) exit 9; esac"))
        .contains("exit status 9");
    assertThat(failure("cat frames.y4m; echo '[mkv @ 0x1] [error] File ended prematurely' >&2"))
        .contains("File ended prematurely", "--salvage");
  }

  @Test
  void itEndsWhenTheCommandIsStopped() throws Exception {
    Process command = start("sleep 600 & echo $! > next; mv next pid; wait");
    while (!Files.exists(folder.resolve("pid"))) {
      assertThat(command.waitFor(10, TimeUnit.MILLISECONDS)).isFalse();
    }
    command.destroy();
    command.waitFor();

    // A process that has ended has no command, even while nobody has reaped it.
    long pid = Long.parseLong(Files.readString(folder.resolve("pid")).strip());
    for (int wait = 0; wait < 3000 && commandOf(pid).isPresent(); wait++) {
      Thread.sleep(10);
    }
    assertThat(commandOf(pid)).isEmpty();
  }

  private static Optional<String> commandOf(long pid) {
    return ProcessHandle.of(pid).flatMap(process -> process.info().command());
  }
}

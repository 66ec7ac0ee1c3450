package io.giftiff.cli.ffmpeg;

import io.giftiff.convert.VideoDecoder;
import io.giftiff.format.VideoContainer;
import io.giftiff.format.video.Y4mReader;
import io.giftiff.io.RandomInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Has the ffmpeg on the PATH decode a video. YUV4MPEG2 cannot say what its colours are, so a first
 * run finds that out, and the stream's header gets it as an extension.
 */
public final class Ffmpeg implements VideoDecoder {
  /**
   * The seconds that are decoded before the wanted part. After a seek, a decoder may lose the
   * frames up to the next key frame without a word.
   */
  private static final int LEAD_IN = 20;

  @Override
  public InputStream decode(Path file, Part part) throws IOException {
    List<String> input = input(file);
    Probe video = Probe.of(FfmpegRun.logOf(join(input, "-frames:v 1 -vf showinfo -f null -")));
    ColorFilters colors = ColorFilters.of(video);
    // Dropping frames here rounds the total time to a whole frame, so it must be worth that.
    boolean drops = colors.slow() && part.fps() > 0 && part.fps() < video.fps();
    double fps = drops ? part.fps() : video.fps();
    long skipped = (long) (seconds(part.from()) * fps);
    long end = part.to() == null ? part.frames() : (long) Math.ceil(seconds(part.to()) * fps);

    List<String> filters = new ArrayList<>();
    if (video.isInterlaced()) {
      filters.add("yadif=deint=interlaced");
    }
    // From 0 on, so that the frame which is showing at the start is the first, however old it is.
    filters.add("fps=" + video.rate() + ":start_time=0");
    if (drops) {
      filters.add("fps=" + BigDecimal.valueOf(fps).toPlainString() + ":round=up");
    }
    filters.addAll(colors.filters());

    List<String> arguments = new ArrayList<>();
    if (video.hidesAlpha()) {
      // The decoders of ffmpeg itself ignore it.
      arguments.addAll(List.of("-c:v", video.codec().equals("vp8") ? "libvpx" : "libvpx-vp9"));
    }
    arguments.addAll(startingAt(skipped / fps, input));
    arguments.addAll(
        List.of("-vf", String.join(",", filters), "-frames:v", String.valueOf(end - skipped)));

    long expected = Math.max(0, Math.min(end, Math.round(video.seconds() * fps)) - skipped);
    return withExtensions(
        FfmpegRun.outputOf(join(arguments, "-strict -1 -f yuv4mpegpipe -")),
        "XCOLORMATRIX=" + colors.matrix() + " XSKIPPED=" + skipped + " XLENGTH=" + expected);
  }

  /** The arguments that open the first video in {@code file}, and can open nothing else. */
  private static List<String> input(Path file) throws IOException {
    VideoContainer kind;
    try (RandomInput bytes = RandomInput.of(file)) {
      kind = VideoContainer.ofContent(bytes.start());
    }
    String format =
        kind == VideoContainer.AVI ? "avi" : kind == VideoContainer.MATROSKA ? "matroska" : "mov";
    return List.of(
        "-protocol_whitelist",
        "file",
        "-f",
        format,
        "-i",
        "file:" + file.toRealPath(),
        "-map",
        "0:V:0");
  }

  /**
   * The arguments {@code input}, with the timestamps moved so that the second {@code start} is 0.
   */
  private static List<String> startingAt(double start, List<String> input) throws IOException {
    if (start > 2 * LEAD_IN) {
      List<String> seeking = shifted((long) start - LEAD_IN, start, input);
      // Some sound videos log errors after a seek, which could not be told from damage.
      if (FfmpegRun.isFaultless(join(seeking, "-frames:v 1 -vf trim=start=0 -f null -"))) {
        return seeking;
      }
    }
    return shifted(0, start, input);
  }

  /** As {@link #startingAt}, decoding from the second {@code seek} on. */
  private static List<String> shifted(long seek, double start, List<String> input) {
    List<String> arguments = new ArrayList<>();
    if (seek > 0) {
      arguments.addAll(List.of("-noaccurate_seek", "-ss", String.valueOf(seek)));
    }
    if (start > 0) {
      arguments.addAll(List.of("-itsoffset", Math.round((seek - start) * 1e6) + "us"));
    }
    arguments.addAll(input);
    return arguments;
  }

  /** The YUV4MPEG2 stream {@code in}, with {@code extensions} in its header. */
  private static InputStream withExtensions(InputStream in, String extensions) throws IOException {
    try {
      byte[] signature = in.readNBytes(Y4mReader.SIGNATURE.length());
      String start = new String(signature, StandardCharsets.ISO_8859_1) + extensions + " ";
      return new SequenceInputStream(
          new ByteArrayInputStream(start.getBytes(StandardCharsets.ISO_8859_1)), in);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** The {@code arguments}, and then the words of {@code more}. */
  private static List<String> join(List<String> arguments, String more) {
    return Stream.concat(arguments.stream(), Stream.of(more.split(" "))).toList();
  }

  private static double seconds(Duration time) {
    return time.toNanos() / 1e9;
  }
}

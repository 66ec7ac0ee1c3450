package io.giftiff.cli.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.format.video.Matrix;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is made of ffmpeg's log. */
class ProbeTest {
  private static Probe probe(String rates, String frame, String colors) {
    return Probe.of(
        List.of(
            "[info]     title           : [info]   Duration: 09:09:09.09",
            "[info]   Duration: 01:01:01.50, start: 0.000000, bitrate: 1351 kb/s",
            "[info]   Stream #0:1: Video: mjpeg, yuvj420p, 90k tbr, 90k tbn (attached pic)",
            "[info]   Stream #0:12[0x1](und): Video: h264 (High), 400x300, " + rates + ", 600 tbn",
            "[info]   Stream #0:12 -> #0:0 (h264 (native) -> wrapped_avframe (native))",
            "[Parsed_showinfo_0 @ 0x1] [info] config in time_base: 1/600, frame_rate: 30000/1001",
            "[Parsed_showinfo_0 @ 0x1] [info] n:   0 pts: 0 " + frame + " iskey:1",
            "[Parsed_showinfo_0 @ 0x1] [info] color_range:tv " + colors));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "29.97 fps, 29.97 tbr | 30000/1001",
        "29.41 fps, 29.97 tbr | 30000/1001",
        "2.25 fps, 29.97 tbr | 50",
        "1k fps, 1k tbr | 50",
        "600 fps, 600 tbr | 50"
      })
  void onlyASteadyRateIsBelieved(String rates, String rate) {
    Probe video = probe(rates, "fmt:yuv420p i:T", "");
    assertThat(video.rate()).isEqualTo(rate);
    assertThat(video.seconds()).isEqualTo(3661.5);
    assertThat(video.isInterlaced()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "yuv420p, color_space:unknown, BT601, ''",
    "yuvj444p, color_space:bt709, BT709, ''",
    "yuv420p10le, color_space:bt709, GBR, format=gbrp",
    "argb, color_space:gbr, GBR, format=gbrap",
    "yuv420p, color_space:bt709 color_primaries:smpte432, GBR, zscale=p=bt709",
    "yuv420p10le, color_space:bt2020nc color_trc:arib-std-b67, GBR, tonemap"
  })
  void theColoursChooseTheFilters(String format, String colors, Matrix matrix, String filter) {
    ColorFilters chosen =
        ColorFilters.of(probe("30 fps, 30 tbr", "fmt:" + format + " i:P", colors));
    assertThat(chosen.matrix()).isEqualTo(matrix);
    assertThat(String.join(",", chosen.filters())).contains(filter);
    assertThat(chosen.filters().isEmpty()).isEqualTo(filter.isEmpty());
  }
}

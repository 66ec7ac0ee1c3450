package io.giftiff.gif;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.convert.ConvertOptions;
import io.giftiff.convert.Converter;
import io.giftiff.convert.Format;
import io.giftiff.plugin.ReadParam;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How long the animation writer's frames play, as the JDK reads them. */
class GifTimingTest {
  private final List<String> warnings = new ArrayList<>();

  /** A picture whose blue is {@code number}. */
  private static BufferedImage numbered(int number) {
    return Gifs.picture(2, 2, BufferedImage.TYPE_INT_RGB, (x, y) -> number);
  }

  private static int numberOf(Gifs.Shown frame) {
    return frame.pixels().get(0) & 0xff;
  }

  private byte[] write(List<Duration> delays) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (GifAnimationWriter writer = GifAnimationWriter.open(out, new GifWriteParam())) {
      writer.onWarning(warnings::add);
      for (int i = 0; i < delays.size(); i++) {
        writer.addComment("before " + i);
        writer.add(numbered(i), delays.get(i));
      }
    }
    return out.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({"24, 24", "50, 50", "51, 50", "60, 50", "90, 50", "120, 50", "240, 50"})
  void aSecondOfFramesPlaysForASecond(int rate, int kept) throws IOException {
    byte[] gif = write(Collections.nCopies(rate, Duration.ofSeconds(1).dividedBy(rate)));

    List<Gifs.Shown> shown = Gifs.play(gif);
    assertThat(shown).hasSize(kept).allMatch(frame -> frame.delay() >= 2);
    int elapsed = 0;
    for (Gifs.Shown frame : shown) {
      assertThat(elapsed - 100.0 * numberOf(frame) / rate).as("lateness").isBetween(-2.0, 2.0);
      elapsed += frame.delay();
    }
    assertThat(elapsed).isEqualTo(100);
    assertThat(warnings)
        .hasSize(kept < rate ? 1 : 0)
        .allMatch(warning -> warning.startsWith(rate - kept + " frame"));
    GifAnimationReader reader = Gifs.animation(gif, new ReadParam());
    while (reader.hasNext()) {
      reader.read();
    }
    assertThat(reader.comments()).as("those of dropped frames too").hasSize(rate);
  }

  @ParameterizedTest
  @CsvSource({
    "0 10 0 10, 0:0 1:1 2:0 3:1, false",
    "33 0 33 10 33, 0:3 1:0 2:4 3:1 4:3, false",
    "5000 8, 0:499 1:2, false",
    "8 5000, 0:2 1:499, false",
    "9 10 11 10, 0:2 2:2, false",
    "10 9 11, 0:1 1:2, true",
    "0 12 0, 0:0 1:2 2:0, true",
    "15 15 15 15 0, 0:2 1:2 2:2 4:0, true",
    "20 8, 1:3, false"
  })
  void shortDelaysAmongOthers(String millis, String picturesAndTicks, boolean slowed)
      throws IOException {
    byte[] gif =
        write(Arrays.stream(millis.split(" ")).map(Long::valueOf).map(Duration::ofMillis).toList());

    List<Gifs.Shown> shown = Gifs.play(gif);
    assertThat(shown)
        .extracting(frame -> numberOf(frame) + ":" + frame.delay())
        .containsExactly(picturesAndTicks.split(" "));
    int dropped = shown.size() < millis.split(" ").length ? 1 : 0;
    assertThat(warnings).hasSize(dropped + (slowed ? 1 : 0));
    assertThat(warnings).filteredOn(warning -> warning.contains("dropped")).hasSize(dropped);
  }

  @Test
  void aConversionWarnsOfDroppedFramesThatNobodyAskedFor() throws IOException {
    ByteArrayOutputStream gif = new ByteArrayOutputStream();

    new Converter(ConvertOptions.defaults(), (input, message) -> warnings.add(message))
        .convert(new ByteArrayInputStream(sixtyASecond()), gif, Format.GIF);

    assertThat(Gifs.play(gif.toByteArray())).hasSize(50).allMatch(frame -> frame.delay() == 2);
    assertThat(warnings).singleElement().asString().startsWith("10 frames are dropped");
  }

  /** An animated PNG of one gray pixel, which brightens for 60 frames of 1/60 s. */
  private static byte[] sixtyASecond() throws IOException {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    png.write(Gifs.hex("89504e470d0a1a0a"));
    png.write(chunk("IHDR", "00000001 00000001 08 00 00 00 00"));
    png.write(chunk("acTL", "0000003c 00000000"));
    for (int i = 0, sequence = 0; i < 60; i++) {
      png.write(
          chunk(
              "fcTL",
              "%08x 00000001 00000001 00000000 00000000 0001 003c 00 00".formatted(sequence++)));
      // A stored Deflate block of the filter byte and the pixel, and its Adler-32.
      String data = "7801 01 0200 fdff 00 %02x %04x %04x".formatted(i, i + 2, i + 1);
      png.write(i == 0 ? chunk("IDAT", data) : chunk("fdAT", "%08x".formatted(sequence++) + data));
    }
    png.write(chunk("IEND", ""));
    return png.toByteArray();
  }

  private static byte[] chunk(String type, String hex) {
    byte[] data = Gifs.hex(hex);
    ByteBuffer chunk = ByteBuffer.allocate(12 + data.length);
    chunk.putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
    CRC32 crc = new CRC32();
    crc.update(chunk.array(), 4, 4 + data.length);
    return chunk.putInt((int) crc.getValue()).array();
  }

  @Test
  void irregularDelaysKeepTheirSumAndEveryLongFrame() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      List<Duration> delays = new ArrayList<>();
      while (delays.size() < 20) {
        delays.add(
            Duration.ofMillis(random.nextInt(random.nextInt(4) == 0 ? 200 : 25)).plusNanos(7));
      }

      List<Gifs.Shown> shown = Gifs.play(write(delays));

      long millis = delays.stream().mapToLong(Duration::toMillis).sum();
      assertThat(shown.stream().mapToLong(Gifs.Shown::delay).sum()).isEqualTo((millis + 5) / 10);
      assertThat(shown).allMatch(frame -> frame.delay() >= 2);
      for (int i = 0; i < delays.size(); i++) {
        if (delays.get(i).toMillis() >= 70) {
          assertThat(shown).extracting(GifTimingTest::numberOf).contains(i);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 100", "10, 100", "20, 20", "655350, 655350"})
  void aFrameTellsHowLongABrowserShowsIt(int stored, int shown) throws IOException {
    GifFrame frame =
        Gifs.animation(write(List.of(Duration.ofMillis(stored))), new ReadParam()).read();

    assertThat(frame.delay()).hasMillis(stored);
    assertThat(frame.shownDelay()).hasMillis(shown);
  }
}

package io.giftiff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.jr.ob.JSON;
import io.giftiff.gif.GifAnimationWriter;
import io.giftiff.gif.GifWriteParam;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.Tags;
import io.giftiff.testing.Converting;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import io.giftiff.tiff.OnePage;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InfoCommandTest {
  @Test
  void showsPagesDepthCompressionDpiAndTagsByName() {
    assertThat(Run.of("info", "samples/tiff/three-pages.tif").out())
        .contains(
            "TIFF, 3 pages",
            "page 1: 75x50, LZW, rgb, 8+8+8 bits",
            "300x300 dpi",
            "page 3: 75x50",
            "PhotometricInterpretation: 2");
  }

  @Test
  void showsEachFramesDelayAndDisposal() throws IOException {
    ByteArrayOutputStream gif = new ByteArrayOutputStream();
    try (GifAnimationWriter writer = GifAnimationWriter.open(gif, new GifWriteParam())) {
      writer.add(Pictures.noise(BufferedImage.TYPE_BYTE_BINARY, 9, 9), Duration.ofMillis(30));
      writer.add(Pictures.noise(BufferedImage.TYPE_BYTE_GRAY, 9, 9), Duration.ofMillis(250));
    }
    assertThat(Run.piped(gif.toByteArray(), "info", "-").out())
        .contains("GIF, 2 frames", "delay 30 ms", "delay 250 ms", "disposal ");
  }

  @Test
  void keepsControlCharactersFromTheTerminalAndWholeInJson() throws IOException {
    String text = "a\u001b[2J\u009b\nb";
    byte[] file = new OnePage(1, 1).with(Field.ofText(Tags.DESCRIPTION, text)).strips(new byte[1]);
    assertThat(Run.piped(file, "info", "-").out()).contains("ImageDescription: a\\x1b[2J\\x9b\\nb");
    String json = Run.piped(file, "info", "-", "--json").out();
    assertThat(json).doesNotContain("\u001b", "\u009b");
    assertThat(JSON.std.listFrom(json).toString()).contains(text);
  }

  @Test
  void showsOrientationMasksAndOverviews() {
    assertThat(Run.of("info", "samples/reports/mask-and-overviews.tif").out())
        .containsPattern("page 1: .*has a mask, overviews 32x\\d+ 16x\\d+")
        .contains(
            "TIFF, 1 page,",
            "\n    mask: 64x64",
            "\n    overview 1: 32x32",
            "\n    mask of overview 2: 16x16");
    byte[] turned = new OnePage(1, 1).with(Tags.ORIENTATION, 6).strips(new byte[1]);
    assertThat(Run.piped(turned, "info", "-").out()).contains("orientation 6 (rotate right)");
  }

  @Test
  void sumsUpALongAnimationButNotInJson() throws IOException {
    String file = "samples/reports/sixty-frames.gif";
    assertThat(Run.of("info", file).out()).contains("frames 1 to 60: delay").hasLineCount(2);
    assertThat(Run.of("info", file, "--frames").out()).contains("frame 60: ").hasLineCount(61);
    Map<?, ?> json = (Map<?, ?>) JSON.std.listFrom(Run.of("info", file, "--json").out()).get(0);
    assertThat((List<?>) json.get("pages")).hasSize(60);
  }

  @Test
  void tellsABitmapsResolution() throws IOException {
    byte[] bmp =
        Plugins.JDK.write("bmp", new BufferedImage(2, 2, BufferedImage.TYPE_INT_RGB), null);
    ByteBuffer.wrap(bmp).order(ByteOrder.LITTLE_ENDIAN).putInt(38, 11_811).putInt(42, 5906);
    assertThat(Run.piped(bmp, "info", "-").out()).contains("300x150 dpi");
  }

  @Test
  void goesOnPastABadFile() {
    Run run = Run.of("info", "samples/tiff/make.sh", "samples/tiff/hills.png");
    assertThat(run.exit()).isOne();
    assertThat(run.err()).contains("make.sh: ").hasLineCount(1);
    assertThat(run.out()).contains("hills.png: PNG, 1 page");
  }

  @Test
  void takesAFolder(@TempDir Path place) throws IOException {
    Converting files = new Converting(place);
    assertThat(Run.of("info", place).err()).contains("holds no image");
    files.quietly("samples/tiff/hills.png 10.tif");
    files.quietly("samples/tiff/hills.png 9.png");
    files.quietly("samples/tiff/hills.png deep/a.gif");
    files.put("notes.txt", new byte[1]);
    Run run = Run.of("info", place);
    assertThat(run.exit()).isZero();
    assertThat(run.out())
        .containsSubsequence("9.png: PNG", "10.tif: TIFF", "a.gif: GIF")
        .doesNotContain("notes");
  }

  @Test
  void sumsUpALongStack(@TempDir Path place) {
    Converting files = new Converting(place);
    files.quietly("samples/tiff/hills.png ".repeat(11) + "samples/tiff/hills-gray.png stack.tif");
    assertThat(Run.of("info", files.path("stack.tif")).out())
        .containsSubsequence("page 1: ", "pages 2 to 11: stored like page 1", "page 12: ")
        .doesNotContain("page 2: ");
    assertThat(Run.of("info", files.path("stack.tif"), "--frames").out()).contains("page 11: ");
  }

  @Test
  void showsAMapsExtentAndCode(@TempDir Path place) throws IOException {
    Path map =
        new Converting(place)
            .put(
                "map.tif",
                new OnePage(3, 2)
                    .with(Field.ofDoubles(Tags.MODEL_PIXEL_SCALE, 0.1, 0.1, 0))
                    .with(Field.ofDoubles(Tags.MODEL_TIEPOINT, 0, 0, 0, 0, 50, 0))
                    .with(Tags.GEO_KEY_DIRECTORY, 1, 1, 0, 1, 2048, 0, 1, 4326)
                    .strips(new byte[6]));
    assertThat(Run.of("info", map).out()).contains("map: EPSG:4326, x 0 to 0.3, y 49.8 to 50");
    assertThat(Run.of("info", map, "--json").out())
        .containsIgnoringWhitespaces("\"extent\":[0,49.8,0.3,50],\"epsg\":4326");
  }
}

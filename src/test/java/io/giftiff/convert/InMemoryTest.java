package io.giftiff.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.giftiff.metadata.Tags;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import io.giftiff.testing.Pictures;
import io.giftiff.tiff.OnePage;
import io.giftiff.tiff.TiffCompression;
import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Identifying and rendering uploads, and converting Java's images. */
class InMemoryTest {
  private static final Converter PLAIN = new Converter(ConvertOptions.defaults());

  private static Input sample(String name) throws IOException {
    return Input.of(Files.readAllBytes(Path.of("samples", name)));
  }

  private static byte[] convert(ConvertOptions options, Input input, Format format)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new Converter(options).convert(List.of(input), out, format);
    return out.toByteArray();
  }

  @Test
  void anAnimationLastsAsLongAsInABrowser() throws IOException {
    ImageInfo info = ImageInfo.of(sample("reports/sixty-frames.gif"));
    assertThat(List.of(info.format(), info.pageCount(), info.duration().toMillis()))
        .containsExactly(Format.GIF, 60, 2400L);
    byte[] hasty =
        convert(
            ConvertOptions.defaults().delay(Duration.ofMillis(10)),
            sample("tiff/three-pages.tif"),
            Format.GIF);
    assertThat(ImageInfo.of(Input.of(hasty)).duration()).hasMillis(300);
    assertThat(ImageInfo.of(sample("tiff/three-pages.tif")).duration()).isZero();
  }

  @Test
  void aRotatedFaxIsIdentifiedAtTheSizeThatIsRendered() throws IOException {
    byte[] stored =
        new OnePage(4, 3)
            .with(Tags.ORIENTATION, 6)
            .strips(OnePage.bytes(9, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0));
    Input fax =
        Input.of(convert(ConvertOptions.defaults().dpi(200, 100), Input.of(stored), Format.TIFF));
    assertThat(ImageInfo.of(fax).size(0)).isEqualTo(new Dimension(6, 4));
    BufferedImage shown = PLAIN.render(fax);
    assertThat(shown.getRaster().getBounds().getSize()).isEqualTo(new Dimension(6, 4));
    assertThat(shown.getRGB(5, 0)).isEqualTo(0xff090909);
  }

  @Test
  void identifyingDecodesNoPixels() throws IOException {
    byte[] huge = new OnePage(60_000, 50_000).with(Tags.COMPRESSION, 5).strips(new byte[9]);
    assertThat(ImageInfo.of(Input.of(huge)).size(0)).isEqualTo(new Dimension(60_000, 50_000));
  }

  @Test
  void aCutOffFileIsIdentifiedAsFarAsItGoes() throws IOException {
    byte[] gif = Files.readAllBytes(Path.of("samples/reports/sixty-frames.gif"));
    assertThat(ImageInfo.of(Input.of(gif)).hasMissingPages()).isFalse();
    ImageInfo cut = ImageInfo.of(Input.of(Arrays.copyOf(gif, gif.length / 2)));
    assertThat(cut.hasMissingPages()).isTrue();
    assertThat(cut.pageCount()).isBetween(1, 59);
  }

  @Test
  void aBadUploadIsAnInputException() {
    Input page = Input.of("<html>".getBytes(StandardCharsets.US_ASCII));
    assertThatThrownBy(() -> ImageInfo.of(page))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("HTML");
    assertThatThrownBy(() -> PLAIN.render(page)).isInstanceOf(InputException.class);
    assertThatThrownBy(
            () ->
                ImageInfo.of(
                    sample("tiff/three-pages.tif"), Limits.defaults().with(Limits.Kind.PAGES, 2)))
        .isInstanceOf(InputException.class)
        .hasCauseInstanceOf(LimitException.class);
  }

  @Test
  void rendersTheFirstChosenPage() throws IOException {
    Input pages = sample("tiff/three-pages.tif");
    byte[] third = convert(ConvertOptions.defaults().pages("3"), pages, Format.BMP);
    assertThat(Pictures.argb(new Converter(ConvertOptions.defaults().pages("3-1")).render(pages)))
        .isEqualTo(Pictures.argb(PLAIN.render(Input.of(third))));
    assertThat(PLAIN.render(Input.of(Path.of("samples/gif")))).isNotNull();
  }

  @Test
  void grayDrawsAtItsLevelAndAnOpaqueImageHasNoAlpha() throws IOException {
    BufferedImage gray = PLAIN.render(Input.of(new OnePage(1, 1).strips(OnePage.bytes(100))));
    assertThat(Pictures.drawn(gray)).containsExactly(0xff646464);
    BufferedImage withAlpha = new BufferedImage(1, 1, BufferedImage.TYPE_INT_ARGB);
    withAlpha.setRGB(0, 0, 0xff102030);
    BufferedImage shown = PLAIN.render(Input.of(withAlpha));
    assertThat(shown.getType()).isEqualTo(BufferedImage.TYPE_INT_RGB);
    assertThat(ImageIO.write(shown, "jpeg", new ByteArrayOutputStream())).isTrue();
    withAlpha.setRGB(0, 0, 0x80102030);
    shown = PLAIN.render(Input.of(withAlpha));
    assertThat(shown.getType()).isEqualTo(BufferedImage.TYPE_INT_ARGB);
    assertThat(shown.getRGB(0, 0)).isEqualTo(0x80102030);
  }

  static IntStream imageTypes() {
    return IntStream.rangeClosed(BufferedImage.TYPE_INT_RGB, BufferedImage.TYPE_BYTE_INDEXED);
  }

  @ParameterizedTest
  @MethodSource("imageTypes")
  void aPartOfAnyImageComesOutAsJavaDrawsIt(int type) throws IOException {
    BufferedImage whole = new BufferedImage(40, 30, type);
    whole
        .createGraphics()
        .drawImage(Pictures.noise(BufferedImage.TYPE_INT_RGB, 40, 30), 0, 0, null);
    BufferedImage part = whole.getSubimage(3, 5, 21, 17);
    int[] before = Pictures.drawn(part);
    for (Format format : List.of(Format.TIFF, Format.PNG, Format.BMP)) {
      int[] after =
          Pictures.argb(
              PLAIN.render(Input.of(convert(ConvertOptions.defaults(), Input.of(part), format))));
      assertThat(after).isEqualTo(Pictures.argb(PLAIN.render(Input.of(part))));
      for (int i = 0; i < 3 * before.length; i++) {
        int shift = i % 3 * 8;
        assertThat((after[i / 3] >> shift & 0xff) - (before[i / 3] >> shift & 0xff))
            .isBetween(-1, 1);
      }
    }
    assertThat(Pictures.drawn(part)).isEqualTo(before);
  }

  @Test
  void aLossIsLoggedIfNobodyListens() throws IOException {
    List<String> logged = new ArrayList<>();
    Handler handler =
        new Handler() {
          @Override
          public void publish(LogRecord entry) {
            logged.add(entry.getLevel() + " " + entry.getMessage());
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        };
    Input clear = Input.of(Pictures.noise(BufferedImage.TYPE_INT_ARGB, 2, 2));
    Logger logger = Logger.getLogger("io.giftiff");
    logger.addHandler(handler);
    try {
      new Converter(ConvertOptions.defaults(), (input, message) -> {})
          .convert(List.of(clear), new ByteArrayOutputStream(), Format.JPEG);
      assertThat(logged).isEmpty();
      convert(ConvertOptions.defaults().dpi(100_000), clear, Format.JPEG);
    } finally {
      logger.removeHandler(handler);
    }
    assertThat(logged)
        .allMatch(line -> line.startsWith("WARNING the image: "))
        .anyMatch(line -> line.contains("has no alpha"))
        .anyMatch(line -> line.contains("resolution"));
  }

  @Test
  void bothSpellingsOfAnOptionGiveTheSameBytes() throws IOException {
    Input hills = sample("tiff/hills.png");
    assertThat(
            convert(
                ConvertOptions.defaults()
                    .compression(TiffCompression.JPEG)
                    .quality(0.5f)
                    .tiles(20, 10),
                hills,
                Format.TIFF))
        .isEqualTo(
            convert(
                ConvertOptions.defaults()
                    .compression(ConvertOptions.Compression.JPEG)
                    .quality(50)
                    .tile(32, 16),
                hills,
                Format.TIFF));
  }
}

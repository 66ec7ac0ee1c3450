package io.giftiff.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import io.giftiff.convert.ConvertOptions;
import io.giftiff.convert.Converter;
import io.giftiff.convert.Format;
import io.giftiff.metadata.Tags;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Findings;
import io.giftiff.testing.Pictures;
import io.giftiff.tiff.directory.DirectoryWalk;
import io.giftiff.tiff.read.TiffFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A few bytes that claim a huge picture meet the limit in each parser, before they take memory. */
class HugeClaimsTest {
  private static final int HUGE = 60_000;

  @Test
  void inEachPngBmpAndJpeg() throws IOException {
    for (byte[] seed : ForeignSeeds.all()) {
      assertOverLimit(Checksums.mended(enlarged(seed)));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rgb-lerc",
        "gray-lerc-zstd-float",
        "gray-logl",
        "lossy-logluv-24",
        "rgb-pixarlog",
        "gray-64-bit"
      })
  void inTheRarerKindsOfTiff(String sample) throws IOException {
    byte[] original = Files.readAllBytes(Pictures.TIFFS.resolve(sample + ".tif"));
    try (TiffFile file =
        new TiffFile(new ByteArrayImageInputStream(original), 0, Findings.IGNORED)) {
      TiffRecipe page = new TiffRecipe(1, 1);
      DirectoryWalk.load(file.page(0, Limits.defaults()).directory()).forEach(page::with);
      page.with(Tags.WIDTH, 2_000_000).with(Tags.HEIGHT, HUGE).with(Tags.ROWS_PER_STRIP, HUGE);
      assertOverLimit(page.strip(original).build());
    }
  }

  private static byte[] enlarged(byte[] seed) {
    ByteBuffer file = ByteBuffer.wrap(seed);
    String text = new String(seed, StandardCharsets.ISO_8859_1);
    if (text.startsWith("BM")) {
      file.order(ByteOrder.LITTLE_ENDIAN).putInt(18, HUGE).putInt(22, HUGE);
    } else if (text.startsWith("PNG", 1)) {
      file.putInt(16, HUGE).putInt(20, HUGE);
    } else {
      int frame = Math.max(text.lastIndexOf("\377\300"), text.lastIndexOf("\377\302"));
      file.putChar(frame + 5, (char) HUGE).putChar(frame + 7, (char) HUGE);
    }
    return seed;
  }

  private static void assertOverLimit(byte[] file) {
    // The limit on a file's pixels would come first, and leave the parsers' own checks untested.
    Limits limits = Target.smallImages().with(Limits.Kind.PIXELS, Long.MAX_VALUE);
    Converter converter = new Converter(ConvertOptions.defaults().pages("1").limits(limits));
    assertThatThrownBy(
            () ->
                converter.convert(
                    new ByteArrayInputStream(file), OutputStream.nullOutputStream(), Format.PNG))
        .satisfies(
            thrown ->
                assertThat(Stream.iterate(thrown, Objects::nonNull, Throwable::getCause))
                    .anyMatch(LimitException.class::isInstance));
  }
}

package io.giftiff.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import io.giftiff.convert.ConvertOptions;
import io.giftiff.convert.Converter;
import io.giftiff.convert.Format;
import io.giftiff.convert.ImageInfo;
import io.giftiff.convert.Input;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Findings;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.read.TiffFile;
import io.giftiff.verify.Verifier;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A seed that is refused at its first bytes would leave its parser unfuzzed. */
class SeedsTest {
  @Test
  void eachPngBmpAndJpegConvertsAsItIs() throws IOException {
    for (byte[] seed : ForeignSeeds.all()) {
      ByteArrayOutputStream tiff = new ByteArrayOutputStream();
      new Converter(ConvertOptions.defaults())
          .convert(new ByteArrayInputStream(seed), tiff, Format.TIFF);
      assertThat(new Verifier().verify(new ByteArrayInputStream(tiff.toByteArray())).passed())
          .isTrue();
    }
  }

  @Test
  void eachVideoConvertsWhole() throws IOException {
    for (byte[] seed : new VideoTarget(Limits.defaults()).seeds()) {
      ByteArrayOutputStream tiff = new ByteArrayOutputStream();
      new Converter(ConvertOptions.defaults(), (name, warning) -> {})
          .convert(new ByteArrayInputStream(seed), tiff, Format.TIFF);
      assertThat(ImageInfo.of(Input.of(tiff.toByteArray())).pageCount()).isEqualTo(4);
    }
  }

  @Test
  void eachCompressionHasASeedThatDecodes() throws IOException {
    Set<Compression> decoded = EnumSet.noneOf(Compression.class);
    for (byte[] seed : new TiffTarget(Target.smallImages()).seeds()) {
      try (TiffFile file = new TiffFile(new ByteArrayImageInputStream(seed), 0, Findings.IGNORED)) {
        if (Step.attempt(() -> Plugins.OURS.read("tiff", seed))) {
          decoded.add(file.page(0, Limits.defaults()).chunks().compression());
        }
      }
    }
    assertThat(decoded).containsExactlyInAnyOrder(Compression.values());
  }

  @ParameterizedTest
  @CsvSource({"hills.png, IHDR, 17", "rgb-lerc.tif, Lerc2, 10"})
  void aChecksumIsMendedToWhatItsWriterGaveIt(String sample, String label, int distance)
      throws IOException {
    byte[] original = Files.readAllBytes(Pictures.TIFFS.resolve(sample));
    byte[] damaged = original.clone();
    damaged[new String(original, StandardCharsets.ISO_8859_1).indexOf(label) + distance] ^= 1;
    assertThat(Checksums.mended(damaged)).isEqualTo(original);
  }
}

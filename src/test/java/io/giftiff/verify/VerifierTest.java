package io.giftiff.verify;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Tags;
import io.giftiff.plugin.Finding;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import io.giftiff.tiff.OnePage;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.DeflaterInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerifierTest {
  private static final Verifier BASELINE = new Verifier().withProfile(Verifier.Profile.BASELINE);

  private static List<String> findings(Verifier verifier, byte[] file, String code) {
    return verifier.verify(new ByteArrayInputStream(file)).findings().stream()
        .filter(finding -> finding.code().equals(code))
        .map(Finding::message)
        .toList();
  }

  private static OnePage baselinePage() {
    return new OnePage(1, 1)
        .with(Field.ofRationals(Tags.X_RESOLUTION, FieldType.RATIONAL, 300))
        .with(Field.ofRationals(Tags.Y_RESOLUTION, FieldType.RATIONAL, 300));
  }

  @ParameterizedTest
  @CsvSource({"258, 1", "258, 4", "262, 0", "284, 2", "274, 1"})
  void passesBaselinePages(int tag, int value) {
    byte[] file = baselinePage().with(tag, value).strips(new byte[1]);
    assertThat(BASELINE.verify(new ByteArrayInputStream(file)).findings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "258, 2, BitsPerSample is 2",
    "258, 16, BitsPerSample is 16",
    "259, 5, Compression is 5",
    "259, 34712, Compression is 34712",
    "262, 5, PhotometricInterpretation is 5",
    "266, 2, FillOrder is 2",
    "274, 6, Orientation is 6",
    "322, 16, not tiles",
    "339, 2, SampleFormat is 2"
  })
  void namesWhatIsNotBaseline(int tag, int value, String message) {
    byte[] file = baselinePage().with(tag, value).strips(new byte[2]);
    assertThat(findings(BASELINE, file, "tiff.not-baseline"))
        .singleElement()
        .asString()
        .contains(message);
    assertThat(findings(new Verifier(), file, "tiff.not-baseline")).isEmpty();
  }

  /** The digest is of the pixels in their order, so it does not depend on where the rows end. */
  @ParameterizedTest
  @ValueSource(ints = {1, 8, 16})
  void digestsAVeryLongRowAsItDoesManyShortOnes(int depth) {
    byte[] pixels = new byte[200_000 * depth / Byte.SIZE];
    new Random(depth).nextBytes(pixels);
    List<String> digests =
        Stream.of(
                new OnePage(50_000, 4), new OnePage(1, 1).with(Field.ofLongs(Tags.WIDTH, 200_000)))
            .map(page -> page.with(Tags.BITS_PER_SAMPLE, depth).strips(pixels))
            .map(
                file ->
                    new Verifier().verify(new ByteArrayInputStream(file)).images().get(0).digest())
            .toList();
    assertThat(digests.get(1)).isEqualTo(digests.get(0));
  }

  @Test
  void findsDamageInTheRowsOfATileThatLieBelowThePage() {
    byte[] file =
        new OnePage(16, 1)
            .with(Tags.COMPRESSION, 32773)
            .with(Tags.TILE_WIDTH, 16)
            .with(Tags.TILE_HEIGHT, 16)
            .strips(OnePage.bytes(-31, 7));
    assertThat(findings(new Verifier(), file, "tiff.data-cut-off"))
        .containsExactly("tile 1 is cut off");
    assertThat(new Verifier().verify(new ByteArrayInputStream(file)).images()).hasSize(1);
  }

  @Test
  void requiresAResolutionAsciiAndAClassicTiffForTheBaseline() throws IOException {
    byte[] bare =
        new OnePage(1, 1).with(Field.ofText(Tags.DESCRIPTION, "\u00e9")).strips(new byte[1]);
    assertThat(String.join("\n", findings(BASELINE, bare, "tiff.not-baseline")))
        .contains("requires XResolution", "requires YResolution", "not 7-bit ASCII");
    assertThat(
            BASELINE
                .verify(Pictures.TIFFS.resolve("rgb-deflate-bigtiff.tif"))
                .findings()
                .toString())
        .contains("BigTIFF is not baseline");
    assertThat(BASELINE.verify(Path.of("samples/gif/target.gif")).passed()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "8, 16, 6, 3, 8, of 16x16",
    "16, 16, 1, 1, 8, of 3 components",
    "16, 16, 6, 3, 12, of 8 bits",
    "16, 16, 8, 3, 8, subsampling"
  })
  void findsAJpegThatIsNotItsPage(
      int width, int height, int photometric, int samples, int depth, String message)
      throws IOException {
    byte[] jpeg =
        Plugins.JDK.write("jpeg", Pictures.noise(BufferedImage.TYPE_3BYTE_BGR, 16, 16), null);
    byte[] file =
        new OnePage(width, height)
            .with(Tags.COMPRESSION, 7)
            .with(Tags.PHOTOMETRIC, photometric)
            .with(Tags.SAMPLES_PER_PIXEL, samples)
            .with(Tags.BITS_PER_SAMPLE, depth)
            .strips(jpeg);
    assertThat(findings(new Verifier(), file, "tiff.jpeg-mismatch"))
        .anyMatch(text -> text.contains(message));
  }

  @ParameterizedTest
  @CsvSource({
    "2, 12, 1, 1",
    "2, 24, 3, 1",
    "3, 16, 1, 1",
    "2, 16, 1, 0",
    "2, 32, 3, 0",
    "3, 16, 3, 0"
  })
  void findsAPredictorThatDoesNotSuitTheSamples(int predictor, int depth, int format, int count)
      throws IOException {
    byte[] file =
        new OnePage(1, 1)
            .with(Tags.COMPRESSION, 8)
            .with(Tags.PREDICTOR, predictor)
            .with(Tags.BITS_PER_SAMPLE, depth)
            .with(Tags.SAMPLE_FORMAT, format)
            .strips(
                new DeflaterInputStream(new ByteArrayInputStream(new byte[(depth + 7) / 8]))
                    .readAllBytes());
    assertThat(findings(new Verifier(), file, "tiff.predictor-unsuited")).hasSize(count);
  }
}

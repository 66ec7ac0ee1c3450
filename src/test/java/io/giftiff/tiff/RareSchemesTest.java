package io.giftiff.tiff;

import static io.giftiff.tiff.OnePage.bits;
import static io.giftiff.tiff.OnePage.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.Tags;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.Parallelism;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.verify.Verifier;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rarer compressions, on pages whose values follow from their formats. */
class RareSchemesTest {
  private static double[] stored(byte[] file) throws IOException {
    return Pictures.samples(Pages.stored(file));
  }

  private static byte[] hillsAsJpeg() throws IOException {
    return Plugins.JDK.write("jpeg", Pictures.read(Pictures.TIFFS.resolve("hills.png")), null);
  }

  @Test
  void readsThunderScan() throws IOException {
    assertThat(stored(RareSchemes.thunderScan()))
        .containsExactly(9, 9, 9, 10, 9, 12, 9, 0, 0, 0, 15, 15, 15, 15);
  }

  @Test
  void readsNext() throws IOException {
    assertThat(stored(RareSchemes.next()))
        .containsExactly(0, 1, 2, 3, 3, 2, 1, 0, 3, 3, 3, 3, 0, 0, 1, 2, 1, 1, 1, 2, 2, 2, 2, 2);
  }

  @ParameterizedTest
  @CsvSource({
    "THUNDERSCAN, 4, 09, data-corrupt",
    "THUNDERSCAN, 4, c1, data-cut-off",
    "THUNDERSCAN, 8, 08, bad-layout",
    "NEXT, 2, 4000010002ffff, data-corrupt",
    "NEXT, 2, 40, data-cut-off",
    "NEXT, 2, 43, data-cut-off",
    "LERC, 8, 4c657263, data-cut-off",
    "PIXARLOG, 8, 0000, data-corrupt",
    "LOG_LUV, 16, 8600, bad-layout"
  })
  void namesDamage(Compression scheme, int depth, String data, String code) {
    assertThat(
            Pages.faults(
                RareSchemes.packed(8, 1, depth, scheme).strips(HexFormat.of().parseHex(data))))
        .containsExactly("tiff." + code);
  }

  @Test
  void readsUncompressedModeAmongModesAndAmongRuns() throws IOException {
    double[] row = {0, 1, 0, 1, 0, 0, 0, 0, 0, 1, 1, 0, 0, 0, 1, 1};
    double[] rows = stored(RareSchemes.uncompressedFax());
    assertThat(rows).hasSize(32).startsWith(row).endsWith(row);
    byte[] runs = bits("000000000001 000111 010 000000001111 01 000001 1 1 00000001 0 0111 11");
    assertThat(stored(RareSchemes.packed(16, 1, 1, Compression.GROUP_3).strips(runs)))
        .isEqualTo(row);
  }

  @Test
  void readsLogLAsLinearLightAndShowsItAsSrgb() throws IOException {
    // Codes of 2^0, -2^1 and 2^-2, but for the half step that each stands for; then 0.
    byte[] file =
        RareSchemes.packed(4, 1, 16, Compression.LOG_LUV)
            .with(Tags.PHOTOMETRIC, 32844)
            .strips(bytes(4, 0x40, 0xc1, 0x3e, 0, 128 + 2, 0));
    assertThat(stored(file))
        .containsExactly(new double[] {1.00135, -2.00271, 0.25034, 0}, within(1e-5));
    assertThat(Plugins.OURS.read("tiff", file).getRGB(0, 0, 4, 1, null, 0, 4))
        .containsExactly(0xffffffff, 0xff000000, 0xff898989, 0xff000000);
  }

  @Test
  void findsAWrongByteInLercByItsChecksum() throws IOException {
    byte[] file = Files.readAllBytes(Pictures.TIFFS.resolve("rgb-lerc.tif"));
    file[500] ^= 1;
    assertThatThrownBy(() -> Pages.stored(file)).hasMessageContaining("checksum");
  }

  @Test
  void readsOldJpegWhoseStripBeginsInsideItsHeaderAndEndsEarly() throws IOException {
    byte[] jpeg = hillsAsJpeg();
    double[] expected = stored(RareSchemes.oldJpeg(75, 50).strips(jpeg));
    int scanEnd = RareSchemes.indexOf(jpeg, 0xda) + 14;
    jpeg[scanEnd - 2] = 0; // the last coefficient, as HP writes it
    byte[] file =
        RareSchemes.oldJpeg(75, 50)
            .with(Field.ofLongs(Tags.JPEG_INTERCHANGE_LENGTH, jpeg.length))
            .stripWithin(jpeg, scanEnd - 3, 100);
    assertThat(stored(file)).isEqualTo(expected);
    assertThat(Pages.faults(file)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {0x11, 0x21, 0x12})
  void refusesOldJpegThatLosesItsPlace(int wrongSampling) throws IOException {
    byte[] jpeg = hillsAsJpeg();
    jpeg[RareSchemes.indexOf(jpeg, 0xc0) + 11] = (byte) wrongSampling;
    jpeg[RareSchemes.indexOf(jpeg, 0xda) + 12] = 0; // a harmless fault must not hide the other
    assertThat(Pages.faults(RareSchemes.oldJpeg(75, 50).strips(jpeg)))
        .contains("tiff.data-corrupt");
  }

  @Test
  void refusesOldJpegThatEndsLongBeforeItsData() throws IOException {
    byte[] jpeg = hillsAsJpeg();
    jpeg[RareSchemes.indexOf(jpeg, 0xc0) + 8] = 32; // the width
    assertThat(Pages.faults(RareSchemes.oldJpeg(32, 50).strips(jpeg)))
        .contains("tiff.data-corrupt");
  }

  @Test
  void readsOldJpegInPlanes() throws IOException {
    assertThat(Pages.stored(RareSchemes.oldJpegInPlanes()).getPixel(9, 9, (int[]) null))
        .containsExactly(40, 120, 200);
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 1", "1, 6, 15", "2, 6, 15", "3, 12, 48"})
  void readsWebpAlphaThatIsNotCompressed(int filter, int near, int far) throws IOException {
    byte[] ones = new byte[75 * 27];
    Arrays.fill(ones, (byte) 1);
    Raster pixels = Pages.stored(RareSchemes.webpWithPlainAlpha(filter, ones));
    assertThat(pixels.getSample(2, 3, 3)).isEqualTo(near);
    assertThat(pixels.getSample(11, 3, 3)).isEqualTo(far);
  }

  @Test
  void readsZstandardThatRefersFurtherBackThanTheLibrarysWindow() throws IOException {
    byte[] file = Files.readAllBytes(Path.of("samples/reports/zstd-window-over-8mb.tif"));
    assertThat(Pages.faults(file)).isEmpty();
    Verifier cramped =
        new Verifier(Limits.defaults().with(Limits.Kind.IMAGE_BYTES, 10 << 20), Parallelism.none());
    assertThat(cramped.verify(new ByteArrayInputStream(file)).findings())
        .extracting(Finding::code)
        .contains("tiff.unsupported")
        .doesNotContain("tiff.data-corrupt");
  }
}

package io.giftiff.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.plugin.Finding;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import io.giftiff.testing.Processes;
import io.giftiff.tiff.directory.TiffRule;
import io.giftiff.verify.Verifier;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rarer compressions, with libtiff and GDAL as encoders and as judges. */
@Tag("peers")
class RareSchemesPeersTest {
  @TempDir Path folder;

  /** The samples as GDAL decodes them. */
  private double[] byGdal(Path file) throws Exception {
    Path plain = folder.resolve("plain.tif");
    Processes.succeed("gdal_translate", "-q", "-co", "COMPRESS=NONE", file, plain);
    return stored(plain);
  }

  private static double[] stored(Path file) throws IOException {
    return Pictures.samples(Pages.stored(Files.readAllBytes(file)));
  }

  @ParameterizedTest
  @CsvSource({
    "Byte, 255, LERC MAX_Z_ERROR=0",
    "Byte, 3, LERC INTERLEAVE=BAND",
    "Byte, 255, LERC_ZSTD MAX_Z_ERROR=3",
    "Int16, -9000, LERC_DEFLATE TILED=YES",
    "UInt16, 65535, LERC ENDIANNESS=BIG",
    "Int32, -2000000000, LERC MAX_Z_ERROR=0",
    "UInt32, 4000000000, LERC MAX_Z_ERROR=100",
    "Float32, 1, LERC MAX_Z_ERROR=0",
    "Float32, 900, LERC_ZSTD MAX_Z_ERROR=0.01",
    "Float64, 1e9, LERC_DEFLATE MAX_Z_ERROR=0.5"
  })
  void readsLercAsGdalDoes(String type, String white, String options) throws Exception {
    Path file = folder.resolve("lerc.tif");
    String command =
        "gdal_translate -q -ot %s -scale 0 255 0 %s -co COMPRESS=%s samples/tiff/hills.png"
            .formatted(type, white, options.replace(" ", " -co "));
    Processes.succeed(Stream.concat(Stream.of(command.split(" ")), Stream.of(file)).toArray());
    assertThat(stored(file)).isEqualTo(byGdal(file));
  }

  @Test
  void readsMaskedLercFloatsAsNaN() throws Exception {
    Path file = folder.resolve("lerc.tif");
    Processes.succeed(
        "gdalwarp",
        "-q",
        "-dstnodata",
        "nan",
        "-t_srs",
        "EPSG:32630",
        "-co",
        "COMPRESS=LERC",
        Pictures.TIFFS.resolve("gray-float-geotiff.tif"),
        file);
    assertThat(Arrays.stream(stored(file)).filter(Double::isNaN).count()).isPositive();
    assertThat(stored(file)).isEqualTo(byGdal(file));
  }

  @ParameterizedTest
  @ValueSource(strings = {"webp", "lerc:s1", "lzma", "zstd", "zip", "lzw"})
  void readsWhatLibtiffWritesWithTheLowBitFirst(String compression) throws Exception {
    Path source = Pictures.TIFFS.resolve("rgb-packbits.tif");
    Path usual = folder.resolve("usual.tif");
    Path reversed = folder.resolve("reversed.tif");
    Processes.succeed("tiffcp", "-f", "msb2lsb", "-c", compression, source, usual);
    Processes.succeed("tiffcp", "-f", "lsb2msb", "-c", compression, source, reversed);
    assertThat(stored(reversed)).isEqualTo(stored(usual));
  }

  /** GDAL leaves out the tiles of zeros, whatever colour zero is, so they must read as zeros. */
  @ParameterizedTest
  @CsvSource({"MINISBLACK, 1", "MINISWHITE, 1", "RGB, 3", "CMYK, 4"})
  void readsBackTheTilesThatGdalLeavesOut(String photometric, int bands) throws Exception {
    Path file = folder.resolve("sparse.tif");
    String command =
        "gdal_create -outsize 64 64 -bands %d -burn 0 -co PHOTOMETRIC=%s -co TILED=YES -co SPARSE_OK=YES"
            .formatted(bands, photometric);
    Processes.succeed(Stream.concat(Stream.of(command.split(" ")), Stream.of(file)).toArray());
    assertThat(new Verifier().verify(file).findings())
        .extracting(Finding::code)
        .contains(TiffRule.SPARSE_DATA.code());
    assertThat(stored(file)).containsOnly(0);
  }

  /** The figures in docs/formats.md. */
  @ParameterizedTest
  @ValueSource(ints = {30, 75, 95})
  void readsALossyWebpRampWithinEightLevels(int quality) throws Exception {
    BufferedImage ramp = new BufferedImage(256, 256, BufferedImage.TYPE_3BYTE_BGR);
    IntStream.range(0, 1 << 16)
        .forEach(i -> ramp.setRGB(i & 0xff, i >> 8, (i & 0xff) << 16 | i & 0xff00 | 0x80));
    Path png = Files.write(folder.resolve("ramp.png"), Plugins.JDK.write("png", ramp, null));
    Path file = folder.resolve("ramp.tif");
    Processes.succeed(
        "gdal_translate", "-q", "-co", "COMPRESS=WEBP", "-co", "WEBP_LEVEL=" + quality, png, file);
    double[] ours = stored(file);
    double[] theirs = byGdal(file);
    DoubleSummaryStatistics errors =
        IntStream.range(0, ours.length)
            .mapToDouble(i -> Math.abs(ours[i] - theirs[i]))
            .summaryStatistics();
    assertThat(errors.getMax()).isLessThanOrEqualTo(8);
    assertThat(errors.getAverage()).isLessThan(0.9);
  }

  @Test
  void readsThunderScanAndNextAsLibtiffDoes() throws Exception {
    for (byte[] page : List.of(RareSchemes.thunderScan(), RareSchemes.next())) {
      Path file = Files.write(folder.resolve("in.tif"), page);
      Processes.succeed("tiffcp", "-c", "none", file, folder.resolve("plain.tif"));
      assertThat(stored(file)).isEqualTo(stored(folder.resolve("plain.tif")));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void readsWebpAlphaExactlyAndColorsNearly(int filter) throws Exception {
    byte[] plane = new byte[75 * 27];
    new Random(filter).nextBytes(plane);
    Path file =
        Files.write(folder.resolve("in.tif"), RareSchemes.webpWithPlainAlpha(filter, plane));
    double[] ours = stored(file);
    double[] theirs = byGdal(file);
    IntStream alphas = IntStream.range(0, plane.length).map(pixel -> 4 * pixel + 3);
    assertThat(alphas.filter(i -> ours[i] != theirs[i]).count()).isZero();
    assertThat(
            IntStream.range(0, ours.length)
                .mapToDouble(i -> Math.abs(ours[i] - theirs[i]))
                .average()
                .orElseThrow())
        .isLessThan(0.7);
  }
}

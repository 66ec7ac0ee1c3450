package io.giftiff.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Microscopists' stacks, written by tifffile and opened by ImageJ or tifffile after our changes.
 */
@Tag("peers")
class StacksPeersTest {

  /** Each plane of a stack is filled with its number, but for noise in its last row. */
  private static final String STACKS =
      """
      def planes(kind, *axes):
          data = np.zeros((np.prod(axes), 300, 260), kind) + np.arange(np.prod(axes), dtype=kind)[:, None, None]
          data[:, -1] = np.random.default_rng(1).integers(0, 100, 260)
          return data.reshape(*axes, 300, 260)
      scale = dict(resolution=(4, 4), imagej=True)
      tifffile.imwrite('hyper.tif', planes('u2', 2, 3, 2), **scale, metadata={
          'axes': 'TZCYX', 'unit': 'um', 'spacing': 1.5, 'Labels': list('abcdefghijkl')})
      tifffile.imwrite('tinted.tif', planes('u1', 2), **scale, metadata={'axes': 'CYX', 'mode': 'composite'})
      tifffile.imwrite('bytes.tif', planes('u1', 3), **scale, metadata={'axes': 'ZYX', 'unit': 'um'})
      tifffile.imwrite('floats.tif', planes('f4', 3), **scale, byteorder='>', truncate=True,
          metadata={'axes': 'ZYX', 'unit': 'um', 'Labels': list('abc')})
      tifffile.imwrite('stack.ome.tif', planes('u2', 3, 2), ome=True, metadata={
          'axes': 'ZCYX', 'PhysicalSizeX': 0.5, 'PhysicalSizeZ': 2.0, 'Channel': {'Name': ['red', 'green']}})
      with tifffile.TiffWriter('series.tif') as out:
          out.write(planes('u1', 2, 2), photometric='minisblack', metadata={'note': 'mine'})
          out.write(planes('u2', 1, 2), photometric='minisblack')
      """;

  @TempDir static Path folder;
  private final Path result = folder.resolve("result.tif");

  @BeforeAll
  static void makeStacks() throws Exception {
    Documents.python(folder, STACKS);
  }

  private static String imageJ(Path file) throws ReflectiveOperationException {
    return ImageJ.open(file).summary();
  }

  private List<String> encode(String name, TiffOptions options) throws IOException {
    return Documents.rewrite(
        folder.resolve(name),
        result,
        (in, out) -> {
          for (TiffPage page : in.pages()) {
            out.add(page, options);
          }
        });
  }

  @ParameterizedTest
  @EnumSource(names = {"NONE", "LZW", "DEFLATE", "PACKBITS"})
  void imageJOpensEachPlane(TiffCompression compression) throws Exception {
    TiffOptions options =
        TiffOptions.defaults().compression(compression).predictor(TiffWriteParam.Predictor.AUTO);
    // ImageJ's reader passes over the labels of a compressed stack.
    boolean labelled = compression == TiffCompression.NONE;
    assertThat(encode("hyper.tif", options))
        .hasSize(labelled ? 0 : 1)
        .allMatch(warning -> warning.contains("labels"));
    String planes = "a0 b1 c2 d3 e4 f5 g6 h7 i8 j9 k10 l11";
    assertThat(imageJ(result))
        .isEqualTo("2x3x2 0.25 1.5 " + (labelled ? planes : planes.replaceAll("[a-l]", "")));
    encode("floats.tif", options);
    assertThat(imageJ(result)).isEqualTo("1x3x1 0.25 1.0 " + (labelled ? "a0 b1 c2" : "0 1 2"));
    Documents.python(
        folder, "assert tifffile.TiffFile('result.tif').imagej_metadata['Labels'] == list('abc')");
    encode("bytes.tif", options);
    assertThat(imageJ(result)).isEqualTo("1x3x1 0.25 1.0 0 1 2");
  }

  @Test
  void saysWhatImageJCannotOpen() throws Exception {
    TiffOptions options = TiffOptions.defaults().predictor(TiffWriteParam.Predictor.FLOAT);
    assertThat(encode("floats.tif", options)).anyMatch(warning -> warning.contains("predictor"));
    assertThat(imageJ(result)).endsWith("0 1 2");
    assertThat(encode("bytes.tif", TiffOptions.defaults().tiles(64, 64)))
        .singleElement()
        .asString()
        .contains("ImageJ", "tiles");
  }

  @Test
  void chosenPlanesKeepTheirAxesWhereTheyStillMakeAStack() throws Exception {
    Path hyper = folder.resolve("hyper.tif");
    assertThat(Documents.copy(hyper, result, 7, 11)).isEmpty();
    assertThat(imageJ(result)).isEqualTo("1x2x1 0.25 3.0 h7 l11");
    assertThat(Documents.copy(hyper, result, 3, 0, 1)).singleElement().asString().contains("plain");
    assertThat(imageJ(result)).isEqualTo("1x3x1 0.25 1.0 d3 a0 b1");
    Documents.copy(folder.resolve("floats.tif"), result, 2);
    assertThat(imageJ(result)).isEqualTo("1x1x1 0.25 1.0 c2");
  }

  @Test
  void saysThatALoneChannelLosesItsTint() throws Exception {
    Path tinted = folder.resolve("tinted.tif");
    assertThat(ImageJ.open(tinted).colorOf(255)).isEqualTo(0xffff0000);
    assertThat(Documents.copy(tinted, result, 0)).singleElement().asString().contains("in gray");
    assertThat(ImageJ.open(result).colorOf(255)).isEqualTo(0xffffffff);
  }

  @Test
  void imageJSeesAppendedPlanes() throws Exception {
    Files.copy(folder.resolve("bytes.tif"), result, StandardCopyOption.REPLACE_EXISTING);
    try (TiffDocument in = TiffDocument.open(folder.resolve("bytes.tif"));
        TiffDocumentWriter out = TiffDocumentWriter.append(result)) {
      out.copy(in.page(1));
      out.finish();
    }
    assertThat(imageJ(result)).isEqualTo("1x4x1 0.25 1.0 0 1 2 1");
    assertThatThrownBy(() -> TiffDocumentWriter.append(folder.resolve("floats.tif")))
        .hasMessageContaining("one directory");
  }

  @Test
  void everyPlaneGetsTheFirstOnesCompression() throws Exception {
    Files.copy(folder.resolve("bytes.tif"), result, StandardCopyOption.REPLACE_EXISTING);
    Path packed = folder.resolve("packed.tif");
    Documents.rewrite(result, packed, (in, out) -> out.add(in.page(1), TiffOptions.defaults()));
    try (TiffDocument in = TiffDocument.open(packed);
        TiffDocumentWriter out = TiffDocumentWriter.append(result)) {
      out.copy(in.page(0));
      out.add(in.page(0).read());
      out.finish();
      assertThat(out.warnings()).anyMatch(warning -> warning.contains("compression"));
    }
    assertThat(imageJ(result)).isEqualTo("1x5x1 0.25 1.0 0 1 2 1 1");
  }

  @Test
  void aSourceMayBeClosedBeforeTheFinish() throws Exception {
    Documents.write(
        result,
        out -> {
          try (TiffDocument in = TiffDocument.open(folder.resolve("hyper.tif"))) {
            out.copy(in.page(0));
            out.copy(in.page(1));
          }
        });
    assertThat(imageJ(result)).isEqualTo("2x1x1 0.25 1.5 a0 b1");
  }

  @Test
  void omeXmlFollowsChosenAndCroppedPlanes() throws Exception {
    List<String> warnings =
        Documents.rewrite(
            folder.resolve("stack.ome.tif"),
            result,
            (in, out) -> {
              for (TiffPage page : List.of(in.page(1), in.page(5))) {
                out.add(page.read(new Rectangle(5, 5, 20, 10)), Documents.PLAIN, page.tags());
              }
            });
    assertThat(warnings).isEmpty();
    Documents.python(
        folder,
        """
        file = tifffile.TiffFile('result.tif')
        series = file.series[0]
        assert (series.kind, series.axes, series.shape) == ('ome', 'ZYX', (2, 10, 20)), series
        assert series.asarray()[:, 0, 0].tolist() == [1, 5]
        pixels = tifffile.xml2dict(file.ome_metadata)['OME']['Image']['Pixels']
        assert (pixels['PhysicalSizeX'], pixels['PhysicalSizeZ']) == (0.5, 4), pixels
        assert pixels['Channel']['Name'] == 'green'
        """);
  }

  @Test
  void anOmePyramidHasItsLevelsInSubIfds() throws Exception {
    assertThat(encode("stack.ome.tif", Documents.PLAIN.tiles(128, 128).pyramid())).isEmpty();
    Documents.python(
        folder,
        """
        levels = tifffile.TiffFile('result.tif').series[0].levels
        assert [level.shape for level in levels] == [(3, 2, 300, 260), (3, 2, 150, 130), (3, 2, 75, 65)]
        assert levels[2].asarray()[..., 0, 0].ravel().tolist() == [0, 1, 2, 3, 4, 5]
        """);
  }

  @Test
  void tifffileFindsEachArrayInItsShape() throws Exception {
    encode("series.tif", TiffOptions.defaults().compression(TiffCompression.DEFLATE));
    Documents.python(
        folder,
        """
        file = tifffile.TiffFile('result.tif')
        assert [series.shape for series in file.series] == [(2, 2, 300, 260), (1, 2, 300, 260)]
        assert (file.series[1].asarray() == tifffile.imread('series.tif', series=1)).all()
        """);
    Documents.copy(folder.resolve("series.tif"), result, 0, 3);
    Documents.python(
        folder,
        """
        file = tifffile.TiffFile('result.tif')
        assert file.asarray()[:, 0, 0].tolist() == [0, 3] and 'mine' in file.pages[0].description
        """);
  }

  @Test
  void numPyGetsIts64BitIntegersBack() throws Exception {
    Documents.python(
        folder,
        "tifffile.imwrite('longs.tif', np.array([[2**64 - 1, 2**53 + 1]] * 3, 'u8'), extratags=[(274, 'H', 1, 6)])");
    Documents.rewrite(
        folder.resolve("longs.tif"),
        result,
        (in, out) -> {
          BufferedImage upright = in.page(0).readUpright(new Rectangle(1, 2));
          assertThat(LongRasters.samples(upright.getRaster())).containsExactly(-1, (1L << 53) + 1);
          out.add(upright, Documents.PLAIN);
        });
    assertThat(Documents.python(folder, "print(tifffile.imread('result.tif').tolist())"))
        .isEqualTo("[[18446744073709551615], [9007199254740993]]");
  }
}

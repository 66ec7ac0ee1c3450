package io.giftiff.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.testing.Converting;
import io.giftiff.testing.Processes;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code convert} makes of maps and stacks, as GDAL, tifffile and ImageJ see it. */
@Tag("peers")
class ConvertedPagesPeersTest {
  private static final String INPUTS =
      """
      gdal.SetConfigOption('GDAL_TIFF_INTERNAL_MASK', 'YES')
      noise = np.random.default_rng(1).integers(0, 200, (4, 3, 64, 96)).astype('u1')
      file = gdal.GetDriverByName('GTiff').Create('map.tif', 96, 64)
      file.SetGeoTransform([500000, 10, 0, 4000000, 0, -10])
      band = file.GetRasterBand(1)
      band.WriteArray(noise[0, 0])
      file.CreateMaskBand(gdal.GMF_PER_DATASET)
      band.GetMaskBand().WriteArray(np.tile(np.arange(96) >= 32, (64, 1)) * 255)
      file.BuildOverviews('AVERAGE', [2, 8])
      file = band = None
      tifffile.imwrite('planar.tif', noise, photometric='rgb', planarconfig='separate')
      green = np.outer([0, 256, 0], np.arange(256)).astype('u2')
      tifffile.imwrite('green.tif', noise[:, 0].astype('f4'), imagej=True, metadata={'axes': 'ZYX'},
          colormap=green)
      tifffile.imwrite('tinted.tif', np.tile(np.array([10, 30], 'u1'), (4, 4)), imagej=True, colormap=green)
      with tifffile.TiffWriter('levels.ome.tif') as out:
          out.write(noise[:2, 0], tile=(16, 16), subifds=2, metadata={'axes': 'CYX', 'PhysicalSizeX': 0.5})
          for step in 2, 4:
              out.write(noise[:2, 0, ::step, ::step], tile=(16, 16), subfiletype=1)
      """;

  @TempDir static Path folder;
  private final Converting convert = new Converting(folder);

  @BeforeAll
  static void makeInputs() throws Exception {
    Documents.python(folder, INPUTS);
  }

  @Test
  void anOverviewAloneKeepsItsPlaceAndItsMaskAndAMaskAloneIsGray() throws Exception {
    convert.quietly("map.tif encoded.tif --overview 1");
    convert.quietly("map.tif copied.tif --overview 1 --compression keep");
    try (TiffDocument in = TiffDocument.open(convert.path("map.tif"));
        TiffDocumentWriter out = TiffDocumentWriter.create(convert.path("mask.tif"))) {
      out.add(
          in.page(0).mask().orElseThrow(),
          TiffOptions.defaults().compression(TiffCompression.NONE));
      out.finish();
    }
    Documents.python(
        folder,
        """
        for name in 'encoded.tif', 'copied.tif':
            file = gdal.Open(name)
            assert file.GetGeoTransform() == (500000, 20, 0, 4000000, 0, -20), name
            assert np.count_nonzero(file.GetRasterBand(1).GetMaskBand().ReadAsArray()) == 32 * 32, name
            assert [page.subfiletype for page in tifffile.TiffFile(name).pages] == [0, 4], name
        mask = tifffile.TiffFile('mask.tif').pages[0]
        assert (mask.subfiletype, mask.photometric, mask.asarray().sum()) == (0, 1, 64 * 64)
        """);
  }

  @Test
  void anOverviewOfEachPlaneComesFromItsSubIfds() throws Exception {
    assertThat(convert.warnings("levels.ome.tif quarter.tif --overview 2 --compression none"))
        .contains("axes and pixel size");
    Documents.python(
        folder,
        """
        assert np.array_equal(tifffile.imread('quarter.tif'), tifffile.imread('levels.ome.tif')[:, ::4, ::4])
        """);
  }

  @Test
  void overviewsKeepTheirTilesUnlessStripsAreAskedFor() throws Exception {
    convert.quietly("map.tif tiles.tif");
    convert.quietly("map.tif strips.tif --strips");
    Documents.python(
        folder,
        """
        tiled = lambda name: [page.is_tiled for page in tifffile.TiffFile(name).pages]
        assert any(tiled('map.tif')) and tiled('tiles.tif') == tiled('map.tif')
        assert not any(tiled('strips.tif'))
        """);
  }

  @Test
  void theNearestFilterMakesTheOverviewsThatGdalsDoes() throws Exception {
    convert.quietly("planar.tif nearest.tif --pages 1 --pyramid --tile 16x16 --filter nearest");
    Documents.python(
        folder,
        """
        own = gdal.Translate('', 'planar.tif', format='MEM')
        own.BuildOverviews('NEAREST', [2, 4, 8])
        file = gdal.Open('nearest.tif')
        for level in range(3):
            levels = [one.GetRasterBand(2).GetOverview(level).ReadAsArray() for one in (own, file)]
            assert np.array_equal(*levels), level
        """);
  }

  @Test
  void libtiffDecodesASparseFileThatKeptItsCompression() throws Exception {
    Documents.python(
        folder,
        "gdal.GetDriverByName('GTiff').Create('sparse.tif', 40, 40, options=['SPARSE_OK=YES', 'COMPRESS=LZW'])");
    convert.warnings("sparse.tif filled.tif --compression keep");
    assertThat(Processes.succeed("tiffinfo", "-D", convert.path("filled.tif")).out())
        .contains("LZW");
  }

  @Test
  void anArrayKeepsItsShape() throws Exception {
    convert.quietly("planar.tif array.tif --compression deflate --rotate 90");
    Documents.python(
        folder,
        "assert np.array_equal(tifffile.imread('array.tif'), np.rot90(tifffile.imread('planar.tif'), -1, (2, 3)))");
  }

  @Test
  void anOmePyramidIsRebuiltForItsChosenChannel() throws Exception {
    convert.quietly("levels.ome.tif half.ome.tif --pages 2 --resize 50% --compression deflate");
    Documents.python(
        folder,
        """
        file = tifffile.TiffFile('half.ome.tif')
        assert [level.shape for level in file.series[0].levels] == [(32, 48), (16, 24)]
        assert 'PhysicalSizeX="1"' in file.ome_metadata and 'SizeC="1"' in file.ome_metadata
        """);
  }

  @Test
  void levelsUnderALookupTableAreAveragedAndStayLevels() throws Exception {
    convert.quietly("tinted.tif small.tif --resize 50%");
    ImageJ small = ImageJ.open(convert.path("small.tif"));
    assertThat(small.summary()).containsPattern("\\D20$");
    assertThat(small.colorOf(200)).isEqualTo(0xff00c800);
  }

  /** The list of differences says which compressions of one bit ImageJ opens. */
  @ParameterizedTest
  @CsvSource({"lzw, false", "g4, false", "none, true", "packbits, true", "deflate, true"})
  void imageJOpensBilevelPages(String compression, boolean opens) throws Exception {
    convert.quietly("samples/tiff/hills-bilevel.png bits.tif --compression " + compression);
    assertThat(ImageJ.open(convert.path("bits.tif")).image() != null).isEqualTo(opens);
  }

  @Test
  void imageJOpensEveryFormOfItsStack() throws Exception {
    convert.warnings("green.tif some.tif --pages 3-2 --resize 50%");
    ImageJ some = ImageJ.open(convert.path("some.tif"));
    assertThat(some.axes()).isEqualTo("1x2x1");
    assertThat(some.colorOf(200)).isEqualTo(0xff00c800);
    for (String flag : List.of("--strip-metadata", "--threshold auto")) {
      convert.warnings("green.tif plain.tif " + flag);
      assertThat(ImageJ.open(convert.path("plain.tif")).axes()).as(flag).isEqualTo("1x4x1");
    }
  }
}

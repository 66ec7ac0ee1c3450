package io.giftiff.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.io.Spool;
import io.giftiff.picture.Picture;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Processes;
import io.giftiff.testing.Synthetic;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.write.DocumentWriter;
import io.giftiff.tiff.write.ImagePictures;
import io.giftiff.tiff.write.PageOptions;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What overviews hold, by values worked out by hand, and who reads them. */
class PyramidTest {
  private static final TiffOptions PYRAMID = TiffOptions.defaults().tiles(16, 16).pyramid();
  private static final double NAN = Double.NaN;

  @TempDir Path folder;

  /** A page of 32 by 2 that repeats one square of four pixels, given row by row. */
  private static WritableRaster squares(int dataType, double... square) {
    WritableRaster one = Documents.raster(dataType, 2, 2, square);
    WritableRaster page = one.createCompatibleWritableRaster(32, 2);
    IntStream.range(0, 16).forEach(i -> page.setRect(2 * i, 0, one));
    return page;
  }

  private double[] firstOverviewPixel(Documents.Writing writing) throws IOException {
    Path file = folder.resolve("pyramid.tif");
    Documents.write(file, writing);
    try (TiffDocument in = TiffDocument.open(file)) {
      return Pictures.samples(in.page(0).overviews().get(0).readSamples(new Rectangle(1, 1)));
    }
  }

  private double halved(int dataType, String noData, double... square) throws IOException {
    TiffTags tags = noData.isEmpty() ? TiffTags.none() : TiffTags.none().with("GDALNoData", noData);
    return firstOverviewPixel(out -> out.add(squares(dataType, square), PYRAMID, tags))[0];
  }

  @Test
  void averagesOnlyWhatIsData() throws IOException {
    assertThat(halved(DataBuffer.TYPE_BYTE, "", 10, 20, 250, 255)).isEqualTo(134);
    assertThat(halved(DataBuffer.TYPE_SHORT, "", -10, -20, -30, 4)).isEqualTo(-14);
    assertThat(halved(DataBuffer.TYPE_SHORT, "-9999", -9999, 10, 20, -9999)).isEqualTo(15);
    assertThat(halved(DataBuffer.TYPE_SHORT, "-9", -9, -9, -9, -9)).isEqualTo(-9);
    assertThat(halved(DataBuffer.TYPE_SHORT, "0", -1, 1, -1, 1)).isIn(-1.0, 1.0);
    assertThat(halved(DataBuffer.TYPE_FLOAT, "", NAN, 1, 2, NAN)).isEqualTo(1.5);
    assertThat(halved(DataBuffer.TYPE_FLOAT, "nan", NAN, NAN, NAN, NAN)).isNaN();
    assertThat(halved(DataBuffer.TYPE_FLOAT, "0.1", 0.1, 3, 5, 0.1)).isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource({"0, 33, 35", "1, 33, 32", "3, 48, 49", "0, 2051, 1027"})
  void anOverviewOfOddSizeSpansItsPageExactly(int dataType, int width, int height)
      throws IOException {
    double[] samples = new Random(1).doubles(2L * width * height, 0, 255).map(Math::rint).toArray();
    Path file = folder.resolve("odd.tif");
    Documents.write(
        file,
        out ->
            out.add(Documents.raster(dataType, width, height, samples), PYRAMID, TiffTags.none()));
    try (TiffDocument in = TiffDocument.open(file)) {
      Raster level = Documents.stored(in.page(0));
      for (TiffPage overview : in.page(0).overviews()) {
        Raster half = Documents.stored(overview);
        assertThat(greatestError(level, half)).isLessThan(0.501);
        level = half;
      }
      assertThat(level.getWidth()).isLessThanOrEqualTo(16);
    }
  }

  /**
   * How far the second band of {@code half} is from the mean of what lies under each pixel in
   * {@code level}.
   */
  private static double greatestError(Raster level, Raster half) {
    double across = (double) level.getWidth() / half.getWidth();
    double down = (double) level.getHeight() / half.getHeight();
    double worst = 0;
    for (int i = 0; i < half.getWidth() * half.getHeight(); i++) {
      int x = i % half.getWidth();
      int y = i / half.getWidth();
      Rectangle2D area = new Rectangle2D.Double(x * across, y * down, across, down);
      Rectangle under = area.getBounds().intersection(level.getBounds());
      double sum = 0;
      for (int j = 0; j < under.width * under.height; j++) {
        Rectangle old = new Rectangle(under.x + j % under.width, under.y + j / under.width, 1, 1);
        Rectangle2D share = area.createIntersection(old);
        sum += share.getWidth() * share.getHeight() * level.getSample(old.x, old.y, 1);
      }
      worst = Math.max(worst, Math.abs(sum / across / down - half.getSample(x, y, 1)));
    }
    return worst;
  }

  @Test
  void leavesMaskedPixelsOut() throws IOException {
    Raster pixels = squares(DataBuffer.TYPE_BYTE, 200, 10, 200, 20);
    TiffOptions masked = PYRAMID.mask(squares(DataBuffer.TYPE_BYTE, 0, 255, 0, 1));
    assertThat(firstOverviewPixel(out -> out.add(pixels, masked, TiffTags.none())))
        .containsExactly(15);
  }

  @Test
  void weighsColourByAlpha() throws IOException {
    BufferedImage image = new BufferedImage(32, 2, BufferedImage.TYPE_INT_ARGB);
    image.setRGB(0, 0, 2, 2, new int[] {0x00ff0000, 0x00ff0000, 0xc00000c8, 0x40000000}, 0, 2);
    assertThat(firstOverviewPixel(out -> out.add(image, PYRAMID))).containsExactly(0, 0, 150, 64);
  }

  @Test
  void neverBlendsIndexesOrClasses() throws IOException {
    Raster classes = squares(DataBuffer.TYPE_BYTE, 200, 10, 10, 90);
    BufferedImage indexed = new BufferedImage(32, 2, BufferedImage.TYPE_BYTE_INDEXED);
    indexed.setData(classes);
    assertThat(firstOverviewPixel(out -> out.add(indexed, PYRAMID))).containsExactly(10);
    TiffOptions commonest = PYRAMID.pyramid(TiffOptions.Overviews.COMMONEST);
    assertThat(firstOverviewPixel(out -> out.add(classes, commonest, TiffTags.none())))
        .containsExactly(10);
  }

  @Test
  void takesTheNearestValidPixelOnRequest() throws IOException {
    TiffOptions nearest = PYRAMID.pyramid(TiffOptions.Overviews.NEAREST);
    Raster classes = squares(DataBuffer.TYPE_BYTE, 200, 90, 10, 10);
    assertThat(firstOverviewPixel(out -> out.add(classes, nearest, TiffTags.none())))
        .containsExactly(200);
    TiffTags gaps = TiffTags.none().with("GDALNoData", "200");
    assertThat(firstOverviewPixel(out -> out.add(classes, nearest, gaps))).containsExactly(90);
  }

  @Test
  void theCommonestPixelAgreesInEveryBand() throws IOException {
    TiffOptions commonest = PYRAMID.pyramid(TiffOptions.Overviews.COMMONEST);
    Raster classes = squares(DataBuffer.TYPE_BYTE, 0, 1, 0, 2, 0, 2, 0, 0);
    TiffTags gaps = TiffTags.none().with("GDALNoData", "0");
    assertThat(firstOverviewPixel(out -> out.add(classes, commonest, gaps))).containsExactly(0, 2);
  }

  @Test
  void readsEachPixelOfItsSourceOnce() throws IOException {
    List<Rectangle> areas = new ArrayList<>();
    Picture image = ImagePictures.of(Synthetic.image(3000, 1500, false));
    Picture watched =
        Picture.ofRasters(
            image.size(),
            image.format(),
            image.bandRows(),
            area -> {
              assertThat(areas).noneMatch(area::intersects);
              areas.add(area);
              return image.readRaster(area);
            });
    try (Spool file = new Spool();
        DocumentWriter writer = new DocumentWriter(file)) {
      writer.write(
          watched,
          PageOptions.of(Compression.PACKBITS).with(PageOptions.Flag.PYRAMID, true),
          warning -> {});
      writer.finish();
    }
    assertThat(areas.stream().mapToInt(area -> area.width * area.height).sum())
        .isEqualTo(3000 * 1500);
  }

  @Test
  void keeps64BitIntegersExact() throws IOException {
    long[] labels = new long[32 * 2];
    Arrays.fill(labels, Long.MAX_VALUE - 2);
    Path file = folder.resolve("labels.tif");
    Documents.write(
        file, out -> out.add(LongRasters.signed(labels, 32, 2), PYRAMID, TiffTags.none()));
    try (TiffDocument in = TiffDocument.open(file)) {
      assertThat(LongRasters.samples(Documents.stored(in.page(0).overviews().get(0))))
          .hasSize(16)
          .containsOnly(Long.MAX_VALUE - 2);
    }
  }

  @Test
  @Tag("peers")
  void gdalValidatesItAndAveragesAlikeAndVipsReadsEachLevel() throws Exception {
    RenderedImage image = Synthetic.image(1200, 520, true);
    WritableRaster valid = Raster.createPackedRaster(DataBuffer.TYPE_BYTE, 1200, 520, 1, 1, null);
    IntStream.range(0, 500).forEach(i -> valid.setSample(2 * i + 1, i, 0, 1));
    TiffOptions options = TiffOptions.defaults().pyramid();
    Documents.write(folder.resolve("plain.tif"), out -> out.add(image, options));
    Documents.write(
        folder.resolve("masked.tif"),
        out -> {
          out.useBigTiff();
          out.add(image, options.compression(TiffCompression.JPEG).mask(valid));
        });
    Documents.copy(folder.resolve("masked.tif"), folder.resolve("copy.tif"), 0);
    Documents.rewrite(
        folder.resolve("masked.tif"),
        folder.resolve("again.tif"),
        (in, out) -> out.add(in.page(0), options.compression(TiffCompression.DEFLATE)));
    Documents.python(
        folder,
        """
        from osgeo_utils.samples.validate_cloud_optimized_geotiff import validate
        for name in 'plain', 'masked', 'copy', 'again':
            assert validate(name + '.tif', full_check=True)[:2] == ([], []), name
            file = gdal.Open(name + '.tif')
            band = file.GetRasterBand(1)
            assert [band.GetOverview(i).XSize for i in range(band.GetOverviewCount())] == [600, 300, 150]
            if name != 'plain':
                assert np.count_nonzero(band.GetMaskBand().ReadAsArray()) == 500
                assert np.count_nonzero(band.GetOverview(0).GetMaskBand().ReadAsArray()) == 500
        own = gdal.Translate('', 'plain.tif', format='MEM')
        own.BuildOverviews('AVERAGE', [2])
        half = gdal.Open('GTIFF_DIR:2:plain.tif').ReadAsArray()[2]
        assert (own.GetRasterBand(3).GetOverview(0).ReadAsArray() == half).all()
        """);
    assertThat(Processes.succeed("vipsheader", folder.resolve("plain.tif[page=3]")).out())
        .contains("150x65 uchar, 3 bands");
    Processes.succeed("tiffinfo", "-D", folder.resolve("masked.tif"));
  }

  @Test
  @Tag("peers")
  void eachOfSeveralPagesHasItsOwnOverviews() throws Exception {
    Documents.write(
        folder.resolve("two.tif"),
        out -> {
          out.add(Synthetic.image(60, 40, true), PYRAMID);
          out.add(Synthetic.image(26, 30, true), PYRAMID);
        });
    assertThat(
            Documents.python(
                folder,
                "print([[l.shape[1] for l in s.levels] for s in tifffile.TiffFile('two.tif').series])"))
        .isEqualTo("[[60, 30, 15], [26, 13]]");
  }

  @Test
  @Tag("slow")
  void aGigabytePageFitsASmallHeap() throws Exception {
    Path file = folder.resolve("huge.tif");
    Processes.succeed(Processes.java("256m", Huge.class, file));
    try (TiffDocument in = TiffDocument.open(file)) {
      assertThat(in.page(0).overviews()).hasSize(7);
      // The blocks of one gray are 1000 by 64 pixels.
      Raster pixel = in.page(0).overviews().get(2).readSamples(new Rectangle(2390, 2100, 1, 1));
      assertThat(pixel.getSample(0, 0, 0)).isEqualTo(Synthetic.sample(false, 19_120, 16_800, 0));
    }
  }

  /** Writes the pyramid of a page of 1 GB. */
  static final class Huge {
    private Huge() {}

    public static void main(String[] args) throws IOException {
      RenderedImage image = Synthetic.image(20_000, 17_000, false);
      Documents.write(Path.of(args[0]), out -> out.add(image, TiffOptions.defaults().pyramid()));
    }
  }
}

package io.giftiff.tiff;

import static io.giftiff.tiff.OnePage.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.giftiff.convert.ConvertOptions;
import io.giftiff.convert.Converter;
import io.giftiff.convert.Format;
import io.giftiff.convert.Input;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Tags;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import io.giftiff.testing.Synthetic;
import java.awt.Rectangle;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Hashtable;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Pixels that a caller writes with their page's own tags mean what they did, and lie where they
 * did.
 */
class OwnTagsTest {
  private static final TiffOptions PLAIN = Documents.PLAIN;

  @TempDir Path folder;
  private Path in;
  private Path out;

  @BeforeEach
  void nameFiles() {
    in = folder.resolve("in.tif");
    out = folder.resolve("out.tif");
  }

  private interface Adding {
    void accept(TiffPage page, TiffDocumentWriter writer) throws IOException;
  }

  private List<String> rewrite(byte[] file, Adding adding) throws IOException {
    Files.write(in, file);
    return Documents.rewrite(
        in, out, (document, writer) -> adding.accept(document.page(0), writer));
  }

  /** The written tags, as the JDK reads them. */
  private TIFFDirectory written() throws IOException {
    return TIFFDirectory.createFromMetadata(
        Plugins.JDK.reader("tiff", Files.readAllBytes(out)).getImageMetadata(0));
  }

  private int written(int tag) throws IOException {
    TIFFField field = written().getTIFFField(tag);
    return field == null ? 0 : field.getAsInt(0);
  }

  private byte[] writtenStrip() throws IOException {
    int start = written(Tags.STRIP_OFFSETS);
    return Arrays.copyOfRange(
        Files.readAllBytes(out), start, start + written(Tags.STRIP_BYTE_COUNTS));
  }

  private double[] writtenTies() throws IOException {
    return written().getTIFFField(Tags.MODEL_TIEPOINT).getAsDoubles();
  }

  private static OnePage map(int width, int height) {
    return new OnePage(width, height)
        .with(Field.ofDoubles(Tags.MODEL_PIXEL_SCALE, 10, 20, 0))
        .with(Field.ofDoubles(Tags.MODEL_TIEPOINT, 0, 0, 0, 1000, 5000, 0));
  }

  private static BufferedImage redrawn(BufferedImage image, int width, int height) {
    BufferedImage copy = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    copy.createGraphics().drawImage(image, 0, 0, width, height, null);
    return copy;
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1, 16, 1",
    "5, 4, 8, 1",
    "3, 1, 8, 1",
    "1, 1, 32, 1",
    "1, 1, 8, 2",
    "8, 3, 8, 1",
    "1, 1, 16, 3",
    "1, 2, 12, 1"
  })
  void storedSamplesGoBackAsTheyCame(int photometric, int bands, int depth, int format)
      throws IOException {
    byte[] strip = new byte[2 * bands * depth / 8];
    for (int i = 0; i < strip.length; i++) {
      strip[i] = (byte) (0xf1 - 7 * i);
    }
    OnePage page =
        new OnePage(2, 1)
            .with(Tags.PHOTOMETRIC, photometric)
            .with(Tags.SAMPLES_PER_PIXEL, bands)
            .with(Tags.BITS_PER_SAMPLE, depth)
            .with(Tags.SAMPLE_FORMAT, format);
    int[] colors = IntStream.range(0, 768).map(i -> i * 83).toArray();
    if (photometric == 3) {
      page.with(Tags.COLOR_MAP, colors);
    }
    assertThat(
            rewrite(
                page.strips(strip),
                (from, to) -> to.add(Documents.stored(from), PLAIN, from.tags())))
        .isEmpty();
    assertThat(writtenStrip()).isEqualTo(strip);
    assertThat(
            List.of(
                written(Tags.PHOTOMETRIC),
                written(Tags.BITS_PER_SAMPLE),
                Math.max(1, written(Tags.SAMPLE_FORMAT))))
        .containsExactly(photometric, depth, format);
    if (photometric == 3) {
      assertThat(written().getTIFFField(Tags.COLOR_MAP).getAsInts()).isEqualTo(colors);
    }
  }

  @Test
  void aSampleThatOutgrowsItsDepthWidensThePage() throws IOException {
    rewrite(
        new OnePage(2, 1).with(Tags.SAMPLE_FORMAT, 2).strips(bytes(-5, 6)),
        (from, to) -> {
          WritableRaster samples = Documents.stored(from);
          samples.setSample(1, 0, 0, 300);
          to.add(samples, PLAIN, from.tags());
        });
    assertThat(Pictures.samples(Plugins.JDK.read("tiff", Files.readAllBytes(out)).getRaster()))
        .containsExactly(-5, 300);
  }

  @Test
  void samplesOfUnknownOriginTakeThePagesMeaningOnlyOnRequest() throws IOException {
    byte[] whiteIsZero = new OnePage(2, 1).with(Tags.PHOTOMETRIC, 0).strips(bytes(1, 2));
    Raster own = Documents.raster(DataBuffer.TYPE_BYTE, 2, 3, 4.0);
    assertThat(rewrite(whiteIsZero, (from, to) -> to.add(own, PLAIN, from.tags())))
        .singleElement()
        .asString()
        .contains("asStored()");
    assertThat(written(Tags.PHOTOMETRIC)).isEqualTo(1);
    assertThat(rewrite(whiteIsZero, (from, to) -> to.add(own, PLAIN, from.tags().asStored())))
        .isEmpty();
    assertThat(written(Tags.PHOTOMETRIC)).isZero();
    assertThat(
            rewrite(
                whiteIsZero,
                (from, to) ->
                    to.add(
                        Documents.stored(from).createCompatibleWritableRaster(),
                        PLAIN,
                        from.tags())))
        .isEmpty();
    assertThat(written(Tags.PHOTOMETRIC)).isZero();
  }

  @Test
  void aWindowAndItsPartsKeepTheirPlaceOnTheMap() throws IOException {
    byte[] file = map(8, 8).strips(new byte[64]);
    Rectangle window = new Rectangle(3, 2, 4, 4);
    rewrite(file, (from, to) -> to.add(from.readSamples(window), PLAIN, from.tags()));
    assertThat(writtenTies()).containsExactly(0, 0, 0, 1030, 4960, 0);
    rewrite(
        file,
        (from, to) ->
            to.add(
                from.readSamples(window).createChild(1, 2, 2, 2, 50, 60, null),
                PLAIN,
                from.tags()));
    assertThat(writtenTies()).containsExactly(0, 0, 0, 1040, 4920, 0);
    rewrite(
        file, (from, to) -> to.add(from.read(window).getSubimage(1, 2, 2, 2), PLAIN, from.tags()));
    assertThat(writtenTies()).containsExactly(0, 0, 0, 1040, 4920, 0);
  }

  @Test
  void anImageThatOnlyCopiedThePropertiesClaimsNoPlace() throws IOException {
    List<String> warnings =
        rewrite(
            map(8, 8).strips(new byte[64]),
            (from, to) -> {
              BufferedImage read = from.read(new Rectangle(3, 2, 4, 4));
              Hashtable<String, Object> properties = new Hashtable<>();
              Arrays.stream(read.getPropertyNames())
                  .forEach(name -> properties.put(name, read.getProperty(name)));
              to.add(
                  new BufferedImage(
                      read.getColorModel(),
                      read.getRaster().createCompatibleWritableRaster(2, 2),
                      false,
                      properties),
                  PLAIN,
                  from.tags());
            });
    assertThat(warnings).singleElement().asString().contains("place on the map");
    assertThat(written().containsTIFFField(Tags.MODEL_TIEPOINT)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"20, 40, 1", "10, 20, 1", "40, 20, 6", "20, 10, 6"})
  void aRedrawnImageShowsByItsShapeWhetherItIsUpright(int width, int height, int orientation)
      throws IOException {
    byte[] file = new OnePage(40, 20).with(Tags.ORIENTATION, 6).strips(new byte[800]);
    assertThat(
            rewrite(
                file,
                (from, to) -> to.add(redrawn(from.read(), width, height), PLAIN, from.tags())))
        .isEmpty();
    assertThat(written(Tags.ORIENTATION)).isEqualTo(orientation);
  }

  @ParameterizedTest
  @CsvSource({"3, 4", "6, 2"})
  void whereItCannotTheCallerSays(int orientation, int width) throws IOException {
    byte[] file = map(width, 2).with(Tags.ORIENTATION, orientation).strips(new byte[2 * width]);
    BufferedImage image = new BufferedImage(width, 2, BufferedImage.TYPE_BYTE_GRAY);
    assertThat(rewrite(file, (from, to) -> to.add(image, PLAIN, from.tags())))
        .singleElement()
        .asString()
        .contains("upright()");
    assertThat(written(Tags.ORIENTATION)).isEqualTo(orientation);
    assertThat(rewrite(file, (from, to) -> to.add(image, PLAIN, from.tags().asStored()))).isEmpty();
    assertThat(written(Tags.ORIENTATION)).isEqualTo(orientation);
    assertThat(rewrite(file, (from, to) -> to.add(image, PLAIN, from.tags().upright()))).isEmpty();
    assertThat(written(Tags.ORIENTATION)).isEqualTo(1);
    // The upright image begins at the stored one's lower right corner, or at its lower left.
    double[] matrix = written().getTIFFField(Tags.MODEL_TRANSFORMATION).getAsDoubles();
    assertThat(new double[] {matrix[3], matrix[7]})
        .containsExactly(orientation == 3 ? 1040 : 1000, 4960);
  }

  @Test
  void aProfileStaysOnlyOnPixelsThatAreInIt() throws IOException {
    byte[] profile = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
    byte[] file =
        new OnePage(1, 1)
            .with(Tags.PHOTOMETRIC, 2)
            .with(Tags.SAMPLES_PER_PIXEL, 3)
            .with(Field.ofBytes(Tags.ICC_PROFILE, FieldType.UNDEFINED, profile))
            .strips(bytes(55, 55, 55));
    rewrite(file, (from, to) -> to.add(from.read(), PLAIN, from.tags()));
    assertThat(written().getTIFFField(Tags.ICC_PROFILE).getAsBytes()).isEqualTo(profile);
    rewrite(file, (from, to) -> to.add(redrawn(from.read(), 1, 1), PLAIN, from.tags()));
    assertThat(written().containsTIFFField(Tags.ICC_PROFILE)).isFalse();
    assertThat(writtenStrip()).containsExactly(128, 128, 128);
  }

  @ParameterizedTest
  @CsvSource({
    "255, 255",
    "-9999.5, -9999.5",
    "NaN, nan",
    "4294967295, 4294967295",
    "-3.4028234663852886E38, -3.4028234663852886E38"
  })
  void aNoDataValueIsStoredAsText(double value, String text) throws IOException {
    rewrite(
        new OnePage(1, 1).strips(bytes(0)),
        (from, to) -> to.copy(from, from.tags().with("GDALNoData", value)));
    try (TiffDocument document = TiffDocument.open(out)) {
      TiffTag tag = document.page(0).tags().get("GDALNoData").orElseThrow();
      assertThat(tag.type()).isEqualTo(TiffTag.Type.ASCII);
      assertThat(tag.asText()).isEqualTo(text);
    }
  }

  @Test
  void aValueThatCannotBeStoredIsRefused() {
    TiffTags none = TiffTags.none();
    BufferedImage gray = new BufferedImage(1, 1, BufferedImage.TYPE_BYTE_GRAY);
    byte[] rgb = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
    assertThatIllegalArgumentException().isThrownBy(() -> none.with("GDALNoData", "none"));
    assertThatIllegalArgumentException().isThrownBy(() -> none.with("GDALNoData", 1, 2));
    assertThatIllegalArgumentException().isThrownBy(() -> none.with("GDALMetadata", 1));
    assertThatIllegalArgumentException().isThrownBy(() -> none.with("XResolution", 1e12));
    assertThatIllegalArgumentException().isThrownBy(() -> none.exif().with("ExposureTime", -1));
    assertThatIllegalArgumentException().isThrownBy(() -> PLAIN.dpi(1e12));
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Documents.write(out, to -> to.add(gray, PLAIN, none.with(Tags.ICC_PROFILE, rgb))));
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Documents.write(
                    out, to -> to.add(gray, PLAIN, none.with("SMinSampleValue", 1, 2))));
  }

  @Test
  void anExifTagThatTheCallerSetsOutlivesAChange() throws IOException {
    BufferedImage color = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB);
    rewrite(
        new OnePage(1, 1).strips(bytes(0)),
        (from, to) ->
            to.add(color, PLAIN, from.tags().withExif(from.tags().exif().with("ColorSpace", 1))));
    assertThat(
            written()
                .getTIFFField(Tags.EXIF_IFD)
                .getDirectory()
                .getTIFFField(Tags.EXIF_COLOR_SPACE)
                .getAsInt(0))
        .isEqualTo(1);
  }

  @Test
  void aPageKeepsItsTilesUnlessAskedOtherwise() throws IOException {
    Documents.write(in, to -> to.add(Synthetic.image(100, 100, false), PLAIN.tiles(32, 48)));
    byte[] tiled = Files.readAllBytes(in);
    rewrite(tiled, (from, to) -> to.add(from, TiffOptions.defaults()));
    assertThat(List.of(written(Tags.TILE_WIDTH), written(Tags.TILE_HEIGHT)))
        .containsExactly(32, 48);
    rewrite(tiled, (from, to) -> to.add(from, TiffOptions.defaults().strips()));
    assertThat(written(Tags.TILE_WIDTH)).isZero();
  }

  @Test
  void aCropWithoutMetadataKeepsNoOverviewOfTheWholePage() throws IOException {
    Documents.write(
        in, to -> to.add(Synthetic.image(128, 128, false), PLAIN.tiles(32, 32).pyramid()));
    new Converter(ConvertOptions.defaults().crop(0, 0, 20, 20).stripMetadata(true))
        .convert(List.of(Input.of(in)), out, Format.TIFF);
    assertThat(Plugins.JDK.reader("tiff", Files.readAllBytes(out)).getNumImages(true)).isEqualTo(1);
  }
}

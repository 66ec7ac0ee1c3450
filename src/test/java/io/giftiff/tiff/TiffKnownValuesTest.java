package io.giftiff.tiff;

import static io.giftiff.tiff.OnePage.bits;
import static io.giftiff.tiff.OnePage.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.giftiff.lzw.LzwDialect;
import io.giftiff.lzw.LzwEncoder;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Samples;
import io.giftiff.plugin.ReadParam;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import io.giftiff.tiff.read.Page;
import java.awt.Rectangle;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.DeflaterInputStream;
import javax.imageio.IIOException;
import javax.imageio.ImageReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small pages built by hand, whose right values follow from the specifications. */
class TiffKnownValuesTest {
  private static double[] stored(byte[] file) throws IOException {
    return Pictures.samples(Plugins.OURS.reader("tiff", file).readRaster(0, null));
  }

  private static OnePage fax(int width, int height, int compression) {
    return new OnePage(width, height)
        .with(Tags.BITS_PER_SAMPLE, 1)
        .with(Tags.PHOTOMETRIC, 0)
        .with(Tags.COMPRESSION, compression);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void readsOneLargeUncompressedStripInBandsAndFromAnyRow(int chromaStep) throws IOException {
    int side = 1000;
    byte[] samples = new byte[side * side * 3 / chromaStep];
    new Random(1).nextBytes(samples);
    OnePage page =
        new OnePage(side, side)
            .with(Tags.PHOTOMETRIC, 6)
            .with(Tags.SAMPLES_PER_PIXEL, 3)
            .with(Tags.YCBCR_SUBSAMPLING, chromaStep, chromaStep);
    Page plain = Pages.first(page.strips(samples));
    Page deflated =
        Pages.first(
            page.with(Tags.COMPRESSION, 8)
                .strips(new DeflaterInputStream(new ByteArrayInputStream(samples)).readAllBytes()));
    for (Rectangle area : List.of(new Rectangle(side, side), new Rectangle(3, 701, 990, 297))) {
      assertThat(Pictures.samples(plain.readShown(area, new ReadParam())))
          .isEqualTo(Pictures.samples(deflated.readShown(area, new ReadParam())));
    }
  }

  @Test
  void takesAPalettesSignedIndexesForUnsigned() throws IOException {
    int[] map = new int[3 * 256];
    map[200] = 0xffff;
    byte[] file =
        new OnePage(1, 1)
            .with(Tags.PHOTOMETRIC, 3)
            .with(Tags.SAMPLE_FORMAT, 2)
            .with(Tags.COLOR_MAP, map)
            .strips(bytes(200));
    assertThat(Plugins.OURS.read("tiff", file).getRGB(0, 0)).isEqualTo(0xffff0000);
  }

  @Test
  void tellsDeclaredAlphaFromGuessed() throws IOException {
    OnePage twoBands = new OnePage(1, 1).with(Tags.SAMPLES_PER_PIXEL, 2);
    Page silent = Pages.first(twoBands.strips(bytes(1, 2)));
    assertThat(silent.layout().samples().alpha()).isOne();
    assertThat(silent.declaredSamples().extras()).containsExactly(Samples.UNSPECIFIED);
    Page declared = Pages.first(twoBands.with(Tags.EXTRA_SAMPLES, 2).strips(bytes(1, 2)));
    assertThat(declared.declaredSamples().alpha()).isOne();
  }

  @Test
  void keepsSignedAndFloatSamplesUnclamped() throws IOException {
    assertThat(stored(new OnePage(2, 1).with(Tags.SAMPLE_FORMAT, 2).strips(bytes(0x80, 0x7f))))
        .containsExactly(-128, 127);
    assertThat(
            stored(
                new OnePage(2, 1)
                    .with(Tags.SAMPLE_FORMAT, 2)
                    .with(Tags.BITS_PER_SAMPLE, 12)
                    .strips(bytes(0xff, 0xf7, 0xff))))
        .containsExactly(-1, 2047);
    assertThat(
            stored(
                new OnePage(3, 1)
                    .with(Tags.SAMPLE_FORMAT, 3)
                    .with(Tags.BITS_PER_SAMPLE, 16)
                    .strips(bytes(0, 0xc0, 0xff, 0x7b, 1, 0))))
        .containsExactly(-2, 65504, 0x1p-24);
    assertThat(
            stored(
                new OnePage(2, 1)
                    .with(Tags.SAMPLE_FORMAT, 3)
                    .with(Tags.BITS_PER_SAMPLE, 24)
                    .strips(bytes(0, 0x80, 0x3f, 0, 0, 0xc1))))
        .containsExactly(1.5, -4);
  }

  @Test
  void takesThreeByteSamplesInTheFilesByteOrder() throws IOException {
    assertThat(stored(new OnePage(1, 1).with(Tags.BITS_PER_SAMPLE, 24).strips(bytes(1, 2, 3))))
        .containsExactly(0x030201);
  }

  @Test
  void showsMixedDepths() throws IOException {
    byte[] file =
        new OnePage(1, 1)
            .with(Tags.PHOTOMETRIC, 2)
            .with(Tags.SAMPLES_PER_PIXEL, 3)
            .with(Tags.BITS_PER_SAMPLE, 5, 6, 5)
            .strips(bits("11111 000000 10000"));
    assertThat(Plugins.OURS.read("tiff", file).getRGB(0, 0)).isEqualTo(0xffff0084);
  }

  @Test
  void findsAlphaAmongOtherExtraSamples() throws IOException {
    byte[] file =
        new OnePage(1, 1)
            .with(Tags.SAMPLES_PER_PIXEL, 3)
            .with(Tags.EXTRA_SAMPLES, 0, 2)
            .strips(bytes(0x40, 7, 0x80));
    BufferedImage image = Plugins.OURS.read("tiff", file);
    assertThat(image.getRGB(0, 0)).isEqualTo(0x80404040);
    image.setRGB(0, 0, 0xff101010);
    assertThat(Pictures.samples(image.getRaster())).containsExactly(0x10, 0, 0xff);
  }

  @Test
  void invertsWhiteIsZeroInImagesButNotInRasters() throws IOException {
    byte[] file = new OnePage(1, 1).with(Tags.PHOTOMETRIC, 0).strips(bytes(5));
    assertThat(stored(file)).containsExactly(5);
    assertThat(Pictures.samples(Plugins.OURS.read("tiff", file).getRaster())).containsExactly(250);
  }

  @Test
  void spreadsSubsampledChromaAndHonoursReferenceBlackAndWhite() throws IOException {
    OnePage page =
        new OnePage(3, 2)
            .with(Tags.PHOTOMETRIC, 6)
            .with(Tags.SAMPLES_PER_PIXEL, 3)
            .with(
                Field.ofRationals(
                    Tags.REFERENCE_BLACK_WHITE, FieldType.RATIONAL, 16, 235, 128, 240, 128, 240));
    byte[] chunky = page.strips(bytes(16, 235, 235, 16, 128, 128, 81, 0, 81, 0, 90, 240));
    byte[] planar =
        page.with(Tags.PLANAR_CONFIGURATION, 2)
            .strips(bytes(16, 235, 81, 235, 16, 81), bytes(128, 90), bytes(128, 240));
    for (byte[] file : List.of(chunky, planar)) {
      assertThat(Pictures.argb(Plugins.OURS.read("tiff", file)))
          .containsExactly(0xff000000, -1, 0xfffe0000, -1, 0xff000000, 0xfffe0000);
    }
  }

  @Test
  void undoesThePredictorAtOddDepths() throws IOException {
    ByteArrayOutputStream strip = new ByteArrayOutputStream();
    LzwEncoder.encode(LzwDialect.TIFF, bits("0011 0010 1111 0001"), 0, 2, strip);
    byte[] file =
        new OnePage(4, 1)
            .with(Tags.BITS_PER_SAMPLE, 4)
            .with(Tags.COMPRESSION, 5)
            .with(Tags.PREDICTOR, 2)
            .strips(strip.toByteArray());
    assertThat(stored(file)).containsExactly(3, 5, 4, 5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0111 11 1000 010 000111 10", "0111 11 00 1000 010 0 000111 10"})
  void readsGroup3WithoutEndOfLineCodes(String paddedOrNot) throws IOException {
    assertThat(stored(fax(4, 3, 3).strips(bits(paddedOrNot))))
        .containsExactly(0, 0, 1, 1, 0, 0, 0, 1, 0, 1, 1, 1);
  }

  @Test
  void losesOnlyTheDamagedLineOfGroup3() throws IOException {
    String eol = "000000000001 ";
    byte[] file =
        fax(4, 3, 3).strips(bits(eol + "0111 11" + eol + "000000001" + eol + "000111 10"));
    assertThat(stored(file)).containsExactly(0, 0, 1, 1, 0, 0, 0, 0, 0, 1, 1, 1);
  }

  @Test
  void placesGroup4ChangesByEmptyRunsInTheRowAbove() throws IOException {
    // White 2 and black 0, then the end; below it, a change where the empty run was.
    byte[] file = fax(4, 2, 4).strips(bits("001 0111 0000110111 1" + "1 1"));
    assertThat(Arrays.copyOfRange(stored(file), 4, 8)).containsExactly(0, 0, 1, 1);
  }

  @Test
  void refusesDeflateWithAWrongChecksumOrHeader() throws IOException {
    byte[] strip = new DeflaterInputStream(new ByteArrayInputStream(bytes(7, 8, 9))).readAllBytes();
    OnePage page = new OnePage(3, 1).with(Tags.COMPRESSION, 8);
    assertThat(stored(page.strips(strip))).containsExactly(7, 8, 9);
    strip[strip.length - 1]++;
    assertThatThrownBy(() -> stored(page.strips(strip))).hasMessageContaining("checksum is wrong");
    strip[0]++;
    assertThatThrownBy(() -> stored(page.strips(strip))).hasMessageContaining("no zlib header");
  }

  @Test
  void takesAZstandardFrameThatAnnouncesAHugeWindow() throws IOException {
    // A window of 128 MB, then a compressed block of three raw literals and no sequences.
    byte[] frame = bytes(0x28, 0xb5, 0x2f, 0xfd, 0, 0x88, 5 << 3 | 5, 0, 0, 3 << 3, 7, 8, 9, 0);
    assertThat(stored(new OnePage(3, 1).with(Tags.COMPRESSION, 50000).strips(frame)))
        .containsExactly(7, 8, 9);
  }

  @Test
  void readsOldStyleJpegWhoseHeaderStandsApart() throws IOException {
    BufferedImage original = Pictures.read(Pictures.TIFFS.resolve("hills.png"));
    byte[] jpeg = Plugins.JDK.write("jpeg", original, null);
    int scanData = new String(jpeg, StandardCharsets.ISO_8859_1).indexOf("\377\332") + 14;
    byte[] strip = Arrays.copyOfRange(jpeg, scanData, jpeg.length - 2);
    byte[] file =
        new OnePage(75, 50)
            .with(Tags.COMPRESSION, 6)
            .with(Tags.PHOTOMETRIC, 6)
            .with(Tags.SAMPLES_PER_PIXEL, 3)
            .with(Tags.JPEG_INTERCHANGE, 8 + strip.length)
            .strips(strip, Arrays.copyOf(jpeg, scanData));
    assertThat(Pictures.psnr(Plugins.OURS.read("tiff", file), Plugins.JDK.read("jpeg", jpeg)))
        .isGreaterThan(50);
  }

  @Test
  void appliesAnIccProfile() throws IOException {
    byte[] linear = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
    byte[] file =
        new OnePage(1, 1)
            .with(Tags.PHOTOMETRIC, 2)
            .with(Tags.SAMPLES_PER_PIXEL, 3)
            .with(Field.ofBytes(Tags.ICC_PROFILE, FieldType.UNDEFINED, linear))
            .strips(bytes(55, 55, 55));
    assertThat(Plugins.OURS.read("tiff", file).getRGB(0, 0) & 0xff).isCloseTo(128, within(1));
  }

  @ParameterizedTest
  @CsvSource({
    "259, 34712, JPEG 2000",
    "259, 34661, JBIG",
    "339, 6, complex",
    "259, 50002, JPEG XL",
    "258, 48, 48-bit integer"
  })
  void refusesWhatItLacksByName(int tag, int value, String name) throws IOException {
    ImageReader reader =
        Plugins.OURS.reader("tiff", new OnePage(1, 1).with(tag, value).strips(new byte[8]));
    assertThat(reader.getWidth(0)).isOne();
    assertThatThrownBy(() -> reader.read(0))
        .isInstanceOf(IIOException.class)
        .hasMessageContaining(name);
  }

  @Test
  void decodesOnlyTheStripsThatARegionTouchesAndSalvagesTheRest() throws IOException {
    byte[] file =
        new OnePage(2, 3)
            .with(Tags.COMPRESSION, 32773)
            .with(Tags.ROWS_PER_STRIP, 1)
            .strips(bytes(-1, 7), bytes(1, 8), bytes(-1, 9));
    ImageReader reader = Plugins.OURS.reader("tiff", file);
    assertThatThrownBy(() -> reader.read(0))
        .isInstanceOf(IIOException.class)
        .hasMessageContaining("page 1: strip 2 is cut off");
    assertThat(Pictures.samples(reader.readTileRaster(0, 0, 2))).containsExactly(9, 9);
    List<String> warnings = new ArrayList<>();
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    ReadParam param = new ReadParam();
    param.setSalvage(true);
    assertThat(Pictures.samples(reader.read(0, param).getRaster()))
        .containsExactly(7, 7, 8, 0, 9, 9);
    assertThat(warnings).singleElement().asString().contains("strip 2 is cut off");
  }
}

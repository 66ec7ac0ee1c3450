package io.giftiff.convert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.giftiff.cli.Run;
import io.giftiff.metadata.Tags;
import io.giftiff.testing.Converting;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageWriteParam;
import javax.imageio.plugins.tiff.TIFFDirectory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** JPEG files as inputs: their Exif, their inks, and their data carried over as it is. */
class JpegSourceTest {
  /** Big-endian: Orientation 6, 240 pixels an inch, and the Artist "Ann". */
  private static final String EXIF =
      "457869660000 4d4d002a00000008 0004 011200030000000100060000 011a0005000000010000003e"
          + " 011b0005000000010000003e 013b000200000004416e6e00 00000000 000000f000000001";

  private Converting files;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    files = new Converting(folder);
  }

  /**
   * A JPEG of 16 by 8 pixels whose left half has these samples as they are, with one more segment.
   */
  private void jpeg(int marker, String segment, int... samples) throws IOException {
    WritableRaster raster =
        Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, 16, 8, samples.length, null);
    for (int i = 0; i < 64; i++) {
      raster.setPixel(i % 8, i / 8, samples);
    }
    byte[] bare =
        Plugins.JDK.writing(
            "jpeg",
            writer -> {
              ImageWriteParam param = writer.getDefaultWriteParam();
              param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
              param.setCompressionQuality(1);
              writer.write(null, new IIOImage(raster, null, null), param);
            });
    byte[] body = HexFormat.of().parseHex(segment.replace(" ", ""));
    files.put(
        "in.jpg",
        ByteBuffer.allocate(bare.length + 4 + body.length)
            .put(bare, 0, 2)
            .putShort((short) marker)
            .putShort((short) (2 + body.length))
            .put(body)
            .put(bare, 2, bare.length - 2)
            .array());
  }

  @Test
  void exifTurnsThePictureAndGivesItsResolutionAndCredit() throws IOException {
    jpeg(0xffe1, EXIF, 200);
    files.quietly("in.jpg out.png");
    assertThat(files.jdk("out.png").getWidth(0)).isEqualTo(8);
    assertThat(files.samples("out.png")).startsWith(200).endsWith(0);

    files.quietly("in.jpg out.tif");
    TIFFDirectory tags = files.tags("out.tif", 0);
    assertThat(tags.getTIFFField(Tags.ORIENTATION).getAsInt(0)).isEqualTo(6);
    assertThat(tags.getTIFFField(Tags.X_RESOLUTION).getAsInt(0)).isEqualTo(240);
    assertThat(tags.getTIFFField(Tags.ARTIST).getAsString(0)).isEqualTo("Ann");
    assertThat(Run.of("info", files.path("in.jpg")).out()).contains("240x240 dpi", "orientation 6");
  }

  @ParameterizedTest
  @CsvSource({"00020002, true", "00010001, false"})
  void aSecondViewIsMissedButAPreviewIsNot(String kind, boolean warns) throws IOException {
    String rest = "00".repeat(12);
    jpeg(
        0xffe2,
        "4d504600 4d4d002a00000008 0001 b0020007000000200000001a 00000000 20030000"
            + rest
            + kind
            + rest,
        200);
    assertThat(files.run("in.jpg out.png").exit()).isEqualTo(warns ? 1 : 0);
    assertThat(files.warnings("in.jpg out.png --salvage").contains("several views"))
        .isEqualTo(warns);
  }

  @Test
  void brokenExifCostsOnlyAWarning() throws IOException {
    jpeg(0xffe1, "457869660000 4d4d002a7fffffff", 200);
    assertThat(files.warnings("in.jpg out.png")).contains("Exif");
    assertThat(files.samples("out.png")).startsWith(200);
  }

  /**
   * Both store the inks 200, 100, 50 and 51 as Photoshop does: inverted, or as the YCbCr of the
   * first three.
   */
  @ParameterizedTest
  @CsvSource({"00, 55, 155, 205", "02, 124, 86, 182"})
  void inksStayInksInATiffAndAreShownElsewhere(String transform, int first, int second, int third)
      throws IOException {
    jpeg(0xffee, "41646f6265 0064 0000 0000" + transform, first, second, third, 204);
    files.quietly("in.jpg out.tif");
    assertThat(files.tags("out.tif", 0).getTIFFField(Tags.PHOTOMETRIC).getAsInt(0)).isEqualTo(5);
    assertThat(Arrays.copyOf(files.samples("out.tif"), 4))
        .containsExactly(new double[] {200, 100, 50, 51}, within(1.0));
    files.quietly("in.jpg out.png");
    assertThat(Arrays.copyOf(files.samples("out.png"), 3))
        .containsExactly(new double[] {44, 124, 164}, within(1.0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.tif --compression keep", "out.jpg --strip-metadata", "out.pdf"})
  void theCodedDataTravelsAsItIs(String output) throws IOException {
    byte[] jpeg =
        Files.readAllBytes(
            files.put("in.jpg", Pictures.noise(BufferedImage.TYPE_3BYTE_BGR, 45, 37)));
    files.quietly("in.jpg " + output);
    String name = output.split(" ")[0];
    assertThat(files.bytes(name))
        .containsSequence(Arrays.copyOfRange(jpeg, jpeg.length / 2, jpeg.length));
    if (!name.endsWith("pdf")) {
      assertThat(files.argb(name)).isEqualTo(files.argb("in.jpg"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--remove-tag GPS, 6",
    "--tag Artist=Bo, 6",
    "--strip-metadata, 6",
    "--dpi 300, 6",
    "--tag Orientation=3, 3"
  })
  void editingMetadataKeepsTheDataAndTheOrientation(String edit, int orientation)
      throws IOException {
    jpeg(0xffe1, EXIF, 200);
    files.quietly("in.jpg out.jpg " + edit);

    assertThat(files.samples("out.jpg")).isEqualTo(files.samples("in.jpg"));
    // An IFD entry in either byte order: the tag, the type SHORT, one value, and the value.
    assertThat(HexFormat.of().formatHex(files.bytes("out.jpg")))
        .containsAnyOf("0112000300000001000" + orientation, "12010300010000000" + orientation);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--strip-metadata --quality 90", "--strip-metadata --resize 50%"})
  void otherwiseAJpegIsStoredUpright(String options) throws IOException {
    jpeg(0xffe1, EXIF, 200);
    files.quietly("in.jpg out.jpg " + options);

    assertThat(files.jdk("out.jpg").getAspectRatio(0)).isEqualTo(0.5f);
    assertThat(HexFormat.of().formatHex(files.bytes("out.jpg")))
        .doesNotContain("0112000300000001", "1201030001000000");
  }

  @Test
  void strippingAProfileForSrgbKeepsTheData() throws IOException {
    byte[] profile = ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData();
    profile[80] ^= 1; // another creator, so that it is not the JDK's own
    jpeg(0xffe2, "4943435f50524f46494c4500 0101" + HexFormat.of().formatHex(profile), 90, 60, 200);
    byte[] jpeg = files.bytes("in.jpg");
    files.quietly("in.jpg out.jpg --strip-metadata");

    assertThat(files.bytes("out.jpg"))
        .hasSizeLessThan(profile.length)
        .endsWith(Arrays.copyOfRange(jpeg, jpeg.length - 20, jpeg.length));
  }

  @Test
  void aCutFileIsRefusedUnlessItIsToBeSalvaged() throws IOException {
    byte[] jpeg =
        Files.readAllBytes(
            files.put("in.jpg", Pictures.noise(BufferedImage.TYPE_3BYTE_BGR, 90, 90)));
    files.put("in.jpg", Arrays.copyOf(jpeg, jpeg.length * 3 / 4));
    for (String output : List.of("out.png", "out.jpg", "out.pdf", "out.tif --compression keep")) {
      assertThat(files.refusal("in.jpg " + output)).contains("cut off", "--salvage");
      assertThat(files.warnings("in.jpg " + output + " --salvage")).contains("warning");
    }
  }
}

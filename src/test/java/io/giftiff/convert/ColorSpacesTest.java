package io.giftiff.convert;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.giftiff.color.ProfileBuilder;
import io.giftiff.color.Srgb;
import io.giftiff.gif.block.Extension;
import io.giftiff.jpeg.Segments;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Tags;
import io.giftiff.testing.Converting;
import io.giftiff.testing.Jpegs;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import io.giftiff.testing.TestProfiles;
import io.giftiff.tiff.OnePage;
import io.giftiff.tiff.TiffDocument;
import io.giftiff.tiff.TiffDocumentWriter;
import io.giftiff.tiff.TiffTags;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Which profile or colour chunk counts. The expected colours of PNG, JPEG and BMP are those of
 * Chromium.
 */
class ColorSpacesTest {
  private Converting files;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    files = new Converting(folder);
  }

  private void assertShown(String line, int red, int green, int blue) throws IOException {
    files.warnings(line.replaceFirst("^\\S+", "$0 out.bmp"));
    BufferedImage shown = files.jdk("out.bmp").read(0);
    // Java would take a gray image for linear light.
    int rgb =
        shown.getType() == BufferedImage.TYPE_BYTE_GRAY
            ? shown.getRaster().getSample(0, 0, 0) * 0x010101
            : shown.getRGB(0, 0);
    assertThat(new double[] {rgb >> 16 & 0xff, rgb >> 8 & 0xff, rgb & 0xff})
        .containsExactly(new double[] {red, green, blue}, within(2.0));
  }

  private static Field profileField(byte[] profile) {
    return Field.ofBytes(Tags.ICC_PROFILE, FieldType.UNDEFINED, profile);
  }

  @Test
  void fullInkIsBlack() throws IOException {
    byte[] tiff =
        new OnePage(1, 1)
            .with(Tags.PHOTOMETRIC, 5)
            .with(Tags.SAMPLES_PER_PIXEL, 4)
            .with(Tags.BITS_PER_SAMPLE, 8, 8, 8, 8)
            .with(profileField(TestProfiles.press()))
            .strips(OnePage.bytes(255, 255, 255, 255));
    files.put("in.tif", tiff);
    assertShown("in.tif", 0, 0, 0);
    assertThat(Plugins.OURS.read("tiff", tiff).getRGB(0, 0)).isEqualTo(0xff000000);
  }

  @ParameterizedTest
  @CsvSource({
    "010d0001, 200, 60, 40",
    "0c0d0001, 217, 42, 23",
    "0b0d0001, 212, 42, 24",
    "090d0001, 247, 0, 23",
    "040d0001, 236, 49, 16",
    "01010001, 197, 49, 28",
    "01040001, 201, 57, 35",
    "01050001, 189, 36, 17",
    "02020001, 229, 133, 110"
  })
  void codePointsOutrankAProfileUnlessTheyAreUnspecified(
      String codePoints, int red, int green, int blue) throws IOException {
    files.put(
        "in.png",
        new Png(1, 8, Png.RGB)
            .profile(TestProfiles.linear())
            .chunk("gAMA", "000186a0")
            .chunk("cICP", codePoints)
            .row("c83c28"));
    assertShown("in.png", red, green, blue);
    files.quietly("in.png kept.tif");
    assertThat(Pictures.samples(files.jdk("kept.tif").read(0).getRaster()))
        .containsExactly(200, 60, 40);
    assertShown("kept.tif", red, green, blue);
  }

  @ParameterizedTest
  @CsvSource({
    "09100001, high dynamic range",
    "09120001, high dynamic range",
    "010d0000, full-range",
    "010d0101, full-range",
    "010c0001, unusual"
  })
  void refusesCodePointsThatItCannotShow(String codePoints, String cause) throws IOException {
    files.put("in.png", new Png(1, 8, Png.RGB).chunk("cICP", codePoints).row("c83c28"));
    assertThat(files.refusal("in.png out.tif")).contains(cause, "--salvage");
    assertShown("in.png --salvage", 200, 60, 40);
  }

  @Test
  void theFirstSoundProfileCountsAndElseTheGamma() throws IOException {
    files.put(
        "two.png",
        new Png(1, 8, Png.RGB)
            .profile(TestProfiles.linear())
            .profile(ColorSpace.CS_sRGB)
            .row("808080"));
    files.put(
        "broken.png",
        new Png(1, 8, Png.RGB).profile(new byte[200]).chunk("gAMA", "000186a0").row("808080"));
    assertShown("two.png", 188, 188, 188);
    assertShown("broken.png", 188, 188, 188);
  }

  private byte[] grayJpeg(byte[] profile) throws IOException {
    BufferedImage gray = new BufferedImage(1, 1, BufferedImage.TYPE_BYTE_GRAY);
    gray.getRaster().setSample(0, 0, 0, 128);
    return Jpegs.withSegments(gray, Segments.APP2, "ICC_PROFILE\0\1\1", profile);
  }

  private static byte[] grayBmp(byte[] profile) {
    ByteBuffer bmp =
        ByteBuffer.allocate(14 + 124 + 1024 + 4 + profile.length).order(ByteOrder.LITTLE_ENDIAN);
    bmp.put("BM".getBytes(US_ASCII)).putInt(bmp.capacity()).putInt(0).putInt(14 + 124 + 1024);
    bmp.putInt(124).putInt(1).putInt(1).putShort((short) 1).putShort((short) 8);
    bmp.put(70, "DEBM".getBytes(US_ASCII))
        .putInt(126, 124 + 1024 + 4)
        .putInt(130, profile.length)
        .position(14 + 124);
    IntStream.range(0, 256).forEach(level -> bmp.putInt(level * 0x010101));
    return bmp.putInt(128).put(profile).array();
  }

  @Test
  void aProfileForRgbCountsOnGray() throws IOException {
    files.put("in.jpg", grayJpeg(TestProfiles.linear()));
    files.put("in.bmp", grayBmp(TestProfiles.linear()));
    files.put("in.png", new Png(1, 8, Png.GRAY).profile(TestProfiles.linear()).row("80"));
    for (String in : List.of("in.jpg", "in.bmp", "in.png")) {
      assertShown(in, 188, 188, 188);
      files.quietly(in + " gray.tif");
      assertThat(files.samples("gray.tif")).containsExactly(128);
      assertShown("gray.tif", 188, 188, 188);
    }
  }

  @Test
  void aProfileThatTintsGrayMakesItRgb() throws IOException {
    byte[] tinting = ProfileBuilder.rgb(new double[] {1, 2.2, 2.2}, ProfileBuilder.srgbPoints());
    files.put("in.jpg", grayJpeg(tinting));
    assertShown("in.jpg", 188, 129, 129);
  }

  @Test
  void srgbOnGrayIsNoProfile() throws IOException {
    files.put("in.jpg", grayJpeg(ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData()));
    files.quietly("in.jpg out.jpg");
    assertThat(files.bytes("out.jpg")).asString(ISO_8859_1).doesNotContain("ICC_PROFILE");
  }

  @Test
  void aGifsProfileCounts() throws IOException {
    ByteArrayOutputStream gif = new ByteArrayOutputStream();
    gif.write(HexFormat.of().parseHex("474946383961010001008000008080800000" + "0021ff"));
    gif.write(
        Extension.of(Extension.APPLICATION, "ICCRGBG1012".getBytes(US_ASCII), TestProfiles.linear())
            .blocks());
    gif.write(HexFormat.of().parseHex("002c00000000010001000002024401003b"));
    files.put("in.gif", gif.toByteArray());
    assertShown("in.gif", 188, 188, 188);
    for (String line :
        List.of("out.gif", "out.gif --strip-metadata", "out.gif --resize 200%", "out.png")) {
      files.quietly("in.gif " + line);
      assertShown(line.split(" ")[0], 188, 188, 188);
    }
  }

  @Test
  void strippingATiffsProfileWarnsIfItChangesColours() throws IOException {
    byte[] anotherSrgb = ProfileBuilder.rgb(Srgb::toLight, ProfileBuilder.srgbPoints());
    for (byte[] profile : List.of(TestProfiles.linear(), anotherSrgb)) {
      Path in =
          files.put(
              "in.tif",
              new OnePage(1, 1)
                  .with(Tags.PHOTOMETRIC, 2)
                  .with(Tags.SAMPLES_PER_PIXEL, 3)
                  .with(Tags.BITS_PER_SAMPLE, 8, 8, 8)
                  .with(profileField(profile))
                  .strips(new byte[3]));
      boolean changes = !Arrays.equals(profile, anotherSrgb);
      assertThat(files.warnings("in.tif out.tif --strip-metadata").contains("show differently"))
          .isEqualTo(changes);
      try (TiffDocument document = TiffDocument.open(in);
          TiffDocumentWriter out = TiffDocumentWriter.create(new ByteArrayOutputStream())) {
        out.onWarning(warning -> {});
        out.copy(document.page(0), TiffTags.none());
        assertThat(out.warnings()).hasSize(changes ? 1 : 0);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 4, 64, 2", "1, 2, 255, 0"})
  void anUndeclaredBandMeansTheSameInACopy(int photometric, int bands, int alpha, int extraSample)
      throws IOException {
    byte[] pixel = new byte[bands];
    Arrays.fill(pixel, (byte) 64);
    files.put(
        "in.tif",
        new OnePage(1, 1)
            .with(Tags.PHOTOMETRIC, photometric)
            .with(Tags.SAMPLES_PER_PIXEL, bands)
            .strips(pixel));
    for (String compression : List.of("lzw", "keep")) {
      files.warnings("in.tif copy.tif --compression " + compression);
      assertThat(files.tags("copy.tif", 0).getTIFFField(Tags.EXTRA_SAMPLES).getAsInt(0))
          .isEqualTo(extraSample);
      for (String in : List.of("in.tif", "copy.tif")) {
        files.warnings(in + " out.png");
        assertThat(files.argb("out.png")[0] >>> 24).isEqualTo(alpha);
      }
    }
  }
}

package io.giftiff.convert;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.giftiff.metadata.Tags;
import io.giftiff.testing.Converting;
import io.giftiff.testing.TestProfiles;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.metadata.IIOMetadataNode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Colour and transparency in PNG and BMP inputs, held against values that their specifications
 * give.
 */
class ColorTest {

  private Converting files;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    files = new Converting(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0, 0000, 40",
    "2, 0, 0002, b0",
    "4, 0, 0005, 5f",
    "8, 0, 0007, 07ff",
    "16, 0, fffe, fffeffff",
    "8, 2, 000100020003, 010203ffffff",
    "16, 2, fffffffffffe, fffffffffffeffffffffffff"
  })
  void oneColourIsTransparentAtEveryDepth(int depth, int type, String key, String row)
      throws IOException {
    files.put("in.png", new Png(2, depth, type).chunk("tRNS", key).row(row));
    for (String out : List.of("out.gif", "out.png", "out.tif")) {
      files.quietly("in.png " + out);
      int[] argb = files.argb(out);
      assertThat(argb[0] >>> 24).as(out).isZero();
      assertThat(argb[1]).as(out).isEqualTo(0xffffffff);
    }
  }

  @Test
  void aPalettesAlphaReachesATiff() throws IOException {
    files.put(
        "in.png",
        new Png(2, 1, Png.PALETTE).chunk("PLTE", "102030405060").chunk("tRNS", "80").row("40"));
    files.quietly("in.png out.tif");
    assertThat(files.argb("out.tif")).containsExactly(0x80102030, 0xff405060);
  }

  @ParameterizedTest
  @CsvSource({"0, 80", "2, 808080", "3, 00"})
  void linearLightIsShownOnSrgbsCurve(int type, String row) throws IOException {
    int space = type == Png.GRAY ? ColorSpace.CS_GRAY : ColorSpace.CS_LINEAR_RGB;
    for (Png png :
        List.of(
            new Png(1, 8, type).chunk("gAMA", "000186a0"), new Png(1, 8, type).profile(space))) {
      files.put("in.png", (type == Png.PALETTE ? png.chunk("PLTE", "808080") : png).row(row));
      files.quietly("in.png out.gif");
      assertThat(files.argb("out.gif")[0] & 0xff).isCloseTo(TestProfiles.HALF_LIGHT, within(1));

      files.quietly("in.png stripped.jpg --strip-metadata --quality 100");
      assertThat(files.samples("stripped.jpg")[0]).isCloseTo(TestProfiles.HALF_LIGHT, within(2.0));
      assertThat(files.bytes("stripped.jpg")).asString(ISO_8859_1).doesNotContain("ICC_PROFILE");
    }
  }

  @Test
  void aTiffKeepsTheSamplesAndGetsTheirGammaAsAProfile() throws IOException {
    files.put("in.png", new Png(1, 8, Png.RGB).chunk("gAMA", "000186a0").row("808080"));
    files.quietly("in.png out.tif");
    assertThat(files.samples("out.tif")).containsOnly(128);
    ICC_Profile profile =
        ICC_Profile.getInstance(
            files.tags("out.tif", 0).getTIFFField(Tags.ICC_PROFILE).getAsBytes());
    assertThat(255 * new ICC_ColorSpace(profile).toRGB(new float[] {.5f, .5f, .5f})[1])
        .isCloseTo(TestProfiles.HALF_LIGHT, within(1.5f));
  }

  @Test
  void theSrgbChunkOverrulesGamma() throws IOException {
    files.put(
        "in.png",
        new Png(1, 8, Png.RGB).chunk("sRGB", "00").chunk("gAMA", "000186a0").row("808080"));
    files.quietly("in.png out.gif");
    assertThat(files.argb("out.gif")).containsExactly(0xff808080);
  }

  @ParameterizedTest
  @CsvSource({
    "32, 00ff0000 0000ff00 000000ff ff000000, 80102030, 80102030",
    "32, ff000000 00ff0000 0000ff00 000000ff, 10203080, 80102030",
    "32, 00ff0000 0000ff00 000000ff ff000000, 00102030, ff102030",
    "16, 00000f00 000000f0 0000000f 0000f000, 00008123, 88112233",
    "16, 0000f800 000007e0 0000001f 00000000, 0000f81f, ffff00ff"
  })
  void aBitmapsMasksPlaceItsChannels(int depth, String masks, String pixel, String argb)
      throws IOException {
    ByteBuffer bmp = ByteBuffer.allocate(126).order(ByteOrder.LITTLE_ENDIAN);
    bmp.put("BM".getBytes(US_ASCII)).putInt(126).putInt(0).putInt(122);
    bmp.putInt(108)
        .putInt(1)
        .putInt(1)
        .putShort((short) 1)
        .putShort((short) depth)
        .putInt(3)
        .position(54);
    Stream.of(masks.split(" ")).forEach(mask -> bmp.putInt(HexFormat.fromHexDigits(mask)));
    files.put("in.bmp", bmp.putInt(122, HexFormat.fromHexDigits(pixel)).array());
    files.quietly("in.bmp out.png");
    assertThat(files.argb("out.png")).containsExactly(HexFormat.fromHexDigits(argb));
  }

  @ParameterizedTest
  @CsvSource({"tRNS, 0080", "gAMA, 000186a0"})
  void aColorChunkAfterThePixelsIsIgnored(String type, String body) throws IOException {
    files.put("in.png", new Png(1, 8, Png.GRAY).pixels("80").chunk(type, body).end());
    assertThat(files.warnings("in.png out.gif")).contains(type + " chunk comes after the pixels");
    assertThat(files.argb("out.gif")).containsExactly(0xff808080);
  }

  @ParameterizedTest
  @CsvSource({"89, 2", "90, 1"})
  void jpegKeepsFullChromaFromQualityNinety(int quality, String lumaPerChroma) throws IOException {
    files.quietly("samples/tiff/hills.png out.jpg --quality " + quality);
    IIOMetadataNode tree =
        (IIOMetadataNode)
            files.jdk("out.jpg").getImageMetadata(0).getAsTree("javax_imageio_jpeg_image_1.0");
    IIOMetadataNode luma = (IIOMetadataNode) tree.getElementsByTagName("componentSpec").item(0);
    assertThat(luma.getAttribute("HsamplingFactor")).isEqualTo(lumaPerChroma);
  }
}

package io.giftiff.convert;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.jpeg.Segments;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Flavor;
import io.giftiff.metadata.Tags;
import io.giftiff.testing.Converting;
import io.giftiff.testing.Jpegs;
import io.giftiff.tiff.OnePage;
import io.giftiff.tiff.directory.DirectoryEncoder;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which picture of a file is shown, and which way up, as in Chromium. */
class ShownPictureTest {
  private Converting files;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    files = new Converting(folder);
  }

  private static byte[] exif(int orientation, Field... others) {
    Fields fields = new Fields().put(Field.ofShorts(Tags.ORIENTATION, orientation));
    List.of(others).forEach(fields::put);
    Flavor flavor = new Flavor(ByteOrder.BIG_ENDIAN, false);
    byte[] block = DirectoryEncoder.encode(fields, flavor, 8, 0).bytes();
    return ByteBuffer.allocate(8 + block.length).put(flavor.header(8)).put(block).array();
  }

  private void putJpeg(byte[]... exifs) throws IOException {
    BufferedImage image = new BufferedImage(2, 1, BufferedImage.TYPE_INT_RGB);
    files.put("in.jpg", Jpegs.withSegments(image, Segments.APP1, "Exif\0\0", exifs));
  }

  private int shownWidth(String name) throws IOException {
    files.warnings(name + " out.bmp");
    return files.jdk("out.bmp").getWidth(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aHiddenDefaultImageIsNeverAFrame(int frames) throws IOException {
    Png png =
        new Png(1, 8, Png.RGB).chunk("acTL", "%08x00000000".formatted(frames)).pixels("ff0000");
    for (int frame = 0; frame < frames; frame++) {
      byte[] data = Png.deflate(OnePage.bytes(0, 0, 255, 255 * frame));
      png.chunk("fcTL", "%08x%08x%08x%016x0001000a0000".formatted(2 * frame, 1, 1, 0));
      png.chunk(
          "fdAT", ByteBuffer.allocate(4 + data.length).putInt(2 * frame + 1).put(data).array());
    }
    files.put("in.png", png.end());
    assertThat(files.warnings("in.png out.bmp --salvage").contains("first frame"))
        .isEqualTo(frames > 1);
    assertThat(files.argb("out.bmp")).containsExactly(0xff00ff00);
    assertThat(files.run("in.png out.bmp").exit()).isEqualTo(frames - 1);
  }

  @ParameterizedTest
  @CsvSource({"1, 6, 2", "6, 1, 1"})
  void theFirstExifBlockCounts(int first, int second, int width) throws IOException {
    putJpeg(exif(first), exif(second));
    files.put(
        "in.png",
        new Png(2, 8, Png.GRAY).chunk("eXIf", exif(first)).chunk("eXIf", exif(second)).row("0000"));
    assertThat(shownWidth("in.jpg")).isEqualTo(width);
    assertThat(shownWidth("in.png")).isEqualTo(width);
    assertThat(files.warnings("in.jpg out.jpg")).contains("several Exif blocks");
  }

  @Test
  void exifThatBrowsersIgnoreKeepsItsCreditsButDoesNotRotate() throws IOException {
    byte[] exif = exif(6, Field.ofText(Tags.COPYRIGHT, "The owner"));
    String hex = HexFormat.of().formatHex(exif);
    String raw = "Raw profile type exif\0\nexif\n" + exif.length + "\n" + hex + "\n";
    for (byte[] png :
        List.of(
            new Png(2, 8, Png.GRAY).pixels("0000").chunk("eXIf", exif).end(),
            new Png(2, 8, Png.GRAY).chunk("eXIf", "457869660000" + hex).row("0000"),
            new Png(2, 8, Png.GRAY).chunk("tEXt", raw.getBytes(US_ASCII)).row("0000"))) {
      files.put("in.png", png);
      assertThat(shownWidth("in.png")).isEqualTo(2);
      assertThat(files.warnings("in.png out.tif")).contains("browsers ignore");
      assertThat(files.tags("out.tif", 0).getTIFFField(Tags.ORIENTATION)).isNull();
      assertThat(files.tags("out.tif", 0).getTIFFField(Tags.COPYRIGHT).getAsString(0))
          .isEqualTo("The owner");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.jpg", "out.png", "out.tif", "out.tif --resize 50%"})
  void exifsUtf8TextIsKept(String output) throws IOException {
    String owner = "© 写真館";
    byte[] exif = exif(1, Field.ofText(Tags.COPYRIGHT, owner));
    exif[8 + 2 + 12 + 3] = (byte) 129; // the type of the second entry
    putJpeg(exif);
    files.quietly("in.jpg " + output);
    assertThat(files.bytes(output.split(" ")[0])).asString(UTF_8).contains(owner);
  }
}

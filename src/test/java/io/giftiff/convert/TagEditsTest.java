package io.giftiff.convert;

import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.PhotoshopResources;
import io.giftiff.metadata.Tags;
import io.giftiff.testing.Converting;
import io.giftiff.testing.Pictures;
import io.giftiff.tiff.OnePage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.plugins.tiff.TIFFDirectory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --tag}, {@code --remove-tag}, and a list of compressions. */
class TagEditsTest {
  private static final String XMP =
      """
      <x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
      <rdf:Description xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:e="http://ns.adobe.com/exif/1.0/"
        xmlns:d="http://example.org/drone/" e:GPSLatitude="PLACE" d:Longitude="PLACE" dc:title="Harbour">
      <dc:creator><rdf:Seq><rdf:li>FORMER</rdf:li></rdf:Seq></dc:creator></rdf:Description></rdf:RDF></x:xmpmeta>""";

  private Converting files;

  @BeforeEach
  void makePhoto(@TempDir Path folder) throws IOException {
    files = new Converting(folder);
    byte[] iptc =
        "\034\002\120\000\006FORMER\034\002\031\000\005Boats".getBytes(StandardCharsets.ISO_8859_1);
    files.put(
        "in.tif",
        new OnePage(2, 1)
            .with(Field.ofText(Tags.ARTIST, "FORMER"))
            .with(Field.ofText(Tags.COPYRIGHT, "Public domain"))
            .with(Field.ofBytes(Tags.XMP, FieldType.BYTE, XMP.getBytes(StandardCharsets.UTF_8)))
            .with(
                Field.ofBytes(
                    Tags.PHOTOSHOP, FieldType.BYTE, PhotoshopResources.iptcResource(iptc)))
            .with(
                Field.ofChildren(
                    Tags.GPS_IFD, List.of(new Fields().put(Field.ofText(18, "PLACE")))))
            .with(
                Field.ofChildren(
                    Tags.EXIF_IFD,
                    List.of(
                        new Fields()
                            .put(Field.ofText(42033, "SERIAL"))
                            .put(Field.ofText(42036, "Zoom")))))
            .strips(OnePage.bytes(5, 6)));
  }

  private String content(String name) throws IOException {
    return new String(files.bytes(name), StandardCharsets.ISO_8859_1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.tif", "out.jpg"})
  void anOldValueGoesFromEveryPlaceThatHoldsIt(String output) throws IOException {
    files.quietly("in.tif " + output);
    assertThat(content(output)).contains("PLACE", "FORMER", "SERIAL");
    files.quietly("in.tif " + output + " --remove-tag gps,BodySerialNumber --tag artist=Archive");
    assertThat(content(output))
        .doesNotContain("PLACE", "FORMER", "SERIAL")
        .contains("Archive", "Harbour", "Boats", "Zoom", "Public domain");
  }

  @ParameterizedTest
  @CsvSource({
    "Exif, Zoom",
    "Exif, PLACE",
    "XMP, Harbour",
    "IPTC, Boats",
    "Photoshop, Boats",
    "42036, Zoom"
  })
  void aGroupOrANumberIsRemoved(String name, String value) throws IOException {
    files.quietly("in.tif out.tif --remove-tag " + name);
    assertThat(content("out.tif")).doesNotContain(value).contains("Public domain");
  }

  @Test
  void valuesGetTheirTypesAndOutliveStripping() throws IOException {
    files.quietly(
        "in.tif out.tif --strip-metadata --tag Copyright=A=B --tag ExposureTime=1/250 --tag GPSLatitude=48,51,30.5 --dpi 204x196");
    TIFFDirectory tags = files.tags("out.tif", 0);
    assertThat(tags.getTIFFField(Tags.COPYRIGHT).getAsString(0)).isEqualTo("A=B");
    assertThat(tags.getTIFFField(Tags.EXIF_IFD).getDirectory().getTIFFField(33434).getAsDouble(0))
        .isEqualTo(0.004);
    assertThat(tags.getTIFFField(Tags.GPS_IFD).getDirectory().getTIFFField(2).getAsDouble(2))
        .isEqualTo(30.5);
    assertThat(tags.getTIFFField(Tags.Y_RESOLUTION).getAsDouble(0)).isEqualTo(196);
    assertThat(content("out.tif")).doesNotContain("Harbour", "Zoom");
  }

  @Test
  void orientationAndNoDataChangeHowThePixelsAreShown() throws IOException {
    files.quietly("in.tif out.png --tag Orientation=2 --tag GDALNoData=5");
    assertThat(files.samples("out.png")).containsExactly(6, 255, 5, 0);
    files.quietly("in.tif marked.tif --compression keep --tag Orientation=2 --tag GDALNoData=5");
    assertThat(files.samples("marked.tif")).containsExactly(5, 6);
    files.quietly("marked.tif out.png");
    assertThat(files.samples("out.png")).containsExactly(6, 255, 5, 0);
    files.quietly("marked.tif out.png --remove-tag Orientation,GDALNoData");
    assertThat(files.samples("out.png")).containsExactly(5, 6);
    assertThat(files.refusal("in.tif out.tif --tag GDALNoData=-1")).contains("cannot hold");
  }

  @ParameterizedTest
  @ValueSource(strings = {"bilevel-g3-2d-reversed.tif", "lossy-jpeg.tif", "rgb-lzma.tif"})
  void keptPixelDataIsUntouched(String sample) throws IOException {
    files.put("in.tif", Files.readAllBytes(Pictures.TIFFS.resolve(sample)));
    files.quietly("in.tif out.tif --compression keep --tag Artist=Archive --remove-tag Software");
    TIFFDirectory tags = files.tags("in.tif", 0);
    int start = tags.getTIFFField(Tags.STRIP_OFFSETS).getAsInt(0);
    int end = start + tags.getTIFFField(Tags.STRIP_BYTE_COUNTS).getAsInt(0);
    assertThat(content("out.tif")).contains(content("in.tif").substring(start, end), "Archive");
  }

  @Test
  void whatAFormatOrAStackLosesIsSaid() {
    assertThat(files.warnings("samples/gif/bounce.gif out.gif --tag Artist=Archive"))
        .contains("Artist is not set");
    assertThat(
            files.warnings(
                "samples/reports/ome-stack.ome.tif out.tif --tag ImageDescription=Cells"))
        .contains("axes");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--tag Painter=A",
        "--tag Artist",
        "--tag ImageWidth=3",
        "--tag Orientation=9",
        "--tag DateTimeOriginal=today",
        "--tag GPSLatitude=48",
        "--tag XResolution=300",
        "--tag XMP=a",
        "--remove-tag Compression",
        "--dpi 1x",
        "--compression g4,keep"
      })
  void whatCannotBeDoneIsAWrongCall(String flag) {
    assertThat(files.run("in.tif out.tif " + flag).exit()).as(flag).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"g4,jpeg,lzw", "jpeg,g4,lzw"})
  void eachPageTakesTheFirstCompressionThatSuitsIt(String list) throws IOException {
    files.put("eight.tif", new OnePage(2, 1).strips(OnePage.bytes(0, 255)));
    files.quietly(
        "samples/tiff/bilevel-g3.tif eight.tif samples/tiff/hills.png samples/tiff/rgb-16-bit.tif samples/tiff/lossy-palette.tif out.tif --compression "
            + list);
    int[] expected = {4, 4, 7, 5, 5};
    for (int page = 0; page < expected.length; page++) {
      assertThat(files.tags("out.tif", page).getTIFFField(Tags.COMPRESSION).getAsInt(0))
          .isEqualTo(expected[page]);
    }
  }
}

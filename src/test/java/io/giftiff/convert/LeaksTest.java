package io.giftiff.convert;

import static org.assertj.core.api.Assertions.assertThat;

import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import io.giftiff.gif.GifAnimationWriter;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Tags;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Findings;
import io.giftiff.testing.Converting;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import io.giftiff.tiff.OnePage;
import io.giftiff.tiff.TiffDocument;
import io.giftiff.tiff.TiffDocumentWriter;
import io.giftiff.tiff.TiffOptions;
import io.giftiff.tiff.TiffPage;
import io.giftiff.tiff.TiffTag;
import io.giftiff.tiff.TiffTags;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.DirectoryWalk;
import io.giftiff.tiff.read.TiffFile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What a change removes from the pixels stays in no metadata, and what people wrote is not edited.
 */
class LeaksTest {
  private static final String SECRET = "SECRET";
  private static final String PREVIEW = "\377\330\377\333" + SECRET;
  private static final String IN_BASE64 = "/9j/" + SECRET + "A".repeat(40);

  private static final String XMP =
      """
      <x:xmpmeta xmlns:x="adobe:ns:meta/"><!-- %1$s -->
      <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
      <rdf:Description xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:v="urn:vendor"
        xmlns:ps="http://ns.adobe.com/photoshop/1.0/" xmlns:xmp="http://ns.adobe.com/xap/1.0/"
        xmlns:crs="http://ns.adobe.com/camera-raw-settings/1.0/"
        xmlns:core="http://iptc.org/std/Iptc4xmpCore/1.0/xmlns/"
        v:Shelf="KEPT-shelf" v:Data="%2$s" crs:CropTop="SECRET" xmp:Label="KEPT-label">
      <dc:rights><rdf:Alt><rdf:li xml:lang="x-default">KEPT-rights</rdf:li></rdf:Alt></dc:rights>
      <core:CreatorContactInfo core:CiAdrCity="KEPT-city"/>
      <dc:source>data:image/jpeg;base64,%1$s</dc:source>
      <v:Faces><rdf:Bag><rdf:li v:Name="SECRET"/></rdf:Bag></v:Faces>
      <ps:TextLayers><rdf:Bag><rdf:li ps:LayerText="SECRET"/></rdf:Bag></ps:TextLayers>
      </rdf:Description></rdf:RDF></x:xmpmeta>
      """
          .formatted(IN_BASE64, SECRET + "x".repeat(200));

  private static final String IPTC =
      dataset(2, 120, "KEPT-caption") + dataset(2, 202, SECRET) + dataset(8, 10, SECRET);

  private static final String[] KEPT_IN_BLOCKS = {
    "KEPT-shelf", "KEPT-label", "KEPT-rights", "KEPT-city", "KEPT-artist", "KEPT-comment"
  };

  private Converting files;

  @BeforeEach
  void makePage(@TempDir Path folder) throws IOException {
    files = new Converting(folder);
    Fields exif =
        new Fields()
            .put(blob(Tags.MAKER_NOTE, SECRET))
            .put(blob(Tags.USER_COMMENT, "ASCII\0\0\0KEPT-comment" + " ".repeat(300)))
            .put(blob(50_000, SECRET));
    files.put(
        "in.tif",
        new OnePage(8, 8)
            .with(Field.ofText(Tags.ARTIST, "KEPT-artist"))
            .with(Field.ofText(Tags.DESCRIPTION, "Thumbnail: " + IN_BASE64))
            .with(blob(Tags.XMP, XMP))
            .with(blob(Tags.IPTC, IPTC))
            .with(
                blob(
                    Tags.PHOTOSHOP,
                    resource(1036, SECRET)
                        + resource(1028, IPTC)
                        + resource(4000, PREVIEW)
                        + resource(1035, "KEPT-url")))
            .with(blob(Tags.PHOTOSHOP_LAYERS, SECRET))
            .with(Field.ofChildren(Tags.EXIF_IFD, List.of(exif)))
            .with(Field.ofChildren(60_000, List.of(new Fields().put(Field.ofText(1, SECRET)))))
            .with(blob(60_001, PREVIEW))
            .with(Field.ofText(60_002, "line\n" + SECRET))
            .with(Field.ofText(60_003, "KEPT-line"))
            .with(60_004, 1, 2, 3)
            .with(60_005, new int[64])
            .strips(new byte[64]));
  }

  private static byte[] latin1(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  private static Field blob(int tag, String content) {
    return Field.ofBytes(tag, FieldType.UNDEFINED, latin1(content));
  }

  private static String dataset(int record, int number, String data) {
    return "\34" + (char) record + (char) number + '\0' + (char) data.length() + data;
  }

  private static String resource(int id, String data) {
    return "8BIM"
        + (char) (id >> 8)
        + (char) (id & 0xff)
        + "\0\0\0\0\0"
        + (char) data.length()
        + data
        + "\0".repeat(data.length() % 2);
  }

  private static String segment(int marker, String body) {
    return "\377" + (char) marker + '\0' + (char) (body.length() + 2) + body;
  }

  private String text(String name) throws IOException {
    return new String(files.bytes(name), StandardCharsets.ISO_8859_1);
  }

  private int secretsIn(String name) throws IOException {
    return text(name).split(SECRET, -1).length - 1;
  }

  @ParameterizedTest
  @CsvSource({
    "out.tif, --crop 4x4+0+0",
    "out.tif, --resize 50%",
    "out.tif, --threshold 9",
    "out.jpg, --crop 4x4+0+0",
    "out.png, --rotate 90"
  })
  void aChangeKeepsOnlyWhatDescribesTheSubject(String output, String flags) throws IOException {
    assertThat(files.warnings("in.tif " + output + " " + flags))
        .hasLineCount(1)
        .contains("maker note", "IPTC's preview", "XMP v:Faces", "Photoshop's thumbnail");
    assertThat(text(output)).doesNotContain(SECRET, "camera-raw").contains(KEPT_IN_BLOCKS);
  }

  @Test
  void unknownTagsStayIfTheyAreBrief() throws IOException {
    files.warnings("in.tif out.tif --crop 4x4+0+0");
    assertThat(text("out.tif")).contains("KEPT-line", "KEPT-caption", "KEPT-url");
    try (TiffDocument out = TiffDocument.open(files.path("out.tif"))) {
      assertThat(out.page(0).tags())
          .extracting(TiffTag::number)
          .filteredOn(tag -> tag >= 60_000)
          .containsExactly(60_003, 60_004);
    }
  }

  @Test
  void aCopyKeepsEverything() throws IOException {
    files.warnings("in.tif out.tif --compression deflate");
    assertThat(secretsIn("out.tif")).isEqualTo(secretsIn("in.tif"));
  }

  @Test
  void aGifsXmpIsSiftedToo() throws IOException {
    String gif =
        new String(
            Plugins.JDK.write("gif", Pictures.noise(BufferedImage.TYPE_BYTE_GRAY, 8, 8), null),
            StandardCharsets.ISO_8859_1);
    StringBuilder trailer = new StringBuilder("\1");
    IntStream.range(0, 256).forEach(i -> trailer.append((char) (255 - i)));
    files.put(
        "in.gif",
        latin1(gif.substring(0, gif.length() - 1) + "!\377\13XMP DataXMP" + XMP + trailer + "\0;"));
    files.warnings("in.gif copy.png");
    files.warnings("in.gif out.png --crop 4x4+0+0");
    assertThat(text("copy.png")).contains(SECRET);
    assertThat(text("out.png")).doesNotContain(SECRET).contains("KEPT-rights");
  }

  @Test
  void anImageFromTheCallerCountsAsChangedButItsOwnTagsStay() throws IOException {
    try (TiffDocument in = TiffDocument.open(files.path("in.tif"));
        TiffDocumentWriter out = TiffDocumentWriter.create(files.path("out.tif"))) {
      TiffPage page = in.page(0);
      TiffTags exif = page.tags().exif().with(50_001, latin1("KEPT-in-exif"));
      out.add(page.read(), TiffOptions.defaults(), page.tags().with(60_009, latin1("KEPT-blob")));
      out.add(page.read(), TiffOptions.defaults(), TiffTags.none().withExif(exif));
      out.finish();
      assertThat(out.warnings()).anyMatch(warning -> warning.contains("Photoshop's layers"));
    }
    assertThat(text("out.tif"))
        .doesNotContain(SECRET)
        .contains(KEPT_IN_BLOCKS)
        .contains("KEPT-blob", "KEPT-in-exif");
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 16, 32})
  void imageIoKeepsOldPicturesOnlyInACopy(int depth) throws IOException {
    files.put(
        "own.tif",
        new OnePage(8, 8)
            .with(Tags.BITS_PER_SAMPLE, depth)
            .with(blob(Tags.PHOTOSHOP, resource(1036, SECRET) + resource(2000, "KEPT-path")))
            .with(blob(Tags.PHOTOSHOP_LAYERS, SECRET.repeat(20)))
            .with(blob(60_001, PREVIEW))
            .with(blob(60_002, "KEPT-blob"))
            .strips(new byte[8 * depth]));
    IIOImage page = Plugins.OURS.reader("tiff", files.bytes("own.tif")).readAll(0, null);
    files.put("copy.tif", Plugins.OURS.writing("tiff", writer -> writer.write(null, page, null)));
    assertThat(secretsIn("copy.tif")).isEqualTo(secretsIn("own.tif"));

    ((BufferedImage) page.getRenderedImage()).getRaster().setSample(7, 7, 0, 1);
    List<String> warnings = new ArrayList<>();
    files.put(
        "out.tif",
        Plugins.OURS.writing(
            "tiff",
            writer -> {
              writer.addIIOWriteWarningListener((source, index, warning) -> warnings.add(warning));
              writer.write(null, page, null);
            }));
    assertThat(text("out.tif")).doesNotContain(SECRET).contains("KEPT-path", "KEPT-blob");
    assertThat(warnings).anyMatch(warning -> warning.contains("thumbnail"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "in.tif out.tif",
        "in.tif out.pdf",
        "in.tif out.jpg",
        "in.jpg out.jpg",
        "in.jpg out.pdf",
        "in.jpg out.tif --compression keep"
      })
  void strippingReachesEverySegmentOfCopiedJpegData(String line) throws IOException {
    byte[] plain =
        Plugins.JDK.write("jpeg", Pictures.noise(BufferedImage.TYPE_BYTE_GRAY, 16, 16), null);
    String body = new String(plain, 2, plain.length - 4, StandardCharsets.ISO_8859_1);
    String extras =
        segment(0xe5, SECRET)
            + segment(0xfe, SECRET)
            + segment(0xe0, "JFIF\0\1\2\0\0\1\0\1\2\1" + SECRET);
    files.put("in.jpg", latin1("\377\330" + extras + body + extras + "\377\331" + SECRET));
    files.put(
        "in.tif",
        new OnePage(16, 16)
            .with(Tags.COMPRESSION, 7)
            .with(blob(Tags.JPEG_TABLES, "\377\330" + extras + "\377\331"))
            .strips(files.bytes("in.jpg")));
    files.quietly(line + " --strip-metadata");
    String output = line.split(" ")[1];
    assertThat(text(output))
        .doesNotContain(SECRET)
        .contains(body.substring(body.indexOf("\377\332")));
    if (!output.endsWith("pdf")) {
      assertThat(files.samples(output))
          .isEqualTo(Pictures.samples(Plugins.JDK.read("jpeg", plain).getRaster()));
    }
  }

  @Test
  void strippingReachesIntoCopiedWebpData() throws IOException {
    Path sample = Path.of("samples/tiff/rgb-webp.tif");
    OnePage page = new OnePage(1, 1);
    byte[] strip;
    try (TiffFile file =
        new TiffFile(
            new ByteArrayImageInputStream(Files.readAllBytes(sample)), 0, Findings.IGNORED)) {
      Directory directory = file.page(0, Limits.defaults()).directory();
      DirectoryWalk.load(directory).forEach(page::with);
      page.with(
          Tags.HEIGHT,
          (int)
              Math.min(
                  directory.integer(Tags.HEIGHT, 0), directory.integer(Tags.ROWS_PER_STRIP, 0)));
      strip =
          directory
              .source()
              .read(
                  directory.integer(Tags.STRIP_OFFSETS, 0),
                  (int) directory.integer(Tags.STRIP_BYTE_COUNTS, 0))
              .array();
    }
    ByteBuffer riff = ByteBuffer.allocate(strip.length + 14).order(ByteOrder.LITTLE_ENDIAN);
    riff.put(strip).put(latin1("EXIF\6\0\0\0" + SECRET)).putInt(4, riff.capacity() - 8);
    files.put("in.tif", page.strips(riff.array()));
    files.quietly("in.tif out.tif --strip-metadata");
    assertThat(text("out.tif"))
        .doesNotContain(SECRET)
        .contains(new String(strip, StandardCharsets.ISO_8859_1));
  }

  private String describedAfter(String description, String line) throws IOException {
    files.put(
        "in.tif",
        new OnePage(8, 4).with(Field.ofText(Tags.DESCRIPTION, description)).strips(new byte[32]));
    files.quietly(line);
    return files.tags("out.tif", 0).getTIFFField(Tags.DESCRIPTION).getAsString(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"lens\": {\"shape\": [4, 8], \"axes\": \"XY\"}}",
        "{\"shape\": [5, 7], \"axes\": \"XY\", \"truncated\": true}",
        "{\"shape\": \"round\"}",
        "{\"note\": \"\\\"shape\\\": [4, 8]\"}",
        "{\"shape\": [4, 8], not JSON",
        "shape=(4, 8) of the old plate",
        "<notes>exported as <OME> once</notes>"
      })
  void aDescriptionThatOnlyLooksLikeAStacksIsKept(String description) throws IOException {
    for (String flags : List.of("", "--crop 2x2+0+0")) {
      assertThat(describedAfter(description, "in.tif out.tif " + flags)).isEqualTo(description);
    }
    files.quietly("in.tif out.png");
    assertThat(text("out.png")).contains(description);
  }

  @Test
  void onlyTheArraysOwnShapeIsRewritten() throws IOException {
    String own = "\"lens\":{\"shape\": [4, 8]},  \"gain\": NaN";
    assertThat(describedAfter("{" + own + ", \"shape\": [4, 8]}", "in.tif out.tif --crop 3x2+0+0"))
        .isEqualTo("{" + own + ", \"shape\": [2, 3]}");
    files.quietly("in.tif out.png");
    assertThat(text("out.png")).contains("{" + own + "}");
    assertThat(files.warnings("in.tif out.pdf")).contains("captions");
  }

  @Test
  void aCommentBehindASignatureArrivesOrIsMissed() throws IOException {
    writeCommentedGif();
    assertThat(files.warnings("in.gif out.pdf")).contains("captions");
    files.quietly("in.gif second.tif --pages 2");
    files.quietly("second.tif out.gif");
    assertThat(text("out.gif")).contains("!\376\27Created with GIMP\nBox 4\0");
  }

  @Test
  void eachFileOfASplitGifHasItsComments() throws IOException {
    writeCommentedGif();
    files.quietly("in.gif frame%d.gif");
    assertThat(List.of(text("frame1.gif"), text("frame2.gif")))
        .allSatisfy(
            frame -> assertThat(frame).contains("!\376\21Created with GIMP\0", "!\376\5Box 4\0"));
    files.quietly("in.gif whole.gif --colors 2");
    assertThat(text("whole.gif")).containsOnlyOnce("Box 4");
  }

  private void writeCommentedGif() throws IOException {
    try (GifAnimationWriter gif = GifAnimationWriter.open(files.path("in.gif"))) {
      gif.addComment("Created with GIMP");
      gif.addComment("Box 4");
      for (int side : new int[] {0, 1}) {
        BufferedImage frame = new BufferedImage(2, 1, BufferedImage.TYPE_INT_RGB);
        frame.setRGB(side, 0, 0xff0000);
        gif.add(frame);
      }
    }
  }
}

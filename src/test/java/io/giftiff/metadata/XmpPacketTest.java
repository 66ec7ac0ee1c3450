package io.giftiff.metadata;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.giftiff.jpeg.Segments;
import io.giftiff.testing.Converting;
import io.giftiff.testing.Jpegs;
import io.giftiff.testing.Plugins;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rewriting of XMP, in any encoding and with any prefixes. */
class XmpPacketTest {
  private static final Change HALVED = Change.none(100, 50).scaledTo(50, 25);

  private final List<String> warnings = new ArrayList<>();

  private static String packet(String attributes, String elements) {
    return """
      <?xpacket begin=""?><x:xmpmeta xmlns:x="adobe:ns:meta/" xmlns:t="http://ns.adobe.com/tiff/1.0/"
        xmlns:d="http://purl.org/dc/elements/1.1/" xmlns:c="http://ns.adobe.com/camera-raw-settings/1.0/"
        xmlns:g="http://ns.adobe.com/hdr-gain-map/1.0/" xmlns:m="http://ns.google.com/photos/1.0/camera/"
        xmlns:i="http://iptc.org/std/Iptc4xmpExt/2008-02-29/">
      <r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
      <r:Description d:rights="5 €" %s>%s</r:Description></r:RDF></x:xmpmeta><?xpacket end="w"?>"""
        .formatted(attributes, elements);
  }

  private static Fields fields(byte[] packet) {
    return new Fields().put(Field.ofBytes(Tags.XMP, FieldType.BYTE, packet));
  }

  private Field update(byte[] packet, Change change) {
    return TagTable.update(fields(packet), change, warnings::add).get(Tags.XMP);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, 0",
    "UTF-8, 3",
    "UTF-16, 2",
    "UTF-16LE, 0",
    "UTF-16LE, 1",
    "UTF-16LE, 4",
    "UTF-16BE, 2",
    "UTF-32LE, 4",
    "UTF-32BE, 0",
    "windows-1252, 1"
  })
  void isReadInItsOwnEncoding(String encoding, int nuls) throws Exception {
    String declaration =
        encoding.startsWith("UTF") ? "" : "<?xml version='1.0' encoding='" + encoding + "'?>";
    byte[] text =
        (declaration + packet("t:ImageWidth='100' t:Orientation='6'", ""))
            .getBytes(Charset.forName(encoding));
    byte[] padded = Arrays.copyOf(text, text.length + nuls);
    assertThat(Queries.ask(update(padded, HALVED), "concat(//@ImageWidth, ' ', //@rights)"))
        .isEqualTo("50 5 €");
    assertThat(
            Queries.ask(update(padded, Change.none(100, 50).withOrientation(1)), "//@Orientation"))
        .isEqualTo("1");
    Fields copy = fields(padded);
    assertThat(Credits.areIn(copy)).isTrue();
    XmpAttachments.disclaim(copy, warnings::add);
    assertThat(copy.get(Tags.XMP).bytes()).asString(UTF_8).contains("5 €");
    assertThat(warnings).isEmpty();
  }

  @Test
  void passesTheLimitsOfJava25() throws Exception {
    String settings =
        IntStream.range(0, 300)
            .mapToObj(i -> "c:Setting" + i + "='1'")
            .collect(Collectors.joining(" "));
    String caption = "<d:description>" + "&amp; ".repeat(150_000) + "</d:description>";
    Field updated = update(packet(settings, caption).getBytes(UTF_8), HALVED);
    assertThat(updated.bytes())
        .asString(UTF_8)
        .contains("5 €", "&amp; &amp;")
        .doesNotContain("Setting");
  }

  @Test
  void aPacketThatNeedsNoChangeKeepsItsBytes() {
    byte[] packet = packet("", "<!-- a remark -->").getBytes(UTF_8);
    Fields fields = TagTable.update(fields(packet), HALVED, warnings::add);
    XmpAttachments.disclaim(fields, warnings::add);
    assertThat(fields.get(Tags.XMP).bytes()).isEqualTo(packet);
  }

  @Test
  void regionsInPixelsGoWithThePixels() throws Exception {
    String region =
        "<i:ImageRegion><r:Bag><r:li i:rbUnit='pixel' i:rbX='60'/></r:Bag></i:ImageRegion><i:Event>Fair</i:Event>";
    Field updated = update(packet("", region).getBytes(UTF_8), HALVED);
    assertThat(Queries.ask(updated, "concat(count(//@rbX), //Event)")).isEqualTo("0Fair");
    assertThat(warnings).singleElement().asString().contains("ImageRegion");
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.jpg", "out.png", "out.tif"})
  void aCopyClaimsNoAttachmentThatItLacks(String output, @TempDir Path folder) throws IOException {
    BufferedImage image = new BufferedImage(8, 8, BufferedImage.TYPE_INT_RGB);
    String directory =
        """
      <k:Directory xmlns:k="http://ns.google.com/photos/1.0/container/" xmlns:e="http://ns.google.com/photos/1.0/container/item/">
      <r:Seq><r:li e:Mime="image/jpeg"/><r:li><e:Mime>image/jpeg</e:Mime><e:Semantic>GainMap</e:Semantic></r:li></r:Seq></k:Directory>""";
    ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
    jpeg.write(
        Jpegs.withSegments(
            image,
            Segments.APP1,
            "http://ns.adobe.com/xap/1.0/\0",
            packet("g:Version='1.0' m:MotionPhoto='1' m:BurstID='7'", directory).getBytes(UTF_8)));
    jpeg.write(Plugins.JDK.write("jpeg", image, null));
    Converting files = new Converting(folder);
    files.put("in.jpg", jpeg.toByteArray());
    assertThat(files.warnings("in.jpg " + output)).contains("gain map", "video").hasLineCount(1);
    assertThat(files.bytes(output))
        .asString(UTF_8)
        .contains("5 €", "BurstID")
        .doesNotContain("GainMap", "gain-map", "MotionPhoto");
  }

  @Test
  void aPointerToNoExtensionGoesInSilence() {
    Fields fields =
        fields(
            packet("xmlns:n='http://ns.adobe.com/xmp/note/' n:HasExtendedXMP='AB'", "")
                .getBytes(UTF_8));
    XmpAttachments.disclaim(fields, warnings::add);
    assertThat(fields.get(Tags.XMP).bytes())
        .asString(UTF_8)
        .contains("5 €")
        .doesNotContain("HasExtendedXMP");
    assertThat(warnings).isEmpty();
  }
}

package io.giftiff.metadata;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.concurrent.atomic.AtomicInteger;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** The standard and the extended part of a JPEG's XMP, whatever prefixes their writer chose. */
class XmpPartsTest {
  private static final String DC = "http://purl.org/dc/elements/1.1/";

  /** The prefix {@code dc} is declared outside of the description that uses it. */
  private static final String EXTENSION =
      """
      <x:xmpmeta xmlns:x="adobe:ns:meta/" xmlns:dc="http://purl.org/dc/elements/1.1/">
      <r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
      <r:Description dc:format="scan"><dc:source>Zürich</dc:source></r:Description>
      </r:RDF></x:xmpmeta>""";

  private final AtomicInteger losses = new AtomicInteger();

  private static byte[] standard(String description) {
    return """
        <rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
          xmlns:n="http://ns.adobe.com/xmp/note/">%s</rdf:RDF>"""
        .formatted(description)
        .getBytes(UTF_8);
  }

  private byte[] merge(byte[] standard) {
    return XmpParts.merge(
        standard,
        digest -> digest.equals("ABC") ? EXTENSION.getBytes(UTF_8) : new byte[0],
        losses::incrementAndGet);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<rdf:Description n:HasExtendedXMP = 'ABC'/>",
        "<rdf:Description><n:HasExtendedXMP> ABC </n:HasExtendedXMP></rdf:Description>"
      })
  void theExtensionTakesThePlaceOfItsPointer(String description) throws Exception {
    byte[] merged = merge(standard(description));

    Document document =
        DocumentBuilderFactory.newDefaultNSInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(merged));
    Element source = (Element) document.getElementsByTagNameNS(DC, "source").item(0);
    assertThat(source.getTextContent()).isEqualTo("Zürich");
    assertThat(((Element) source.getParentNode()).getAttributeNS(DC, "format")).isEqualTo("scan");
    assertThat(merged).asString(UTF_8).doesNotContain("HasExtendedXMP");
    assertThat(losses).hasValue(0);
  }

  @Test
  void aMissingExtensionIsALoss() {
    assertThat(merge(standard("<rdf:Description n:HasExtendedXMP='DEF' n:Other='kept'/>")))
        .asString(UTF_8)
        .contains("kept")
        .doesNotContain("HasExtendedXMP");
    assertThat(losses).hasValue(1);
  }

  @Test
  void aCaptionThatQuotesAPointerIsLeftAlone() {
    byte[] packet =
        standard(
            "<rdf:Description><n:Text> xmpNote:HasExtendedXMP='ABC'</n:Text></rdf:Description>");

    assertThat(merge(packet)).isEqualTo(packet);
    assertThat(losses).hasValue(0);
  }

  @Test
  void onlyTheLargestPropertiesMove() throws Exception {
    String packet =
        """
    <?xpacket begin=''?><r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:d="%s">
    <r:Description r:about="" d:rights="Mine" d:large="%s"><d:medium>%s</d:medium>
    <d:largest><r:Bag><r:li>%s</r:li></r:Bag></d:largest></r:Description></r:RDF><?xpacket end='w'?>"""
            .formatted(DC, "a".repeat(2000), "b".repeat(1000), "c".repeat(3000));
    XmpParts parts = XmpParts.split(packet.getBytes(UTF_8), 2000);
    String digest =
        HexFormat.of()
            .withUpperCase()
            .formatHex(MessageDigest.getInstance("MD5").digest(parts.extension()));
    assertThat(parts.standard())
        .hasSizeLessThanOrEqualTo(2000)
        .asString(UTF_8)
        .startsWith("<?xpacket")
        .contains("Mine", "bbb", "HasExtendedXMP=\"" + digest)
        .doesNotContain("aaa", "ccc");
    assertThat(parts.extension())
        .asString(UTF_8)
        .contains("aaa", "ccc")
        .doesNotContain("xpacket", "Mine", "bbb");
    assertThat(XmpParts.merge(parts.standard(), name -> parts.extension(), losses::incrementAndGet))
        .asString(UTF_8)
        .contains("Mine", "aaa", "bbb", "ccc");
  }

  @Test
  void paddingGoesBeforeAnyPropertyMoves() {
    String packet =
        new String(standard("<rdf:Description n:Text='kept'/>"), UTF_8) + " ".repeat(5000);
    XmpParts parts = XmpParts.split(packet.getBytes(UTF_8), 2000);
    assertThat(parts.extension()).isEmpty();
    assertThat(parts.standard()).asString(UTF_8).contains("kept");
  }

  @Test
  void aMalformedPacketMovesWhole() {
    byte[] packet = "<a>".repeat(1000).getBytes(UTF_8);
    XmpParts parts = XmpParts.split(packet, 2000);
    assertThat(parts.extension()).isEqualTo(packet);
    assertThat(parts.standard()).asString(UTF_8).contains(XmpParts.digest(packet));
  }
}

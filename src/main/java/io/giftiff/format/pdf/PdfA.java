package io.giftiff.format.pdf;

import io.giftiff.color.ProfileBuilder;
import io.giftiff.color.Srgb;
import io.giftiff.format.png.FilteredRows;
import io.giftiff.picture.ColorKind;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Profile;
import io.giftiff.picture.Render;
import io.giftiff.picture.Step;
import io.giftiff.picture.ToSrgb;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/**
 * What PDF/A-2b (ISO 19005-2) asks beyond a plain PDF: colours that do not depend on a device, and
 * a claim in XMP.
 */
final class PdfA {
  private static final String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
  private static final String DUBLIN_CORE = "http://purl.org/dc/elements/1.1/";
  private static final String CLAIM = "http://www.aiim.org/pdfa/ns/id/";

  /**
   * The start of the header of a profile that a PDF 1.7 may hold: version 2 to 4, a device class,
   * and a colour space.
   */
  private static final Pattern USABLE_PROFILE =
      Pattern.compile("(?s).{8}[\\x02-\\x04].{3}(scnr|mntr|prtr|spac)(GRAY|RGB |CMYK)");

  private static final int PROFILE_START = 20;

  private PdfA() {}

  /**
   * The step that converts to sRGB whatever has no usable profile and is not sRGB already. It
   * follows {@link Render}.
   */
  static Picture fitColors(Picture picture, Step.Context context) throws IOException {
    Profile profile = picture.meaning().profile();
    if (profile == null ? picture.format().color() != ColorKind.CMYK : isUsable(profile)) {
      return picture;
    }
    context.warn(
        profile == null
            ? "its CMYK becomes sRGB, since PDF/A allows no inks without an ICC profile"
            : "its colours become sRGB, since PDF/A does not allow its ICC profile");
    return new ToSrgb().apply(picture, context);
  }

  private static boolean isUsable(Profile profile) {
    return profile.space() != null
        && USABLE_PROFILE
            .matcher(new String(profile.bytes(), 0, PROFILE_START, StandardCharsets.ISO_8859_1))
            .matches();
  }

  /**
   * Writes the XMP, and the output intent that makes gray and RGB mean sRGB. Returns the catalog's
   * entries for them.
   */
  static String writeTo(PdfFile file, DocumentInfo info) throws IOException {
    byte[] srgb = ProfileBuilder.rgb(Srgb::toLight, ProfileBuilder.srgbPoints());
    int profile =
        file.addStream("/N 3/Filter/FlateDecode", out -> out.write(FilteredRows.deflate(srgb)));
    int xmp =
        file.addStream(
            "/Type/Metadata/Subtype/XML",
            out -> out.write(xmp(info).getBytes(StandardCharsets.UTF_8)));
    return "/Metadata "
        + PdfFile.reference(xmp)
        + "/OutputIntents[<</Type/OutputIntent/S/GTS_PDFA1/OutputConditionIdentifier(sRGB)/DestOutputProfile "
        + PdfFile.reference(profile)
        + ">>]";
  }

  private static String xmp(DocumentInfo info) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeProcessingInstruction("xpacket", "begin=\"\ufeff\" id=\"W5M0MpCehiHzreSzNTczkc9d\"");
      xml.writeStartElement("x", "xmpmeta", "adobe:ns:meta/");
      xml.writeNamespace("x", "adobe:ns:meta/");
      xml.writeStartElement("rdf", "RDF", RDF);
      xml.writeNamespace("rdf", RDF);
      xml.writeStartElement(RDF, "Description");
      xml.writeNamespace("dc", DUBLIN_CORE);
      xml.writeNamespace("pdfaid", CLAIM);
      xml.writeAttribute(RDF, "about", "");
      xml.writeAttribute(CLAIM, "part", "2");
      xml.writeAttribute(CLAIM, "conformance", "B");
      writeArray(xml, "title", "Alt", info.title());
      writeArray(xml, "creator", "Seq", info.author());
      xml.writeEndDocument();
      xml.writeProcessingInstruction("xpacket", "end=\"r\"");
      xml.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text.toString();
  }

  /**
   * Writes Dublin Core's {@code property} as an array of the given {@code kind}, with {@code value}
   * as its item unless that is empty.
   */
  private static void writeArray(XMLStreamWriter xml, String property, String kind, String value)
      throws XMLStreamException {
    if (value.isEmpty()) {
      return;
    }
    xml.writeStartElement(DUBLIN_CORE, property);
    xml.writeStartElement(RDF, kind);
    xml.writeStartElement(RDF, "li");
    if (kind.equals("Alt")) {
      xml.writeAttribute("xml", XMLConstants.XML_NS_URI, "lang", "x-default");
    }
    xml.writeCharacters(value);
    xml.writeEndElement();
    xml.writeEndElement();
    xml.writeEndElement();
  }
}

package io.giftiff.metadata;

import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.ProcessingInstruction;

/**
 * XMP in two parts, as JPEG stores a long packet: a standard part, and an extension whose digest it
 * gives (XMP part 3, section 1.1.3.1).
 */
public final class XmpParts {
  private static final String NOTE = "http://ns.adobe.com/xmp/note/";
  private static final String POINTER = "HasExtendedXMP";

  private XmpParts() {}

  /** A standard part that only points to the extension whose MD5 is {@code digest}. */
  public static byte[] pointingTo(String digest) {
    return ("<x:xmpmeta xmlns:x=\"adobe:ns:meta/\"><rdf:RDF xmlns:rdf=\"%s\">"
            + "<rdf:Description rdf:about=\"\" xmlns:xmpNote=\"%s\" xmpNote:%s=\"%s\"/>"
            + "</rdf:RDF></x:xmpmeta>")
        .formatted(XmpProperties.RDF, NOTE, POINTER, digest)
        .getBytes(StandardCharsets.UTF_8);
  }

  /** {@code packet} as an extension, which has no xpacket wrapper; unchanged if it is malformed. */
  public static byte[] asExtension(byte[] packet) {
    Document document = Xml.parse(field(packet));
    if (document == null) {
      return packet;
    }
    for (Node node = document.getFirstChild(), next; node != null; node = next) {
      next = node.getNextSibling();
      if (node instanceof ProcessingInstruction) {
        Xml.remove(node);
      }
    }
    return Xml.write(document, field(packet)).bytes();
  }

  /**
   * {@code standard} with the descriptions of its extension merged in, and without the pointer. A
   * packet that has no pointer is kept byte for byte.
   *
   * @param extensions gives the extension for a digest; empty if it is missing
   * @param onLoss is run if the extension cannot be merged
   */
  public static byte[] merge(
      byte[] standard, Function<String, byte[]> extensions, Runnable onLoss) {
    if (!new String(standard, StandardCharsets.ISO_8859_1).contains(POINTER)) {
      return standard;
    }
    Element target = rdfOf(standard);
    if (target == null) {
      onLoss.run();
      return standard;
    }
    Node pointer = pointerIn(target);
    if (pointer == null) {
      return standard;
    }
    Xml.remove(pointer);
    Document merged = target.getOwnerDocument();
    Element source = rdfOf(extensions.apply(pointer.getTextContent().strip()));
    if (source == null) {
      onLoss.run();
    } else {
      for (Node node = source.getFirstChild(); node != null; node = node.getNextSibling()) {
        target.appendChild(merged.importNode(node, true));
      }
    }
    return Xml.write(merged, field(standard)).bytes();
  }

  /** The rdf:RDF element of {@code packet}, or null if it is malformed or has none. */
  private static @Nullable Element rdfOf(byte[] packet) {
    Document document = Xml.parse(field(packet));
    return document == null
        ? null
        : (Element) document.getElementsByTagNameNS(XmpProperties.RDF, "RDF").item(0);
  }

  /** The pointer may be written as an attribute or as an element. */
  private static @Nullable Node pointerIn(Element rdf) {
    for (Element description : Xml.all(rdf, "Description")) {
      if (description.hasAttributeNS(NOTE, POINTER)) {
        return description.getAttributeNodeNS(NOTE, POINTER);
      }
    }
    return rdf.getElementsByTagNameNS(NOTE, POINTER).item(0);
  }

  private static Field field(byte[] packet) {
    return Field.ofBytes(Tags.XMP, FieldType.BYTE, packet);
  }
}

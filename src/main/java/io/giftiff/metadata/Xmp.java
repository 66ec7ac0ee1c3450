package io.giftiff.metadata;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Attr;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;

/**
 * A parsed XMP packet. Properties are known by their namespaces, whatever prefixes their writer
 * chose.
 */
final class Xmp {
  static final String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

  private final Document document;

  private Xmp(Document document) {
    this.document = document;
  }

  /**
   * The XMP in {@code packet}, in any encoding; null if it is malformed or too large for the heap.
   */
  static @Nullable Xmp parse(byte[] packet) {
    Document document = Xml.parse(packet, lengthWithoutNuls(packet));
    return document == null ? null : new Xmp(document);
  }

  /**
   * Many writers end a packet with NULs, which XML forbids. The last characters are ASCII, so in
   * UTF-16 and UTF-32 the zeros between them tell how many bytes a character has.
   */
  private static int lengthWithoutNuls(byte[] packet) {
    int last = lastNonZero(packet, packet.length);
    int unit = Math.max(1, last - lastNonZero(packet, last));
    return Math.min(packet.length, (last + unit) / unit * unit);
  }

  private static int lastNonZero(byte[] bytes, int end) {
    int at = end - 1;
    while (at >= 0 && bytes[at] == 0) {
      at--;
    }
    return at;
  }

  Document document() {
    return document;
  }

  Xmp copy() {
    return new Xmp((Document) document.cloneNode(true));
  }

  /** Whether it was parsed from UTF-8, the only encoding that JPEG and PNG allow it. */
  boolean wasUtf8() {
    return "UTF-8"
        .equalsIgnoreCase(
            Objects.requireNonNullElse(document.getXmlEncoding(), document.getInputEncoding()));
  }

  /** The packet in UTF-8, without padding. */
  byte[] bytes() {
    return Xml.write(document).getBytes(StandardCharsets.UTF_8);
  }

  Field field() {
    return Field.ofBytes(Tags.XMP, FieldType.BYTE, bytes());
  }

  /** The rdf:RDF element, or null. */
  @Nullable Element rdf() {
    return (Element) document.getElementsByTagNameNS(RDF, "RDF").item(0);
  }

  /** The top-level properties, each of which is an attribute or an element. */
  List<Node> properties() {
    Element rdf = rdf();
    return rdf == null
        ? List.of()
        : members(rdf).stream().flatMap(description -> members(description).stream()).toList();
  }

  /** Every element and attribute, at any depth. */
  List<Node> nodes() {
    List<Node> nodes = new ArrayList<>(Xml.all(document.getDocumentElement(), "*"));
    nodes.add(document.getDocumentElement());
    nodes.addAll(nodes.stream().flatMap(element -> attributes(element).stream()).toList());
    return nodes;
  }

  /**
   * Removes {@code unwanted}, and then unused namespaces: a declaration alone can make a program
   * look for a gain map.
   */
  void remove(List<Node> unwanted) {
    unwanted.forEach(Xml::remove);
    if (document.getDocumentElement() != null && !unwanted.isEmpty()) {
      List<Node> nodes = nodes();
      Set<String> used = nodes.stream().map(Xmp::namespace).collect(Collectors.toSet());
      nodes.stream()
          .filter(node -> isDeclaration(node) && !used.contains(node.getNodeValue()))
          .forEach(Xml::remove);
    }
  }

  static String namespace(Node node) {
    return Objects.requireNonNullElse(node.getNamespaceURI(), "");
  }

  /** The namespace and the local name of {@code node}, concatenated. */
  static String name(Node node) {
    return namespace(node) + node.getLocalName();
  }

  /** The child elements of {@code node}, and those of its attributes that are not syntax. */
  static List<Node> members(Node node) {
    return parts(node).stream()
        .filter(
            part ->
                part instanceof Element
                    || part instanceof Attr
                        && !RDF.equals(part.getNamespaceURI())
                        && !XMLConstants.XML_NS_URI.equals(part.getNamespaceURI()))
        .toList();
  }

  /** The attributes and children of {@code node}, less namespace declarations and blank text. */
  static List<Node> parts(Node node) {
    List<Node> parts = new ArrayList<>(attributes(node));
    parts.removeIf(Xmp::isDeclaration);
    for (Node child = node instanceof Attr ? null : node.getFirstChild();
        child != null;
        child = child.getNextSibling()) {
      if (child.getNodeType() != Node.TEXT_NODE || !child.getNodeValue().isBlank()) {
        parts.add(child);
      }
    }
    return parts;
  }

  /** All the text in {@code node}, its attributes' too. */
  static String text(Node node) {
    return node instanceof Element
        ? parts(node).stream().map(Xmp::text).collect(Collectors.joining(" "))
        : Objects.requireNonNullElse(node.getNodeValue(), "");
  }

  private static List<Node> attributes(Node node) {
    NamedNodeMap map = node.getAttributes();
    return map == null
        ? List.of()
        : IntStream.range(0, map.getLength()).mapToObj(map::item).toList();
  }

  private static boolean isDeclaration(Node node) {
    return XMLConstants.XMLNS_ATTRIBUTE_NS_URI.equals(node.getNamespaceURI());
  }
}

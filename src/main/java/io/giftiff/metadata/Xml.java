package io.giftiff.metadata;

import io.giftiff.text.Text;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Attr;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * XML in a field or a sidecar file. A document type is refused, so no entity is ever expanded or
 * fetched.
 */
public final class Xml {
  /** Far deeper than any metadata, and far from the end of a thread's stack. */
  private static final int DEEPEST = 100;

  /** Java 17's limit. Java 25 allows 200, and Lightroom puts more settings on one element. */
  private static final int MOST_ATTRIBUTES = 10_000;

  /** The heap that each byte of XML may need, as a tree of tiny elements and then as text again. */
  private static final int MEMORY_PER_BYTE = 64;

  private Xml() {}

  /** A field's document, or null if it is malformed or too large for the heap. */
  static @Nullable Document parse(Field field) {
    if (field.bytes().length > Runtime.getRuntime().maxMemory() / MEMORY_PER_BYTE) {
      return null;
    }
    String text = Text.decode(field.bytes()).trim();
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setAttribute("jdk.xml.maxElementDepth", DEEPEST);
      factory.setAttribute("jdk.xml.elementAttributeLimit", MOST_ATTRIBUTES);
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler()); // the default one prints to standard error
      return builder.parse(
          new InputSource(new StringReader(text.substring(Math.max(0, text.indexOf('<'))))));
    } catch (SAXException | IOException malformed) {
      return null;
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A field with the tag and type of {@code like} that holds {@code document} in UTF-8. */
  static Field write(Document document, Field like) {
    StringWriter text = new StringWriter();
    if (document.getXmlEncoding() != null) {
      text.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    }
    try {
      Transformer copier = TransformerFactory.newDefaultInstance().newTransformer();
      copier.setOutputProperty(OutputKeys.METHOD, "xml");
      copier.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
      // A document's root would carry its old encoding along, so its children are written.
      for (Node node = document.getFirstChild(); node != null; node = node.getNextSibling()) {
        copier.transform(new DOMSource(node), new StreamResult(text));
      }
    } catch (TransformerException e) {
      throw new IllegalStateException(e);
    }
    String lines = text.toString().replace("\r\n", "\n");
    return like.type() == FieldType.ASCII
        ? Field.ofText(like.tag(), lines)
        : Field.ofBytes(like.tag(), FieldType.BYTE, lines.getBytes(StandardCharsets.UTF_8));
  }

  /**
   * The elements called {@code name} in any namespace, at any depth under {@code parent}; "*" gives
   * them all.
   */
  static List<Element> all(Element parent, String name) {
    NodeList nodes = parent.getElementsByTagNameNS("*", name);
    List<Element> elements = new ArrayList<>();
    for (int i = 0, count = nodes.getLength(); i < count; i++) {
      elements.add((Element) nodes.item(i));
    }
    return elements;
  }

  static void remove(Node node) {
    Node parent = node.getParentNode();
    if (node instanceof Attr attribute) {
      attribute.getOwnerElement().removeAttributeNode(attribute);
    } else if (parent != null) {
      parent.removeChild(node);
    }
  }

  /** Text as a number, or NaN. */
  public static double number(@Nullable String text) {
    try {
      return text == null || text.isEmpty() ? Double.NaN : Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** A finite number as text without an exponent. */
  static String text(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  /** The root element's local name in the XML that begins with {@code start}; empty if not XML. */
  static String rootName(String start) {
    try {
      XMLStreamReader reader = streaming(new StringReader(start));
      reader.nextTag();
      return reader.getLocalName().substring(reader.getLocalName().indexOf(':') + 1);
    } catch (XMLStreamException malformed) {
      return "";
    }
  }

  /** The names of the elements in {@code xml}, up to its end or the place where it is malformed. */
  public static Set<String> elementNames(Reader xml) {
    Set<String> names = new HashSet<>();
    try {
      for (XMLStreamReader reader = streaming(xml); reader.hasNext(); ) {
        if (reader.next() == XMLStreamReader.START_ELEMENT) {
          names.add(reader.getLocalName());
        }
      }
      return names;
    } catch (XMLStreamException malformed) {
      return names;
    }
  }

  private static XMLStreamReader streaming(Reader xml) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    return factory.createXMLStreamReader(xml);
  }
}

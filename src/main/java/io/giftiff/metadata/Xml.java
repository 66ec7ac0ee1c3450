package io.giftiff.metadata;

import io.giftiff.text.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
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

  /**
   * The parser's limits, which are set so that every Java has the same. Java 25 allows 200
   * attributes and 100,000 escaped characters, and Lightroom writes more. Without a document type
   * no entity can expand, so their size needs no limit. The depth is far from the end of a thread's
   * stack.
   */
  private static final Map<String, Integer> LIMITS =
      Map.of(
          "jdk.xml.maxElementDepth", 100,
          "jdk.xml.elementAttributeLimit", 10_000,
          "jdk.xml.totalEntitySizeLimit", 0,
          "jdk.xml.maxGeneralEntitySizeLimit", 0);

  /** The heap that each byte of XML may need, as a tree of tiny elements and then as text again. */
  private static final int MEMORY_PER_BYTE = 64;

  private Xml() {}

  /**
   * The document in a TIFF's text {@code field}, or null if it is malformed or too large for the
   * heap.
   */
  static @Nullable Document parseText(Field field) {
    if (!fitsHeap(field.bytes())) {
      return null;
    }
    String text = Text.decode(field.bytes()).trim();
    return parse(new InputSource(new StringReader(text.substring(Math.max(0, text.indexOf('<'))))));
  }

  /**
   * The document in the first {@code length} {@code bytes}, in its own encoding; null as for {@link
   * #parseText}.
   */
  static @Nullable Document parse(byte[] bytes, int length) {
    return fitsHeap(bytes)
        ? parse(new InputSource(new ByteArrayInputStream(bytes, 0, length)))
        : null;
  }

  private static @Nullable Document parse(InputSource source) {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      LIMITS.forEach(factory::setAttribute);
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler()); // the default one prints to standard error
      return builder.parse(source);
    } catch (SAXException | IOException malformed) {
      return null;
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static boolean fitsHeap(byte[] xml) {
    return xml.length <= Runtime.getRuntime().maxMemory() / MEMORY_PER_BYTE;
  }

  /**
   * A text field of {@code tag} that holds {@code document}, with an XML declaration if it had one.
   */
  static Field toField(int tag, Document document) {
    return toField(tag, document, document.getXmlEncoding() != null);
  }

  /** The same, with an XML declaration if {@code declared}. */
  static Field toField(int tag, Document document, boolean declared) {
    String declaration = declared ? "<?xml version=\"1.0\" encoding=\"UTF-8\"?>" : "";
    return Field.ofText(tag, declaration + write(document));
  }

  /** The text of {@code document}, without an XML declaration. */
  static String write(Document document) {
    StringWriter text = new StringWriter();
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
    return text.toString().replace("\r\n", "\n");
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
  public static String text(double number) {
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
    LIMITS.forEach(factory::setProperty);
    return factory.createXMLStreamReader(xml);
  }
}

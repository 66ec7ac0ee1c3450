package io.giftiff.cli;

import java.io.OutputStream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes the few shapes that a bar chart needs. Whatever a label holds, it stays text. */
final class Svg {
  private final XMLStreamWriter xml;

  Svg(OutputStream out, int width, int height, String title) throws XMLStreamException {
    xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, "UTF-8");
    xml.writeStartDocument("UTF-8", "1.0");
    begin("svg", "width", width, "height", height, "viewBox", "0 0 " + width + " " + height);
    xml.writeDefaultNamespace("http://www.w3.org/2000/svg");
    xml.writeAttribute("font-family", "sans-serif");
    element("title", title);
    rectangle(0, 0, width, height, "#fff");
  }

  void rectangle(double x, double y, double width, double height, String color)
      throws XMLStreamException {
    element("rect", "", "x", x, "y", y, "width", width, "height", height, "fill", color);
  }

  /** The anchor says which part of the text lies at x: "start", "middle" or "end". */
  void text(double x, double y, String anchor, int size, String color, String text)
      throws XMLStreamException {
    element("text", text, "x", x, "y", y, "text-anchor", anchor, "font-size", size, "fill", color);
  }

  void finish() throws XMLStreamException {
    xml.writeEndDocument();
    xml.writeCharacters("\n");
    xml.flush();
  }

  private void element(String name, String text, Object... attributes) throws XMLStreamException {
    begin(name, attributes);
    // XML has no way to write these, nor control characters.
    xml.writeCharacters(Console.printable(text).replaceAll("[\\p{Cs}\\x{fffe}\\x{ffff}]", "?"));
    xml.writeEndElement();
  }

  private void begin(String name, Object... attributes) throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement(name);
    for (int i = 0; i < attributes.length; i += 2) {
      Object value = attributes[i + 1];
      xml.writeAttribute(
          attributes[i].toString(),
          value instanceof Double number ? TextTable.decimal(number, 1) : value.toString());
    }
  }
}

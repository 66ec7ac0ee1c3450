package io.giftiff.cli.codec;

import io.giftiff.cli.support.Console;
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
    begin("svg");
    xml.writeAttribute("width", String.valueOf(width));
    xml.writeAttribute("height", String.valueOf(height));
    xml.writeAttribute("viewBox", "0 0 " + width + " " + height);
    xml.writeDefaultNamespace("http://www.w3.org/2000/svg");
    xml.writeAttribute("font-family", "sans-serif");
    begin("title");
    endWith(title);
    rectangle(0, 0, width, height, "#fff");
  }

  void rectangle(double x, double y, double width, double height, String color)
      throws XMLStreamException {
    begin("rect");
    measure("x", x);
    measure("y", y);
    measure("width", width);
    measure("height", height);
    xml.writeAttribute("fill", color);
    endWith("");
  }

  /** The anchor says which part of the text lies at x: "start", "middle" or "end". */
  void text(double x, double y, String anchor, int size, String color, String text)
      throws XMLStreamException {
    begin("text");
    measure("x", x);
    measure("y", y);
    xml.writeAttribute("text-anchor", anchor);
    xml.writeAttribute("font-size", String.valueOf(size));
    xml.writeAttribute("fill", color);
    endWith(text);
  }

  void finish() throws XMLStreamException {
    xml.writeEndDocument();
    xml.writeCharacters("\n");
    xml.flush();
  }

  private void begin(String element) throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement(element);
  }

  private void measure(String attribute, double pixels) throws XMLStreamException {
    xml.writeAttribute(attribute, TextTable.decimal(pixels, 1));
  }

  private void endWith(String text) throws XMLStreamException {
    xml.writeCharacters(Console.printableInXml(text));
    xml.writeEndElement();
  }
}

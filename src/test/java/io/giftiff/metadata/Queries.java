package io.giftiff.metadata;

import java.io.ByteArrayInputStream;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.xml.sax.InputSource;

/** Asks the JDK's own parser what rewritten XML says. */
final class Queries {
  private Queries() {}

  /**
   * The value of the XPath {@code query}, in which names have no prefixes, for the XML in {@code
   * field}.
   */
  static String ask(Field field, String query) throws XPathExpressionException {
    int length = field.bytes().length - (field.type() == FieldType.ASCII ? 1 : 0);
    String anyNamespace = query.replaceAll("(?<=[/@])\\w+", "*[local-name()='$0']");
    return XPathFactory.newDefaultInstance()
        .newXPath()
        .evaluate(
            anyNamespace, new InputSource(new ByteArrayInputStream(field.bytes(), 0, length)));
  }
}

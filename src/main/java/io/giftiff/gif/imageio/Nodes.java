package io.giftiff.gif.imageio;

import io.giftiff.color.ColorIndex;
import io.giftiff.color.Rgb;
import io.giftiff.gif.block.ColorTable;
import io.giftiff.plugin.support.NodeBuilder;
import io.giftiff.plugin.support.Trees;
import java.util.Arrays;
import java.util.List;
import javax.imageio.metadata.IIOInvalidTreeException;
import org.w3c.dom.Node;

/** The kinds of attribute and node that recur in GIF's trees. */
final class Nodes {
  private Nodes() {}

  static String flag(boolean value) {
    return value ? "TRUE" : "FALSE";
  }

  static boolean flag(Node node, String name) throws IIOInvalidTreeException {
    String value = Trees.required(node, name);
    if (!value.equalsIgnoreCase("true") && !value.equalsIgnoreCase("false")) {
      throw invalid(node, name, "TRUE or FALSE");
    }
    return Boolean.parseBoolean(value);
  }

  /**
   * The attribute {@code name} as a whole number from 0 to {@code most}. An empty attribute, which
   * stands for "not set", gives 0.
   */
  static int number(Node node, String name, int most) throws IIOInvalidTreeException {
    String value = Trees.required(node, name);
    int number =
        value.isEmpty() ? 0 : value.matches("\\+?[0-9]{1,9}") ? Integer.parseInt(value) : -1;
    if (number < 0 || number > most) {
      throw invalid(node, name, "a whole number from 0 to " + most);
    }
    return number;
  }

  /** The index in {@code allowed} of the value of the attribute {@code name}. */
  static int choice(Node node, String name, List<String> allowed) throws IIOInvalidTreeException {
    int index = allowed.indexOf(Trees.required(node, name));
    if (index < 0) {
      throw invalid(node, name, "one of " + allowed);
    }
    return index;
  }

  static void addColors(NodeBuilder parent, String entryName, ColorTable table) {
    for (int i = 0; i < table.size(); i++) {
      int color = table.colors()[i];
      parent
          .child(entryName)
          .set("index", i)
          .set("red", Rgb.red(color))
          .set("green", Rgb.green(color))
          .set("blue", Rgb.blue(color));
    }
  }

  /**
   * The colour table of a native {@code node}, whose size is in the attribute "sizeOf" plus the
   * node's name.
   */
  static ColorTable nativeTable(Node node) throws IIOInvalidTreeException {
    String name = "sizeOf" + node.getNodeName();
    int size = number(node, name, ColorIndex.MOST);
    if (size < 2 || Integer.bitCount(size) != 1) {
      throw invalid(node, name, "a power of two from 2 to 256");
    }
    return new ColorTable(palette(node).padded(size), flag(node, "sortFlag"));
  }

  /** The smallest table that holds the entries of {@code node}. */
  static ColorTable palette(Node node) throws IIOInvalidTreeException {
    int[] colors = new int[ColorIndex.MOST];
    int size = 0;
    for (Node entry : Trees.children(node)) {
      int index = number(entry, "index", 255);
      colors[index] =
          Rgb.of(
              number(entry, "red", 255), number(entry, "green", 255), number(entry, "blue", 255));
      size = Math.max(size, index + 1);
    }
    return ColorTable.of(Arrays.copyOf(colors, size));
  }

  static IIOInvalidTreeException invalid(Node node, String attribute, String expected) {
    return new IIOInvalidTreeException(
        node.getNodeName() + "'s " + attribute + " must be " + expected, node);
  }

  static IIOInvalidTreeException unknown(Node node) {
    return new IIOInvalidTreeException(node.getNodeName() + " has no place here", node);
  }
}

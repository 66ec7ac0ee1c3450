package io.giftiff.plugin.support;

import java.util.ArrayList;
import java.util.List;
import javax.imageio.metadata.IIOInvalidTreeException;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Node;

/** Reads the DOM trees of ImageIO's metadata. {@link NodeBuilder} makes them. */
public final class Trees {
  private Trees() {}

  /** A node's child elements. */
  public static List<Node> children(Node parent) {
    List<Node> children = new ArrayList<>();
    for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (child.getNodeType() == Node.ELEMENT_NODE) {
        children.add(child);
      }
    }
    return children;
  }

  /** The first node along a path of names, if there is one. */
  public static @Nullable Node find(Node root, String... path) {
    Node found = root;
    for (int i = 0; i < path.length && found != null; i++) {
      found = found.getFirstChild();
      while (found != null && !found.getNodeName().equals(path[i])) {
        found = found.getNextSibling();
      }
    }
    return found;
  }

  /** An attribute's value, if both the node and the attribute exist. */
  public static @Nullable String attribute(@Nullable Node node, String name) {
    Node attribute =
        node == null || node.getAttributes() == null
            ? null
            : node.getAttributes().getNamedItem(name);
    return attribute == null ? null : attribute.getNodeValue();
  }

  /** An attribute that must be there. */
  public static String required(Node node, String name) throws IIOInvalidTreeException {
    String value = attribute(node, name);
    if (value == null) {
      throw new IIOInvalidTreeException(node.getNodeName() + " lacks the attribute " + name, node);
    }
    return value;
  }
}

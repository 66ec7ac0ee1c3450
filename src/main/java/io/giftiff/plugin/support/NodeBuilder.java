package io.giftiff.plugin.support;

import javax.imageio.metadata.IIOMetadataNode;

/** Fills in one node of a metadata tree. Attributes and children keep the order of the calls. */
public record NodeBuilder(IIOMetadataNode node) {
  /** Begins a node that has no parent. */
  public static NodeBuilder named(String name) {
    return new NodeBuilder(new IIOMetadataNode(name));
  }

  /** Sets an attribute, and returns this builder. */
  public NodeBuilder set(String attribute, Object value) {
    node.setAttribute(attribute, value.toString());
    return this;
  }

  /** Appends a child, and returns the child's builder. */
  public NodeBuilder child(String name) {
    NodeBuilder child = named(name);
    node.appendChild(child.node);
    return child;
  }

  /** Appends a child whose one attribute is "value", and returns this builder. */
  public NodeBuilder entry(String name, Object value) {
    child(name).set("value", value);
    return this;
  }
}

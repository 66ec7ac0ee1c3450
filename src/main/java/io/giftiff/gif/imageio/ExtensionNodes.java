package io.giftiff.gif.imageio;

import io.giftiff.gif.block.Extension;
import io.giftiff.gif.block.Syntax;
import io.giftiff.plugin.support.NodeBuilder;
import io.giftiff.plugin.support.Trees;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.imageio.metadata.IIOInvalidTreeException;
import javax.imageio.metadata.IIOMetadataNode;
import org.w3c.dom.Node;

/**
 * Plain text, application and comment extensions as nodes. Text is Latin-1, one character a byte.
 */
final class ExtensionNodes {
  private static final int APPLICATION_ID = 8;
  private static final List<String> TEXT_SHORTS =
      List.of("textGridLeft", "textGridTop", "textGridWidth", "textGridHeight");
  private static final List<String> TEXT_BYTES =
      List.of(
          "characterCellWidth",
          "characterCellHeight",
          "textForegroundColor",
          "textBackgroundColor");

  private ExtensionNodes() {}

  static void addTo(NodeBuilder root, List<Extension> extensions) {
    // The format has room for one plain text only.
    labelled(extensions, Extension.PLAIN_TEXT)
        .reduce((first, second) -> second)
        .ifPresent(text -> addPlainText(root, text));
    NodeBuilder applications = NodeBuilder.named("ApplicationExtensions");
    labelled(extensions, Extension.APPLICATION).forEach(each -> addApplication(applications, each));
    NodeBuilder comments = NodeBuilder.named("CommentExtensions");
    comments(extensions).forEach(text -> comments.entry("CommentExtension", text));
    Stream.of(applications.node(), comments.node())
        .filter(Node::hasChildNodes)
        .forEach(root.node()::appendChild);
  }

  static List<String> comments(List<Extension> extensions) {
    return labelled(extensions, Extension.COMMENT).map(comment -> text(comment.data())).toList();
  }

  static void merge(Node node, List<Extension> extensions) throws IIOInvalidTreeException {
    switch (node.getNodeName()) {
      case "PlainTextExtension" -> {
        Extension text = plainText(node);
        extensions.removeIf(extension -> extension.label() == Extension.PLAIN_TEXT);
        extensions.add(text);
      }
      case "ApplicationExtensions", "CommentExtensions" -> {
        for (Node child : Trees.children(node)) {
          if (!node.getNodeName().equals(child.getNodeName() + "s")) {
            throw Nodes.unknown(child);
          }
          extensions.add(
              child.getNodeName().equals("CommentExtension") ? comment(child) : application(child));
        }
      }
      default -> throw Nodes.unknown(node);
    }
  }

  static Extension comment(Node node) throws IIOInvalidTreeException {
    return Extension.of(Extension.COMMENT, bytes(Trees.required(node, "value")));
  }

  private static void addApplication(NodeBuilder parent, Extension extension) {
    String name = text(extension.header(Extension.APPLICATION_HEADER));
    parent
        .child("ApplicationExtension")
        .set("applicationID", name.substring(0, APPLICATION_ID))
        .set("authenticationCode", name.substring(APPLICATION_ID))
        .node()
        .setUserObject(extension.body(Extension.APPLICATION_HEADER));
  }

  private static Extension application(Node node) throws IIOInvalidTreeException {
    if (!(node instanceof IIOMetadataNode holder
        && holder.getUserObject() instanceof byte[] data)) {
      throw Nodes.invalid(node, "user object", "a byte array");
    }
    ByteBuffer header = ByteBuffer.allocate(Extension.APPLICATION_HEADER);
    header.put(Arrays.copyOf(bytes(Trees.required(node, "applicationID")), APPLICATION_ID));
    header.put(
        Arrays.copyOf(bytes(Trees.required(node, "authenticationCode")), header.remaining()));
    return Extension.of(Extension.APPLICATION, header.array(), data);
  }

  private static void addPlainText(NodeBuilder root, Extension extension) {
    NodeBuilder node = root.child("PlainTextExtension");
    ByteBuffer header = littleEndian(extension.header(Extension.PLAIN_TEXT_HEADER));
    TEXT_SHORTS.forEach(name -> node.set(name, (int) header.getChar()));
    TEXT_BYTES.forEach(name -> node.set(name, header.get() & 0xff));
    node.set("text", text(extension.body(Extension.PLAIN_TEXT_HEADER)));
  }

  private static Extension plainText(Node node) throws IIOInvalidTreeException {
    byte[] fields = new byte[Extension.PLAIN_TEXT_HEADER];
    ByteBuffer header = littleEndian(fields);
    for (String name : TEXT_SHORTS) {
      header.putChar((char) Nodes.number(node, name, Syntax.MAX_SHORT));
    }
    for (String name : TEXT_BYTES) {
      header.put((byte) Nodes.number(node, name, 255));
    }
    String text = Objects.requireNonNullElse(Trees.attribute(node, "text"), "");
    return Extension.of(Extension.PLAIN_TEXT, fields, bytes(text));
  }

  private static Stream<Extension> labelled(List<Extension> extensions, int label) {
    return extensions.stream().filter(extension -> extension.label() == label);
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  /** Text that Latin-1 cannot hold is stored as UTF-8, rather than lost. */
  private static byte[] bytes(String text) {
    boolean latin1 = text.chars().allMatch(c -> c <= 0xff);
    return text.getBytes(latin1 ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8);
  }
}

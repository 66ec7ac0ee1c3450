package io.giftiff.jdk;

import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import java.awt.image.BufferedImage;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import javax.imageio.IIOException;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;

/** What comes of some calls on one plugin, as texts by aspect, to compare with the other's. */
final class Seen {
  /** Makes the calls, and notes what it finds. */
  interface Observer {
    void observe(Plugins plugin, Seen seen) throws Exception;
  }

  /** The aspect that says whether the calls threw, and what. */
  static final String OUTCOME = "outcome";

  private final Map<String, String> aspects = new TreeMap<>();

  static Seen by(Plugins plugin, Observer observer) {
    Seen seen = new Seen();
    seen.note(
        OUTCOME,
        () -> {
          observer.observe(plugin, seen);
          return "done";
        });
    return seen;
  }

  /** A call's result, or the kind of exception that it throws. */
  static String outcome(Callable<?> call) {
    try {
      return String.valueOf(call.call());
    } catch (IIOException e) {
      return "IIOException";
    } catch (Exception e) {
      return e.getClass().getSimpleName();
    }
  }

  /** An image's size and samples. */
  static String samples(BufferedImage image) {
    return size(image) + "#" + Arrays.hashCode(Pictures.samples(image.getRaster()));
  }

  /** An image's size and colours, with all clear pixels alike. */
  static String colors(BufferedImage image) {
    int[] argb = Arrays.stream(Pictures.argb(image)).map(c -> c >>> 24 == 0 ? 0 : c).toArray();
    return size(image) + "#" + Arrays.hashCode(argb);
  }

  /** A listener of any interface that passes on each call's name and first number. */
  static <T> T listener(Class<T> type, Consumer<String> calls) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              List<Object> call = new ArrayList<>(List.of(method.getName()));
              Arrays.stream(arguments).filter(Number.class::isInstance).limit(1).forEach(call::add);
              calls.accept(call.size() == 1 ? method.getName() : call.get(0) + " " + call.get(1));
              return null;
            }));
  }

  void note(String aspect, Callable<?> call) {
    aspects.put(aspect, outcome(call));
  }

  /** Notes each attribute of a native tree as "Node.attribute"; equal nodes' values are joined. */
  void noteTree(IIOMetadata metadata) {
    noteNode("", metadata.getAsTree(metadata.getNativeMetadataFormatName()));
  }

  /** Notes the standard tree and the native one, which is Sun's where that is offered. */
  void noteTrees(IIOMetadata metadata) {
    List<String> formats = List.of(metadata.getMetadataFormatNames());
    boolean sun = formats.stream().anyMatch(format -> format.startsWith("com_sun_media"));
    for (String format : formats) {
      if (!sun || !format.startsWith("javax_imageio_tiff")) {
        noteNode("", metadata.getAsTree(format));
      }
    }
  }

  void forget(String aspectPattern) {
    aspects.keySet().removeIf(aspect -> aspect.matches(aspectPattern));
  }

  String get(String aspect) {
    return aspects.getOrDefault(aspect, "absent");
  }

  boolean threw() {
    return !get(OUTCOME).equals("done");
  }

  /** The aspects that differ. If either side threw, only the outcome can. */
  Set<String> differencesFrom(Seen other) {
    Set<String> names = new TreeSet<>(Set.of(OUTCOME));
    if (!threw() && !other.threw()) {
      names.addAll(aspects.keySet());
      names.addAll(other.aspects.keySet());
    }
    names.removeIf(name -> Objects.equals(get(name), other.get(name)));
    return names;
  }

  private static String size(BufferedImage image) {
    return image.getWidth() + "x" + image.getHeight();
  }

  private void noteNode(String outerField, Node node) {
    String field =
        node.getNodeName().equals("TIFFField")
            ? "tag " + ((IIOMetadataNode) node).getAttribute("number") + " "
            : outerField;
    NamedNodeMap attributes = node.getAttributes();
    for (int i = 0; i < attributes.getLength(); i++) {
      Node attribute = attributes.item(i);
      aspects.merge(
          field + node.getNodeName() + "." + attribute.getNodeName(),
          String.valueOf(attribute.getNodeValue()),
          (before, value) -> before + " " + value);
    }
    if (((IIOMetadataNode) node).getUserObject() instanceof byte[] data) {
      aspects.put(node.getNodeName() + ".data", Arrays.toString(data));
    }
    for (Node child = node.getFirstChild(); child != null; child = child.getNextSibling()) {
      noteNode(field, child);
    }
  }
}

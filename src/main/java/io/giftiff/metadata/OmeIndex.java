package io.giftiff.metadata;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/**
 * An OME description that is parsed once, and then gives the parts that concern a few of its pages.
 * Splitting a stack thus takes time by the planes in each file, not by those in the stack. Threads
 * may share it.
 */
public final class OmeIndex {
  /**
   * A description, or a part of it, that may be changed.
   *
   * @param declared whether it had an XML declaration
   * @param namesOtherFiles whether the whole is that of a set of files
   */
  record Excerpt(Document document, boolean declared, boolean namesOtherFiles) {}

  /** A child {@code node} of {@code parent}, at {@code place} among its siblings. */
  private record Child(Node parent, Node node, int place) {}

  private @Nullable Field indexed;
  private @Nullable Excerpt whole;

  /** For each IFD, the Image, TiffData and Plane elements that only it needs. */
  private final Map<Integer, List<Child>> needed = new HashMap<>();

  /** For each element that has such children, its other children. */
  private final Map<Node, List<Child>> common = new HashMap<>();

  private final Set<String> imageIds = new HashSet<>();

  /** All of {@code description} that concerns {@code pages}; null if it cannot be parsed. */
  synchronized @Nullable Excerpt excerpt(Field description, PageSet pages) {
    boolean few =
        2L * pages.pages().size() <= pages.sourceCount()
            && pages.pages().stream()
                .allMatch(page -> page.sourceDirectory() < pages.sourceCount());
    if (!few) {
      return parse(description);
    }
    if (indexed == null || !Arrays.equals(indexed.bytes(), description.bytes())) {
      index(description, pages.sourceCount());
    }
    return whole == null
        ? null
        : new Excerpt(copyFor(pages, whole.document()), whole.declared(), whole.namesOtherFiles());
  }

  private static @Nullable Excerpt parse(Field description) {
    Document document = Xml.parseText(description);
    if (document == null) {
      return null;
    }
    Element root = document.getDocumentElement();
    OmeXml.nameThisFile(root);
    return new Excerpt(document, document.getXmlEncoding() != null, OmeXml.namesOtherFiles(root));
  }

  private void index(Field description, int directories) {
    indexed = description;
    whole = parse(description);
    needed.clear();
    common.clear();
    imageIds.clear();
    if (whole == null) {
      return;
    }
    Element root = whole.document().getDocumentElement();
    List<PageSet.Entry> all =
        IntStream.range(0, directories)
            .mapToObj(i -> new PageSet.Entry(i, i, i, Change.none(1, 1)))
            .toList();
    OmePlanes planes = new OmePlanes(all, uuid -> OmeXml.namesFile(uuid, root), warning -> {});
    Map<Node, Child> images =
        separate(
            root,
            child -> child.getLocalName().equals("Image") && !Xml.all(child, "Pixels").isEmpty());
    images.keySet().forEach(image -> imageIds.add(((Element) image).getAttribute("ID")));
    for (Element pixels : Xml.all(root, "Pixels")) {
      indexPlanes(pixels, planes.claim(pixels), images.get(pixels.getParentNode()));
    }
  }

  /**
   * Notes what each of the {@code claimed} pages needs of {@code pixels}, which belong to {@code
   * image}.
   */
  private void indexPlanes(Element pixels, List<OmePlanes.Written> claimed, @Nullable Child image) {
    if (image == null) {
      return;
    }
    Map<Node, Child> own =
        separate(pixels, child -> List.of("TiffData", "Plane").contains(child.getLocalName()));
    Map<PlaneSelection.Plane, List<Child>> byPlace =
        own.values().stream()
            .filter(child -> child.node().getLocalName().equals("Plane"))
            .collect(Collectors.groupingBy(child -> OmePlanes.placeOf((Element) child.node())));
    for (OmePlanes.Written page : claimed) {
      List<Child> parts = new ArrayList<>(byPlace.getOrDefault(page.plane(), List.of()));
      parts.add(image);
      if (own.containsKey(page.data())) {
        parts.add(own.get(page.data()));
      }
      needed.put(page.page().sourceDirectory(), parts);
    }
  }

  /**
   * Returns the child elements of {@code parent} that are {@code optional}, and notes the other
   * children as common. White space goes, or there would be a blank line for each that is left out.
   */
  private Map<Node, Child> separate(Element parent, Predicate<Element> optional) {
    Map<Node, Child> separated = new HashMap<>();
    List<Child> others = new ArrayList<>();
    int place = 0;
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      Child child = new Child(parent, node, place++);
      if (node instanceof Element element && optional.test(element)) {
        separated.put(node, child);
      } else if (node.getNodeType() != Node.TEXT_NODE || !node.getNodeValue().isBlank()) {
        others.add(child);
      }
    }
    common.put(parent, others);
    return separated;
  }

  private Document copyFor(PageSet pages, Document original) {
    Map<Node, Map<Integer, Child>> chosen = new HashMap<>();
    for (PageSet.Entry page : pages.pages()) {
      for (Child child : needed.getOrDefault(page.sourceDirectory(), List.of())) {
        chosen.computeIfAbsent(child.parent(), parent -> new HashMap<>()).put(child.place(), child);
      }
    }
    Document copy = original.getImplementation().createDocument(null, null, null);
    copy.setStrictErrorChecking(
        false); // the parser has checked the names, by the document's own version
    copyChildren(original, copy, copy, chosen);
    Element root = copy.getDocumentElement();
    Set<String> kept =
        Xml.all(root, "Image").stream()
            .map(image -> image.getAttribute("ID"))
            .collect(Collectors.toSet());
    for (Element reference : Xml.all(root, "ImageRef")) {
      if (imageIds.contains(reference.getAttribute("ID"))
          && !kept.contains(reference.getAttribute("ID"))) {
        Xml.remove(reference);
      }
    }
    return copy;
  }

  /**
   * Copies the common and the {@code chosen} children of {@code from} into {@code to}, a node of
   * {@code copy}.
   */
  private void copyChildren(
      Node from, Node to, Document copy, Map<Node, Map<Integer, Child>> chosen) {
    List<Node> children = new ArrayList<>();
    if (common.containsKey(from)) {
      Stream.concat(
              common.get(from).stream(), chosen.getOrDefault(from, Map.of()).values().stream())
          .sorted(Comparator.comparingInt(Child::place))
          .forEach(child -> children.add(child.node()));
    } else {
      for (Node node = from.getFirstChild(); node != null; node = node.getNextSibling()) {
        children.add(node);
      }
    }
    for (Node child : children) {
      copyChildren(child, to.appendChild(copy.importNode(child, /* deep= */ false)), copy, chosen);
    }
  }
}

package io.giftiff.metadata;

import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Updates the description of an OME-TIFF, which says what plane of what image each page is. */
final class OmeXml {
  private static final double MICRONS_PER_INCH = 25_400;

  private final Element root;
  private final PageSet pages;
  private final Consumer<String> warnings;

  private OmeXml(Element root, PageSet pages, Consumer<String> warnings) {
    this.root = root;
    this.pages = pages;
    this.warnings = warnings;
  }

  /** How many planes {@code description} places in its own file. */
  static long planes(Field description) {
    Document document = Xml.parseText(description);
    if (document == null) {
      return 1;
    }
    Element root = document.getDocumentElement();
    return Xml.all(root, "Pixels").stream()
        .mapToLong(pixels -> OmePlanes.countInFile(pixels, uuid -> namesFile(uuid, root)))
        .sum();
  }

  /** The description of the pages that were written, or null if there can be none. */
  static @Nullable Field update(
      Field description, Fields given, PageSet pages, OmeIndex index, Consumer<String> warnings) {
    boolean samePlanes =
        pages.isWhole()
            && planes(description) <= pages.sourceCount()
            && pages.pages().stream()
                .allMatch(
                    page ->
                        page.directory() == page.sourceDirectory() && page.change().keepsPixels());
    boolean same = samePlanes && !ResolutionTags.isReplaced(given, pages.change());
    if (same && !new String(description.bytes(), StandardCharsets.UTF_8).contains("FileName")) {
      return description;
    }
    // The other files of a set name this one by its UUID, so an unchanged member stays a member.
    Document whole = same ? Xml.parseText(description) : null;
    if (same && (whole == null || namesOtherFiles(whole.getDocumentElement()))) {
      return description;
    }
    if (pages.pages().stream()
        .anyMatch(
            page ->
                page.sourcePage() != PageSet.FOREIGN
                    && page.change().samples() == Change.Effect.NEW_MEANING)) {
      warnings.accept("the OME-XML describes the old samples, and is left out");
      return null;
    }
    OmeIndex.Excerpt excerpt = index.excerpt(description, pages);
    if (excerpt != null && excerpt.namesOtherFiles()) {
      warnings.accept("the OME-XML no longer names the other files of its set");
    }
    if (excerpt == null
        || !new OmeXml(excerpt.document().getDocumentElement(), pages, warnings)
            .updateImages(given)) {
      warnings.accept("the OME-XML cannot be made to fit the new pages, and is left out");
      return null;
    }
    return Xml.toField(description.tag(), excerpt.document(), excerpt.declared());
  }

  /** Whether the description under {@code root} is that of a set of files. */
  static boolean namesOtherFiles(Element root) {
    return !Xml.all(root, "BinaryOnly").isEmpty()
        || Xml.all(root, "UUID").stream().anyMatch(uuid -> !namesFile(uuid, root));
  }

  /** If {@code root} has no UUID and all references give the same one, that is this file's. */
  static void nameThisFile(Element root) {
    if (!root.hasAttribute("UUID")) {
      List<String> named =
          Xml.all(root, "UUID").stream()
              .map(uuid -> uuid.getTextContent().trim())
              .distinct()
              .toList();
      root.setAttribute("UUID", named.size() == 1 ? named.get(0) : "");
    }
  }

  static boolean namesFile(Element uuid, Element root) {
    return uuid.getTextContent().trim().equals(root.getAttribute("UUID"));
  }

  /** Updates each Image element, and returns whether any is left. */
  private boolean updateImages(Fields given) {
    OmePlanes planes = new OmePlanes(pages.pages(), uuid -> namesFile(uuid, root), warnings);
    Set<String> removed = new HashSet<>();

    for (Element pixels : Xml.all(root, "Pixels")) {
      Change change = planes.update(pixels);
      if (change != null) {
        updateGrid(pixels, change, given);
        if (!change.keepsValues()) {
          pixels.removeAttribute("SignificantBits");
        }
      } else if (pixels.getParentNode() instanceof Element image
          && root.equals(image.getParentNode())) {
        removed.add(image.getAttribute("ID"));
        Xml.remove(image);
      }
    }
    removeReferences("ImageRef", removed);
    if ((!pages.keepsPixels() || planes.renumbered()) && !Xml.all(root, "ROI").isEmpty()) {
      warnings.accept("OME's regions of interest mark the old planes, and are left out");
      Xml.all(root, "ROI").forEach(Xml::remove);
      Xml.all(root, "ROIRef").forEach(Xml::remove);
    }
    dropModulos(planes);
    if (!pages.keepsPixels()) {
      dropPictures();
    }
    root.removeAttribute("UUID");
    return !Xml.all(root, "Pixels").isEmpty();
  }

  /** A modulo annotation folds a further axis, such as lifetime or angle, into C, Z or T. */
  private void dropModulos(OmePlanes planes) {
    Set<String> removed = new HashSet<>();
    for (Element annotation : Xml.all(root, "XMLAnnotation")) {
      for (String axis : List.of("C", "Z", "T")) {
        List<Element> stale =
            planes.changed(axis) ? Xml.all(annotation, "ModuloAlong" + axis) : List.of();
        stale.forEach(Xml::remove);
        if (!stale.isEmpty()) {
          warnings.accept(
              "OME's modulo axis along " + axis + " divides the old planes, and is left out");
        }
      }
      List<Element> modulos = Xml.all(annotation, "Modulo");
      if (!modulos.isEmpty() && Xml.all(modulos.get(0), "*").isEmpty()) {
        removed.add(annotation.getAttribute("ID"));
        Xml.remove(annotation);
      }
    }
    removeReferences("AnnotationRef", removed);
  }

  /** Removes the elements called {@code name} that refer to any of {@code ids}. */
  private void removeReferences(String name, Set<String> ids) {
    Xml.all(root, name).stream()
        .filter(reference -> ids.contains(reference.getAttribute("ID")))
        .forEach(Xml::remove);
  }

  /** Annotations can hold any data, and OME's older schemas have a thumbnail. */
  private void dropPictures() {
    Sieve sieve = Sieve.strict();
    Set<String> removed = new HashSet<>();
    for (Element element : Xml.all(root, "*")) {
      String name = element.getLocalName();
      boolean isAnnotation =
          element.getParentNode() instanceof Element parent
              && parent.getLocalName().equals("StructuredAnnotations");
      if ((isAnnotation || name.equals("Thumbnail"))
          && sieve.drops(
              "OME's " + name,
              isAnnotation && Xml.all(element, "BinData").isEmpty(),
              element.getTextContent())) {
        removed.add(element.getAttribute("ID"));
        Xml.remove(element);
      }
    }
    removeReferences("AnnotationRef", removed);
    sieve.report(warnings);
  }

  private void updateGrid(Element pixels, Change change, Fields given) {
    if (pixels.hasAttribute("BigEndian")) {
      pixels.setAttribute("BigEndian", String.valueOf(pages.order() == ByteOrder.BIG_ENDIAN));
    }
    if (!change.keepsGrid()) {
      pixels.setAttribute("SizeX", String.valueOf(change.after().width));
      pixels.setAttribute("SizeY", String.valueOf(change.after().height));
      if (change.swapsSides()) {
        swap(pixels, "PhysicalSizeX", "PhysicalSizeY");
        swap(pixels, "PhysicalSizeXUnit", "PhysicalSizeYUnit");
      }
      OmePlanes.multiply(pixels, "PhysicalSizeX", 1 / change.scaleAcross());
      OmePlanes.multiply(pixels, "PhysicalSizeY", 1 / change.scaleDown());
    }
    if (!change.keepsFrame()) {
      dropPositions(pixels);
    }
    Resolution dpi = change.dpi();
    if (dpi != null
        && pixels.hasAttribute("PhysicalSizeX")
        && ResolutionTags.isReplaced(given, change)) {
      warnings.accept("the new resolution replaces OME's pixel size");
      pixels.setAttribute("PhysicalSizeX", Xml.text(MICRONS_PER_INCH / dpi.across()));
      pixels.setAttribute("PhysicalSizeY", Xml.text(MICRONS_PER_INCH / dpi.down()));
      pixels.removeAttribute("PhysicalSizeXUnit");
      pixels.removeAttribute("PhysicalSizeYUnit");
    }
  }

  /** Stitching programs take the stage's position for that of the plane's corner or centre. */
  private void dropPositions(Element pixels) {
    List<Element> planes = Xml.all(pixels, "Plane");
    if (planes.stream().anyMatch(plane -> plane.hasAttribute("PositionX"))) {
      warnings.accept("OME's stage positions are those of the old planes, and are left out");
    }
    for (Element plane : planes) {
      List.of("PositionX", "PositionY", "PositionXUnit", "PositionYUnit")
          .forEach(plane::removeAttribute);
    }
  }

  private static void swap(Element element, String one, String other) {
    String first = element.getAttribute(one);
    set(element, one, element.getAttribute(other));
    set(element, other, first);
  }

  private static void set(Element element, String name, String valueOrEmpty) {
    if (valueOrEmpty.isEmpty()) {
      element.removeAttribute(name);
    } else {
      element.setAttribute(name, valueOrEmpty);
    }
  }
}

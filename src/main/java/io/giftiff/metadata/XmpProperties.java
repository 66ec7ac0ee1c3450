package io.giftiff.metadata;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Attr;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Filters the properties of an XMP packet after the pixels have changed. */
final class XmpProperties {

  private static final String BASIC = "http://ns.adobe.com/xap/1.0/";

  // Namespaces are listed by how their names begin.

  /** Schemas whose structures describe the subject too: contacts, places, licences, the flash. */
  private static final List<String> DESCRIPTIVE_STRUCTURES =
      List.of(
          "http://iptc.org/std/",
          "http://ns.useplus.org/",
          "http://ns.adobe.com/exif/",
          "http://cipa.jp/exif/",
          "http://www.metadataworkinggroup.com/schemas/keywords/",
          "http://rs.tdwg.org/dwc/");

  /** Schemas of captions, rights and keywords. Their structures are thumbnails and text layers. */
  private static final List<String> DESCRIPTIVE_TEXTS =
      List.of(
          "http://purl.org/dc/",
          BASIC + "rights/",
          "http://ns.adobe.com/photoshop/",
          "http://ns.adobe.com/tiff/",
          "http://ns.adobe.com/lightroom/",
          "http://creativecommons.org/",
          "http://prismstandard.org/",
          "http://ns.microsoft.com/photo/1.0",
          "http://www.digikam.org/");

  /** Edit settings, gain maps, depth maps and panoramas: dropped, however short their values. */
  private static final List<String> OF_THE_PIXELS =
      List.of(
          "http://ns.adobe.com/camera-raw",
          "http://darktable.sf.net/",
          "http://ns.adobe.com/hdr-gain-map/",
          "http://ns.apple.com/HDRGainMap/",
          "http://ns.google.com/photos/");

  /** The properties in descriptive schemas that refer to pixels, and so are dropped. */
  private static final Set<String> EXCEPTIONS = Set.of("ImageRegion", "MakerNote", "History");

  private XmpProperties() {}

  /**
   * Removes from {@code packet} what {@code sieve} drops, and says whether there was any.
   *
   * @param recomputed a namespace whose properties have been brought up to date, or else empty
   */
  static boolean sift(Xmp packet, Sieve sieve, String recomputed) {
    List<Node> dropped = new ArrayList<>();
    collect(packet.document(), sieve, recomputed, dropped);
    packet.remove(dropped);
    return !dropped.isEmpty();
  }

  /**
   * Adds the nodes to drop under {@code parent} to {@code dropped}, looking inside RDF wrappers.
   */
  private static void collect(Node parent, Sieve sieve, String recomputed, List<Node> dropped) {
    boolean holdsProperties = isRdf(parent.getParentNode(), "RDF");
    for (Node node : Xmp.parts(parent)) {
      boolean drops;
      if (holdsProperties && (node instanceof Element || node instanceof Attr)) {
        drops = drops(node, sieve, recomputed);
      } else if (node instanceof Element element
          && (isRdf(parent, "RDF") || isRdf(node, "RDF") || !Xml.all(element, "RDF").isEmpty())) {
        collect(node, sieve, recomputed, dropped);
        drops = false;
      } else {
        String text = Xmp.text(node);
        drops =
            sieve.drops(
                "XMP " + node.getNodeName(),
                !(node instanceof Element) && Sieve.isLine(text),
                text);
      }
      if (drops) {
        dropped.add(node);
      }
    }
  }

  private static boolean drops(Node property, Sieve sieve, String recomputed) {
    String namespace = Xmp.namespace(property);
    String text = Xmp.text(property);
    if (isIn(OF_THE_PIXELS, namespace) && !namespace.equals(recomputed)) {
      return sieve.drops("XMP " + property.getPrefix() + ":*", false, text);
    }
    boolean descriptive;
    if (isIn(DESCRIPTIVE_STRUCTURES, namespace)
        || isIn(DESCRIPTIVE_TEXTS, namespace)
        || namespace.equals(BASIC)) {
      descriptive =
          !EXCEPTIONS.contains(property.getLocalName())
              && (isIn(DESCRIPTIVE_STRUCTURES, namespace) || !isStructure(property));
    } else {
      descriptive = Xmp.members(property).isEmpty() && Sieve.isLine(text);
    }
    return sieve.drops("XMP " + property.getNodeName(), descriptive, text);
  }

  /** Whether {@code node} has fields at any depth. An array of texts has only RDF's own members. */
  private static boolean isStructure(Node node) {
    return Xmp.members(node).stream()
        .anyMatch(member -> !Xmp.RDF.equals(member.getNamespaceURI()) || isStructure(member));
  }

  private static boolean isRdf(@Nullable Node node, String name) {
    return node != null
        && Xmp.RDF.equals(node.getNamespaceURI())
        && name.equals(node.getLocalName());
  }

  private static boolean isIn(List<String> namespaces, String namespace) {
    return namespaces.stream().anyMatch(namespace::startsWith);
  }
}

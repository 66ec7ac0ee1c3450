package io.giftiff.metadata;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.ProcessingInstruction;

/**
 * XMP in two parts, as JPEG stores a long packet (XMP part 3, section 1.1.3.1).
 *
 * @param standard the part that every program reads, which gives the digest of the other
 * @param extension empty if none is needed
 */
public record XmpParts(byte[] standard, byte[] extension) {
  static final String NOTE = "http://ns.adobe.com/xmp/note/";
  static final String POINTER = "HasExtendedXMP";

  private static final String EMPTY_PACKET =
      "<?xpacket begin='\ufeff' id='W5M0MpCehiHzreSzNTczkc9d'?><x:xmpmeta xmlns:x='adobe:ns:meta/'><rdf:RDF xmlns:rdf='"
          + Xmp.RDF
          + "'/></x:xmpmeta><?xpacket end='w'?>";

  /**
   * Splits {@code packet} so that the standard part has at most {@code most} bytes. Only the
   * largest properties move, since many programs do not read the extension.
   */
  public static XmpParts split(byte[] packet, int most) {
    Xmp xmp = packet.length <= most ? null : Xmp.parse(packet);
    byte[] unpadded = xmp == null ? packet : xmp.bytes();
    if (unpadded.length <= most) {
      return new XmpParts(unpadded, new byte[0]);
    }
    XmpParts parts = xmp == null ? null : moveFewest(xmp, most);
    if (parts != null) {
      return parts;
    }
    Xmp empty = Objects.requireNonNull(Xmp.parse(EMPTY_PACKET.getBytes(StandardCharsets.UTF_8)));
    return pointingTo(unpadded, empty);
  }

  /**
   * A binary search for the fewest properties that must move; null if moving all leaves more than
   * {@code most} bytes.
   */
  private static @Nullable XmpParts moveFewest(Xmp xmp, int most) {
    XmpParts best = null;
    for (int low = 1, high = xmp.properties().size(); low <= high; ) {
      int count = (low + high) >>> 1;
      XmpParts trial = moveLargest(xmp, count);
      if (trial.standard.length <= most) {
        best = trial;
        high = count - 1;
      } else {
        low = count + 1;
      }
    }
    return best;
  }

  private static XmpParts moveLargest(Xmp whole, int count) {
    Xmp standard = whole.copy();
    Xmp extension = whole.copy();
    standard.remove(largestFirst(standard).stream().limit(count).toList());
    extension.remove(largestFirst(extension).stream().skip(count).toList());
    // An extension has no xpacket wrapper.
    Xmp.parts(extension.document()).stream()
        .filter(ProcessingInstruction.class::isInstance)
        .forEach(Xml::remove);
    return pointingTo(extension.bytes(), standard);
  }

  private static List<Node> largestFirst(Xmp xmp) {
    IdentityHashMap<Node, Long> sizes = new IdentityHashMap<>();
    return xmp.properties().stream()
        .sorted(Comparator.comparing(property -> -sizes.computeIfAbsent(property, XmpParts::size)))
        .toList();
  }

  /** Roughly the characters that {@code node} takes in a packet. */
  private static long size(Node node) {
    return node instanceof Element
        ? 2L * node.getNodeName().length()
            + Xmp.parts(node).stream().mapToLong(XmpParts::size).sum()
        : (long) node.getNodeName().length() + Xmp.text(node).length();
  }

  /** Adds to {@code standard} the pointer to {@code extension}. */
  private static XmpParts pointingTo(byte[] extension, Xmp standard) {
    Element rdf = Objects.requireNonNull(standard.rdf());
    // All of a packet's descriptions must be about the same thing.
    String about =
        Xml.all(rdf, "Description").stream()
            .findFirst()
            .map(first -> first.getAttributeNS(Xmp.RDF, "about"))
            .orElse("");
    Element description = standard.document().createElementNS(Xmp.RDF, "rdf:Description");
    description.setAttributeNS(Xmp.RDF, "rdf:about", about);
    description.setAttributeNS(NOTE, "xmpNote:" + POINTER, digest(extension));
    rdf.appendChild(description);
    return new XmpParts(standard.bytes(), extension);
  }

  /** The MD5 of {@code extension} in hex, by which the standard part names it. */
  public static String digest(byte[] extension) {
    try {
      return HexFormat.of()
          .withUpperCase()
          .formatHex(MessageDigest.getInstance("MD5").digest(extension));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has MD5", e);
    }
  }

  /**
   * {@code standard} with the descriptions of its extension merged in, and without the pointer. A
   * packet that has no pointer is kept byte for byte.
   *
   * @param extensions gives the extension for a digest; empty if it is missing
   * @param onLoss is run if the extension cannot be merged
   */
  public static byte[] merge(
      byte[] standard, Function<String, byte[]> extensions, Runnable onLoss) {
    Xmp merged = Xmp.parse(standard);
    Element target = merged == null ? null : merged.rdf();
    if (merged == null || target == null) {
      onLoss.run();
      return standard;
    }
    List<Node> pointers =
        merged.properties().stream()
            .filter(property -> Xmp.name(property).equals(NOTE + POINTER))
            .toList();
    if (pointers.isEmpty()) {
      return standard;
    }
    merged.remove(pointers);
    Xmp extension = Xmp.parse(extensions.apply(Xmp.text(pointers.get(0)).strip()));
    Element source = extension == null ? null : extension.rdf();
    if (source == null) {
      onLoss.run();
    } else {
      Xmp.members(source).stream()
          .filter(Element.class::isInstance)
          .forEach(
              description -> target.appendChild(merged.document().importNode(description, true)));
    }
    return merged.bytes();
  }
}

package io.giftiff.metadata;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.w3c.dom.Node;

/**
 * XMP that speaks of data elsewhere in its JPEG: an Ultra HDR gain map, a depth map, the video of a
 * motion photo, or extended XMP. No new file gets that data, so none may claim to have it.
 */
public final class XmpAttachments {
  private static final String CAMERA = "http://ns.google.com/photos/1.0/camera/";
  private static final String CONTAINER = "http://ns.google.com/photos/1.0/container/";
  private static final String DYNAMIC_DEPTH = "http://ns.google.com/photos/dd/1.0/";

  /** What a property claims, by how its namespace and name begin. */
  private static final Map<String, String> CLAIMS =
      Map.of(
          "http://ns.adobe.com/hdr-gain-map/",
          "HDR gain map",
          "http://ns.apple.com/HDRGainMap/",
          "HDR gain map",
          CAMERA + "MotionPhoto",
          "video",
          CAMERA + "MicroVideo",
          "video",
          DYNAMIC_DEPTH,
          "depth map",
          CONTAINER,
          "list of attachments");

  private XmpAttachments() {}

  /** How many JPEGs Android lists in {@code packet}, the photo included. */
  public static int countJpegs(byte[] packet) {
    Xmp xmp = Xmp.parse(packet);
    return xmp == null
        ? 0
        : (int)
            xmp.nodes().stream()
                .filter(
                    node ->
                        Xmp.namespace(node).startsWith(CONTAINER)
                            || Xmp.namespace(node).startsWith(DYNAMIC_DEPTH))
                .filter(
                    node ->
                        node.getLocalName().equals("Mime")
                            && Xmp.text(node).strip().equals("image/jpeg"))
                .count();
  }

  /**
   * Makes the XMP in {@code fields} fit for a file without the attachments, and encodes it as
   * UTF-8.
   */
  public static void disclaim(Fields fields, Consumer<String> warnings) {
    Field field = fields.get(Tags.XMP);
    Xmp xmp = field == null ? null : Xmp.parse(field.bytes());
    if (xmp == null) {
      return;
    }
    List<Node> claims = new ArrayList<>();
    Set<String> lost = new TreeSet<>();
    for (Node property : xmp.properties()) {
      // Photoshop leaves this pointer in a packet that it has joined, so nothing is lost with it.
      if (Xmp.name(property).equals(XmpParts.NOTE + XmpParts.POINTER)) {
        claims.add(property);
      }
      CLAIMS.forEach(
          (start, claimed) -> {
            if (Xmp.name(property).startsWith(start)) {
              claims.add(property);
              lost.add(claimed);
            }
          });
    }
    if (!lost.isEmpty()) {
      warnings.accept(
          "data that was attached to the photo is left out: " + String.join(", ", lost));
    }
    xmp.remove(claims);
    if (!claims.isEmpty() || !xmp.wasUtf8()) {
      fields.put(xmp.field());
    }
  }
}

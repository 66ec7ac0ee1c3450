package io.giftiff.metadata;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.XMLConstants;
import org.w3c.dom.Node;

/**
 * Removes the copies of a tag that XMP, IPTC and Photoshop's resources hold, so that no reader
 * finds its old value.
 */
final class TagCopies {
  private static final String DUBLIN_CORE = "http://purl.org/dc/elements/1.1/";
  private static final String BASIC = "http://ns.adobe.com/xap/1.0/";

  /** The schemas that repeat the Exif IFD, by how their namespaces begin. */
  private static final List<String> EXIF_SCHEMAS =
      List.of("http://ns.adobe.com/exif/", "http://cipa.jp/exif/");

  private static final String TIFF_SCHEMA = "http://ns.adobe.com/tiff/";

  /** Drones and editors state a place in schemas of their own, under these names. */
  private static final Pattern COORDINATE =
      Pattern.compile("(?i)gps.*|.*(latitude|longt?itude|altitude)");

  /**
   * The copies of a tag that have other names: an XMP {@code property}, and {@code datasets} of
   * IPTC's application record.
   */
  private record Copies(String property, Set<Integer> datasets) {}

  private static final Map<String, Copies> BY_TAG_NAME =
      Map.of(
          "Artist", new Copies(DUBLIN_CORE + "creator", Set.of(80)),
          "Copyright", new Copies(DUBLIN_CORE + "rights", Set.of(116)),
          "ImageDescription", new Copies(DUBLIN_CORE + "description", Set.of(120)),
          "Software", new Copies(BASIC + "CreatorTool", Set.of(65, 70)),
          "DateTime", new Copies(BASIC + "ModifyDate", Set.of()),
          "DateTimeOriginal",
              new Copies("http://ns.adobe.com/photoshop/1.0/DateCreated", Set.of(55, 60)),
          "DateTimeDigitized", new Copies(BASIC + "CreateDate", Set.of(62, 63)),
          "BodySerialNumber", new Copies("http://ns.adobe.com/exif/1.0/aux/SerialNumber", Set.of()),
          "CameraOwnerName", new Copies("http://ns.adobe.com/exif/1.0/aux/OwnerName", Set.of()),
          "LensModel", new Copies("http://ns.adobe.com/exif/1.0/aux/Lens", Set.of()));

  private TagCopies() {}

  /**
   * Removes the copies of {@code tags} from {@code page}. A field without any stays the same
   * object.
   */
  static void remove(Fields page, Set<TagAddress> tags, Consumer<String> warnings) {
    Set<Integer> datasets = new HashSet<>();
    for (TagAddress tag : tags) {
      Copies copies = BY_TAG_NAME.get(tag.name());
      datasets.addAll(copies == null ? Set.of() : copies.datasets);
      if (tag.is(Tags.ARTIST)) {
        page.remove(Tags.XP_AUTHOR);
      }
    }
    boolean wholeIptc = tags.contains(new TagAddress(TagSets.PAGE, Tags.IPTC));
    UnaryOperator<byte[]> iptc =
        records -> wholeIptc ? new byte[0] : IptcRecords.without(records, datasets);
    edit(page, Tags.IPTC, iptc);
    edit(page, Tags.PHOTOSHOP, block -> PhotoshopResources.withoutCopies(block, iptc));
    edit(page, Tags.XMP, packet -> withoutCopies(packet, tags, warnings));
  }

  private static void edit(Fields page, int tag, UnaryOperator<byte[]> change) {
    Field field = page.get(tag);
    if (field == null) {
      return;
    }
    byte[] changed = change.apply(field.bytes());
    if (changed.length == 0) {
      page.remove(tag);
    } else if (!Arrays.equals(changed, field.bytes())) {
      page.put(
          Field.ofBytes(tag, field.type().size() == 1 ? field.type() : FieldType.BYTE, changed));
    }
  }

  private static byte[] withoutCopies(
      byte[] packet, Set<TagAddress> tags, Consumer<String> warnings) {
    Xmp xmp = Xmp.parse(packet);
    if (xmp == null) {
      warnings.accept(
          "its XMP cannot be read, and is left out, since it may hold a tag's old value");
      return new byte[0];
    }
    Map<TagAddress, String> names =
        tags.stream().collect(Collectors.toMap(tag -> tag, TagAddress::name));
    List<Node> copies =
        xmp.nodes().stream()
            .filter(
                node ->
                    tags.stream()
                        .anyMatch(tag -> isCopy(node, tag, Objects.requireNonNull(names.get(tag)))))
            .toList();
    xmp.remove(copies);
    return copies.isEmpty()
        ? packet
        : xmp.document().getDocumentElement() == null ? new byte[0] : xmp.bytes();
  }

  private static boolean isCopy(Node node, TagAddress tag, String tagName) {
    String namespace = Xmp.namespace(node);
    String name = String.valueOf(node.getLocalName());
    boolean ofExif = EXIF_SCHEMAS.stream().anyMatch(namespace::startsWith);
    if (tag.is(Tags.GPS_IFD)) {
      return COORDINATE.matcher(name).matches()
          && !namespace.equals(XMLConstants.XMLNS_ATTRIBUTE_NS_URI);
    }
    if (tag.is(Tags.EXIF_IFD)) {
      return ofExif && !name.startsWith("GPS");
    }
    Copies copies = BY_TAG_NAME.get(tagName);
    return (ofExif || namespace.startsWith(TIFF_SCHEMA)) && name.equals(tagName)
        || copies != null && copies.property.equals(namespace + name);
  }
}

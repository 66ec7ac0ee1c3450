package io.giftiff.tiff.tags;

import io.giftiff.tiff.directory.Field;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Tags;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Removes the stale items from GDAL's list of metadata. */
final class GdalMetadata {
  /** Domains whose items count in pixels. */
  private static final Set<String> GRID_DOMAINS = Set.of("RPC", "GEOLOCATION", "TILING_SCHEME");

  /** Roles of the items that turn a band's samples into measurements. */
  private static final Set<String> VALUE_ROLES = Set.of("scale", "offset", "unittype");

  private GdalMetadata() {}

  static void update(Fields fields, Change change, Consumer<String> warnings) {
    Field field = fields.get(Tags.GDAL_METADATA);
    if (field == null || change.keepsPixels()) {
      return;
    }
    Document document = Xml.parse(field);
    if (document == null) {
      fields.remove(Tags.GDAL_METADATA);
      warnings.accept("GDAL's metadata cannot be read to update it, and is left out");
      return;
    }
    Set<String> lost = new TreeSet<>();
    for (Element item : Xml.all(document.getDocumentElement(), "Item")) {
      String domain = item.getAttribute("domain");
      String role = item.getAttribute("role").toLowerCase(Locale.ROOT);
      if (GRID_DOMAINS.contains(domain) && !change.keepsGrid()) {
        lost.add(domain);
      } else if (VALUE_ROLES.contains(role) && change.samples() != Change.Effect.KEPT) {
        lost.add("scale, offset and unit");
      } else if (!isIncidental(item, change)) {
        continue;
      }
      Xml.remove(item);
    }
    fields.put(Xml.write(document, field));
    if (!lost.isEmpty()) {
      warnings.accept("GDAL's metadata on the old pixels is left out: " + String.join("; ", lost));
    }
  }

  /** GDAL computes statistics again when they are missing. */
  private static boolean isIncidental(Element item, Change change) {
    String name = item.getAttribute("name");
    return name.startsWith("STATISTICS_")
        || name.equals("NODATA_VALUES") && change.samples() != Change.Effect.KEPT
        || item.hasAttribute("sample") && change.samples() == Change.Effect.NEW_MEANING;
  }
}

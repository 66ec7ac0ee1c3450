package io.giftiff.metadata;

import java.util.Locale;
import java.util.Set;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Removes the stale items from GDAL's list of metadata. */
final class GdalMetadata {
  /** Domains whose items count in pixels. */
  private static final Set<String> GRID_DOMAINS = Set.of("RPC", "GEOLOCATION", "TILING_SCHEME");

  /** Roles of the items that turn a band's samples into measurements. */
  private static final Set<String> VALUE_ROLES = Set.of("scale", "offset", "unittype");

  private GdalMetadata() {}

  static void update(Fields fields, Change change, Sieve sieve) {
    Field field = fields.get(Tags.GDAL_METADATA);
    if (field == null || change.keepsPixels()) {
      return;
    }
    Document document = Xml.parse(field);
    if (document == null) {
      if (sieve.drops("GDAL's metadata that cannot be read", false, field.firstString())) {
        fields.remove(Tags.GDAL_METADATA);
      }
      return;
    }

    for (Element item : Xml.all(document.getDocumentElement(), "Item")) {
      String domain = item.getAttribute("domain");
      String role = item.getAttribute("role").toLowerCase(Locale.ROOT);
      String name = item.getAttribute("name");
      if (GRID_DOMAINS.contains(domain) && !change.keepsGrid()) {
        sieve.note("GDAL's " + domain);
      } else if (VALUE_ROLES.contains(role) && !change.keepsValues()) {
        sieve.note("GDAL's scale, offset and unit");
      } else if (name.startsWith("STATISTICS_")) {
        sieve.note("GDAL's statistics");
      } else if (!isIncidental(item, change)
          && !sieve.drops("GDAL's " + name, true, item.getTextContent())) {
        continue;
      }
      Xml.remove(item);
    }
    fields.put(Xml.write(document, field));
  }

  private static boolean isIncidental(Element item, Change change) {
    return item.getAttribute("name").equals("NODATA_VALUES") && !change.keepsValues()
        || item.hasAttribute("sample") && change.samples() == Change.Effect.NEW_MEANING;
  }
}

package io.giftiff.metadata;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** GDAL's list of metadata: reads and adds the items that we need, and removes the stale ones. */
public final class GdalMetadata {
  /** Domains whose items count in pixels. */
  private static final Set<String> GRID_DOMAINS = Set.of("RPC", "GEOLOCATION", "TILING_SCHEME");

  /** Roles of the items that turn a band's samples into measurements. */
  private static final Set<String> VALUE_ROLES = Set.of("scale", "offset", "unittype");

  /** The names that those items and their ranges have if they come from netCDF or HDF. */
  private static final Pattern VALUE_NAMES =
      Pattern.compile(
          "(?i)(.*#)?(scale(_factor)?|(add_)?offset|units|(valid|actual)_(range|min|max))");

  private static final String NO_DATA_COLOR = "NODATA_VALUES";

  private GdalMetadata() {}

  /**
   * The pixel that marks a gap, with a value for each of the {@code bands}; empty if {@code fields}
   * give none. As in GDAL, a list of another length does not count.
   */
  public static double[] noDataColor(Fields fields, int bands) {
    Document document = withNoDataColor(fields);
    for (Element item : items(document)) {
      String[] values =
          item.getTextContent().strip().toLowerCase(Locale.ROOT).split(" +", bands + 1);
      if (isNoDataColor(item)
          && values.length == bands
          && Stream.of(values).allMatch(value -> value.length() <= NoData.LONGEST)) {
        return Stream.of(values).mapToDouble(NoData::parse).toArray();
      }
    }
    return new double[0];
  }

  /** Removes the {@link #noDataColor} from {@code fields}. */
  public static void removeNoDataColor(Fields fields) {
    Document document = withNoDataColor(fields);
    if (document != null) {
      items(document).stream().filter(GdalMetadata::isNoDataColor).forEach(Xml::remove);
      fields.put(Xml.toField(Tags.GDAL_METADATA, document));
    }
  }

  /**
   * The list in {@code fields} if it names a no-data colour. Most do not, and are spared the
   * parser.
   */
  private static @Nullable Document withNoDataColor(Fields fields) {
    Field field = fields.get(Tags.GDAL_METADATA);
    return field != null && field.firstString().contains(NO_DATA_COLOR)
        ? Xml.parseText(field)
        : null;
  }

  private static boolean isNoDataColor(Element item) {
    return item.getAttribute("name").equals(NO_DATA_COLOR)
        && !item.hasAttribute("sample")
        && item.getAttribute("domain").isEmpty();
  }

  /**
   * States the {@code scale} and {@code offset} of the first band, unless {@code fields} have their
   * own.
   */
  static void addScale(Fields fields, double scale, double offset) {
    Field field = fields.get(Tags.GDAL_METADATA);
    Document document =
        Xml.parseText(field != null ? field : Field.ofText(Tags.GDAL_METADATA, "<GDALMetadata/>"));
    if (document == null
        || items(document).stream()
            .anyMatch(item -> Set.of("scale", "offset").contains(role(item)))) {
      return;
    }
    addItem(document, "offset", offset);
    addItem(document, "scale", scale);
    fields.put(Xml.toField(Tags.GDAL_METADATA, document));
  }

  private static void addItem(Document document, String role, double value) {
    Element item = document.createElementNS(null, "Item");
    item.setAttribute("name", role.toUpperCase(Locale.ROOT));
    item.setAttribute("sample", "0");
    item.setAttribute("role", role);
    item.setTextContent(Xml.text(value));
    document.getDocumentElement().appendChild(item);
  }

  private static List<Element> items(@Nullable Document document) {
    return document == null ? List.of() : Xml.all(document.getDocumentElement(), "Item");
  }

  private static String role(Element item) {
    return item.getAttribute("role").toLowerCase(Locale.ROOT);
  }

  static void update(Fields fields, Change change, Sieve sieve) {
    Field field = fields.get(Tags.GDAL_METADATA);
    if (field == null || change.keepsPixels()) {
      return;
    }
    Document document = Xml.parseText(field);
    if (document == null) {
      if (sieve.drops("GDAL's metadata that cannot be read", false, field.firstString())) {
        fields.remove(Tags.GDAL_METADATA);
      }
      return;
    }

    if (!change.bands().isEmpty()) {
      renumber(document, change.bands());
    }
    for (Element item : items(document)) {
      String domain = item.getAttribute("domain");

      String name = item.getAttribute("name");
      if (GRID_DOMAINS.contains(domain) && !change.keepsGrid()) {
        sieve.note("GDAL's " + domain);
      } else if ((VALUE_ROLES.contains(role(item)) || VALUE_NAMES.matcher(name).matches())
          && !change.keepsValues()
          && change.bands().isEmpty()) {
        sieve.note("GDAL's scale, offset and unit");
      } else if (name.startsWith("STATISTICS_")) {
        sieve.note("GDAL's statistics");
      } else if (!isIncidental(item, change)
          && !sieve.drops("GDAL's " + name, true, item.getTextContent())) {
        continue;
      }
      Xml.remove(item);
    }
    fields.put(Xml.toField(Tags.GDAL_METADATA, document));
  }

  /** Gives each new band the items of the old one that {@code bands} name, but for its colour. */
  private static void renumber(Document document, List<Integer> bands) {
    for (Element item : items(document)) {
      if (item.hasAttribute("sample")) {
        for (int band = 0; band < bands.size(); band++) {
          if (Xml.number(item.getAttribute("sample")) == bands.get(band)
              && !role(item).equals("colorinterp")) {
            Element copy = (Element) item.cloneNode(true);
            copy.setAttribute("sample", Integer.toString(band));
            document.getDocumentElement().appendChild(copy);
          }
        }
        Xml.remove(item);
      }
    }
  }

  private static boolean isIncidental(Element item, Change change) {
    return isNoDataColor(item) && !change.keepsValues()
        || item.hasAttribute("sample")
            && change.samples() == Change.Effect.NEW_MEANING
            && change.bands().isEmpty();
  }
}

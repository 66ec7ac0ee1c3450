package io.giftiff.metadata;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.w3c.dom.Node;

/** Updates XMP's copies of a page's size, resolution and orientation, and filters the rest. */
final class XmpPacket {
  private static final String TIFF = "http://ns.adobe.com/tiff/1.0/";
  private static final String EXIF = "http://ns.adobe.com/exif/1.0/";
  private static final String PHOTOSHOP = "http://ns.adobe.com/photoshop/1.0/";
  private static final String PANORAMA = "http://ns.google.com/photos/1.0/panorama/";

  /** A photo's place on its sphere, in pixels across and in pixels down. */
  private static final List<String> PANORAMA_ACROSS =
      List.of(
          PANORAMA + "FullPanoWidthPixels",
          PANORAMA + "CroppedAreaImageWidthPixels",
          PANORAMA + "CroppedAreaLeftPixels");

  private static final List<String> PANORAMA_DOWN =
      List.of(
          PANORAMA + "FullPanoHeightPixels",
          PANORAMA + "CroppedAreaImageHeightPixels",
          PANORAMA + "CroppedAreaTopPixels");

  private static final List<String> OF_THE_GRID =
      List.of(
          EXIF + "SubjectArea",
          EXIF + "SubjectLocation",
          EXIF + "FocalPlaneXResolution",
          EXIF + "FocalPlaneYResolution");

  private static final List<String> OF_THE_MEANING =
      List.of(
          TIFF + "BitsPerSample",
          TIFF + "SamplesPerPixel",
          TIFF + "PhotometricInterpretation",
          EXIF + "ColorSpace",
          PHOTOSHOP + "ColorMode",
          PHOTOSHOP + "ICCProfile");

  // Properties are keyed by their namespace and name, concatenated.
  private final Map<String, String> replaced = new HashMap<>();
  private final Map<String, Double> scaled = new HashMap<>();
  private final Set<String> dropped = new HashSet<>();
  private boolean edited;

  private XmpPacket(Fields page, Change change) {
    if (!change.keepsGrid()) {
      String width = String.valueOf(change.after().width);
      String height = String.valueOf(change.after().height);
      replaced.putAll(Map.of(TIFF + "ImageWidth", width, EXIF + "PixelXDimension", width));
      replaced.putAll(Map.of(TIFF + "ImageLength", height, EXIF + "PixelYDimension", height));
      dropped.addAll(OF_THE_GRID);
    }
    if (!change.keepsGrid() || change.dpi() != null) {
      copyRational(page, Tags.X_RESOLUTION, TIFF + "XResolution");
      copyRational(page, Tags.Y_RESOLUTION, TIFF + "YResolution");
      replaced.put(TIFF + "ResolutionUnit", String.valueOf(page.integer(Tags.RESOLUTION_UNIT, 2)));
    }
    if (change.orientation() != 0) {
      replaced.put(TIFF + "Orientation", String.valueOf(change.orientation()));
    }
    if (change.keepsFrame() && !change.keepsGrid()) {
      PANORAMA_ACROSS.forEach(property -> scaled.put(property, change.scaleAcross()));
      PANORAMA_DOWN.forEach(property -> scaled.put(property, change.scaleDown()));
    }

    if (change.samples() == Change.Effect.NEW_MEANING) {
      dropped.addAll(OF_THE_MEANING);
    }
  }

  /**
   * Updates the XMP in {@code page}, whose other fields must be up to date already. A packet that
   * needs no change is kept byte for byte.
   */
  static void update(Fields page, Change change, Sieve sieve) {
    Field field = page.get(Tags.XMP);
    if (field == null) {
      return;
    }
    XmpPacket packet = new XmpPacket(page, change);
    Xmp xmp = Xmp.parse(field.bytes());
    if (xmp == null) {
      if (!change.keepsPixels()
          && sieve.drops("XMP that cannot be read", false, Sieve.content(field.bytes()))) {
        page.remove(Tags.XMP);
      }
      return;
    }
    xmp.nodes().forEach(packet::edit);
    boolean sifted =
        !change.keepsPixels()
            && XmpProperties.sift(xmp, sieve, change.keepsFrame() ? PANORAMA : "");
    if (xmp.document().getDocumentElement() == null) {
      page.remove(Tags.XMP);
    } else if (packet.edited || sifted) {
      page.put(xmp.field());
    }
  }

  private void copyRational(Fields page, int tag, String property) {
    double value = page.real(tag);
    if (value > 0 && Double.isFinite(value)) {
      Field fraction = Field.ofRationals(tag, FieldType.RATIONAL, value);
      replaced.put(property, fraction.word(0) + "/" + fraction.word(1));
    } else {
      dropped.add(property);
    }
  }

  /** A property may be written as an attribute or as an element. */
  private void edit(Node node) {
    String property = Xmp.name(node);
    Double factor = scaled.get(property);
    String value =
        factor == null
            ? replaced.get(property)
            : String.valueOf(Math.round(Xml.number(node.getTextContent()) * factor));
    if (value != null && !value.equals(node.getTextContent())) {
      node.setTextContent(value);
      edited = true;
    } else if (dropped.contains(property)) {
      Xml.remove(node);
      edited = true;
    }
  }
}

package io.giftiff.metadata;

import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * The description of a slide from Aperio's scanners: a heading, and then settings such as "|MPP =
 * 0.25". Viewers take their scale bar from the microns per pixel and from the magnification.
 */
final class SlideDescription {
  private static final Pattern SCALE = Pattern.compile("\\|(MPP|AppMag) = ([^|]*)");

  private SlideDescription() {}

  static void update(Fields page, Change change, Consumer<String> warnings) {
    Field description = page.get(Tags.DESCRIPTION);
    if (description == null || description.type() != FieldType.ASCII || change.keepsScale()) {
      return;
    }
    String text = description.firstString();
    if (!text.startsWith("Aperio") || !SCALE.matcher(text).find()) {
      return;
    }
    boolean known = change.grid() != null && change.keepsPixelShape();
    if (!known) {
      warnings.accept("the slide's microns per pixel no longer hold, and are left out");
    }
    double scale = known ? change.scaleAcross() : Double.NaN;
    page.put(
        Field.ofText(Tags.DESCRIPTION, SCALE.matcher(text).replaceAll(old -> scaled(old, scale))));
  }

  /** The {@code setting} after resizing by {@code scale}; empty if the result is unknown. */
  private static String scaled(MatchResult setting, double scale) {
    String name = setting.group(1);
    double value = Xml.number(setting.group(2)) * (name.equals("MPP") ? 1 / scale : scale);
    return Double.isFinite(value) ? "|" + name + " = " + Xml.text(value) : "";
  }
}

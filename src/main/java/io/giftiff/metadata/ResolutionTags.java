package io.giftiff.metadata;

/** Keeps a page's physical size the same when its pixels are scaled or rotated. */
final class ResolutionTags {
  /** Resolutions that differ by less than this share were rounded, and not set anew. */
  private static final double ROUNDING = 1e-4;

  private ResolutionTags() {}

  static void update(Fields fields, Change change) {
    Resolution dpi = change.dpi();
    if (dpi != null) {
      dpi.putIn(fields);
    } else if (!isMereShape(fields) || change.swapsSides() || !change.keepsPixelShape()) {
      follow(fields, Tags.X_RESOLUTION, Tags.Y_RESOLUTION, change);
    }
  }

  /** Without a unit a resolution is only an aspect ratio, unless ImageJ's description has one. */
  private static boolean isMereShape(Fields fields) {
    return Double.isNaN(Resolution.in(fields).dpiAcross())
        && StackTags.Kind.of(fields) != StackTags.Kind.IMAGEJ;
  }

  /** Whether {@code change} gives the page another physical size than {@code given} did. */
  static boolean isReplaced(Fields given, Change change) {
    Resolution dpi = change.dpi();
    if (dpi == null) {
      return false;
    }
    Fields followed = given.copy();
    follow(followed, Tags.X_RESOLUTION, Tags.Y_RESOLUTION, change);
    return !(Math.abs(Resolution.in(followed).dpiAcross() / dpi.across() - 1) < ROUNDING
        && Math.abs(Resolution.in(followed).dpiDown() / dpi.down() - 1) < ROUNDING);
  }

  /** Scales and swaps a pair of tags that count pixels in a unit of length. */
  static void follow(Fields fields, int acrossTag, int downTag, Change change) {
    if (!change.swapsSides() && change.scaleAcross() == 1 && change.scaleDown() == 1) {
      return;
    }
    double across = fields.real(fields.has(acrossTag) ? acrossTag : downTag);
    double down = fields.has(downTag) ? fields.real(downTag) : across;
    if (across > 0 && down > 0 && Double.isFinite(across + down)) {
      boolean swaps = change.swapsSides();
      put(fields, acrossTag, (swaps ? down : across) * change.scaleAcross());
      put(fields, downTag, (swaps ? across : down) * change.scaleDown());
    }
  }

  private static void put(Fields fields, int tag, double value) {
    fields.put(Field.ofRationals(tag, FieldType.RATIONAL, value));
  }
}

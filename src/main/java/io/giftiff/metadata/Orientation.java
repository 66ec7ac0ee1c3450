package io.giftiff.metadata;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;

/**
 * How stored pixels are rotated or flipped for display: they are transposed if {@link #swapsSides},
 * and then mirrored. The constants are in the order of TIFF's and Exif's values 1 to 8.
 */
public enum Orientation {
  UPRIGHT,
  MIRRORED,
  UPSIDE_DOWN,
  FLIPPED,
  TRANSPOSED,
  ROTATE_RIGHT,
  TRANSVERSE,
  ROTATE_LEFT;

  /** The orientation for the tag's value {@code code}. An undefined one means upright. */
  public static Orientation of(long code) {
    return code >= 1 && code <= values().length ? values()[(int) code - 1] : UPRIGHT;
  }

  /** The orientation that {@code fields} state. */
  public static Orientation in(Fields fields) {
    return of(fields.integer(Tags.ORIENTATION, 1));
  }

  /** The value of the Orientation tag. */
  @SuppressWarnings("EnumOrdinal") // the constants stand in the tag's order
  public int code() {
    return ordinal() + 1;
  }

  /** Whether stored rows are shown as columns. */
  public boolean swapsSides() {
    return compareTo(TRANSPOSED) >= 0;
  }

  public boolean mirrorsX() {
    return this == MIRRORED || this == UPSIDE_DOWN || this == ROTATE_RIGHT || this == TRANSVERSE;
  }

  public boolean mirrorsY() {
    return this == FLIPPED || this == UPSIDE_DOWN || this == ROTATE_LEFT || this == TRANSVERSE;
  }

  /** The orientation that shows the same pixels rotated 90 degrees further clockwise. */
  public Orientation rotatedRight() {
    return switch (this) {
      case UPRIGHT -> ROTATE_RIGHT;
      case ROTATE_RIGHT -> UPSIDE_DOWN;
      case UPSIDE_DOWN -> ROTATE_LEFT;
      case ROTATE_LEFT -> UPRIGHT;
      case MIRRORED -> TRANSVERSE;
      case TRANSVERSE -> FLIPPED;
      case FLIPPED -> TRANSPOSED;
      case TRANSPOSED -> MIRRORED;
    };
  }

  /** The orientation that shows the same pixels with left and right exchanged. */
  public Orientation mirrored() {
    return switch (this) {
      case UPRIGHT -> MIRRORED;
      case MIRRORED -> UPRIGHT;
      case UPSIDE_DOWN -> FLIPPED;
      case FLIPPED -> UPSIDE_DOWN;
      case TRANSPOSED -> ROTATE_RIGHT;
      case ROTATE_RIGHT -> TRANSPOSED;
      case TRANSVERSE -> ROTATE_LEFT;
      case ROTATE_LEFT -> TRANSVERSE;
    };
  }

  /** The displayed size of a picture of the size {@code stored}. It is its own inverse. */
  public Dimension shown(Dimension stored) {
    return swapsSides() ? new Dimension(stored.height, stored.width) : stored;
  }

  /** Maps the points of a stored picture to where they are shown. */
  public AffineTransform toShown(Dimension stored) {
    Dimension shown = shown(stored);
    AffineTransform transform = new AffineTransform();
    transform.translate(mirrorsX() ? shown.width : 0, mirrorsY() ? shown.height : 0);
    transform.scale(mirrorsX() ? -1 : 1, mirrorsY() ? -1 : 1);
    if (swapsSides()) {
      transform.concatenate(new AffineTransform(0, 1, 1, 0, 0, 0));
    }
    return transform;
  }

  /**
   * The stored pixels behind {@code area} of the displayed picture, given the {@code stored} size.
   */
  public Rectangle storedArea(Rectangle area, Dimension stored) {
    Dimension shown = shown(stored);
    int x = mirrorsX() ? shown.width - area.x - area.width : area.x;
    int y = mirrorsY() ? shown.height - area.y - area.height : area.y;
    return swapsSides()
        ? new Rectangle(y, x, area.height, area.width)
        : new Rectangle(x, y, area.width, area.height);
  }
}

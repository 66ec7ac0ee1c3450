package io.giftiff.tiff;

import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.DataBufferLong;
import io.giftiff.tiff.tags.Change;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.image.WritableRaster;
import java.util.EnumSet;

/** What an Orientation tag asks for: first to swap rows and columns, and then to mirror. */
enum Turn {
  NONE,
  MIRROR_ACROSS,
  HALF_TURN,
  MIRROR_DOWN,
  TRANSPOSE,
  QUARTER_RIGHT,
  TRANSVERSE,
  QUARTER_LEFT;

  /** By the tag's value, from 1 to 8. Any other asks for nothing. */
  static Turn of(long orientation) {
    return orientation < 1 || orientation > values().length
        ? NONE
        : values()[(int) orientation - 1];
  }

  private boolean swapsSides() {
    return compareTo(TRANSPOSE) >= 0;
  }

  Dimension applyTo(Dimension size) {
    return swapsSides() ? new Dimension(size.height, size.width) : size;
  }

  /** From the pixel corners of a stored image to those of the upright one. */
  private AffineTransform transform(Dimension stored) {
    Dimension size = applyTo(stored);
    AffineTransform transform = new AffineTransform();
    if (EnumSet.of(MIRROR_ACROSS, HALF_TURN, QUARTER_RIGHT, TRANSVERSE).contains(this)) {
      transform.translate(size.width, 0);
      transform.scale(-1, 1);
    }
    if (EnumSet.of(HALF_TURN, MIRROR_DOWN, TRANSVERSE, QUARTER_LEFT).contains(this)) {
      transform.translate(0, size.height);
      transform.scale(1, -1);
    }
    if (swapsSides()) {
      transform.concatenate(new AffineTransform(0, 1, 1, 0, 0, 0));
    }
    return transform;
  }

  private Turn inverse() {
    return this == QUARTER_RIGHT ? QUARTER_LEFT : this == QUARTER_LEFT ? QUARTER_RIGHT : this;
  }

  /** The area of a stored page that becomes an area of the upright one. */
  Rectangle storedArea(Rectangle upright, Dimension stored) {
    return inverse().transform(applyTo(stored)).createTransformedShape(upright).getBounds();
  }

  /** What happens to a page when an area of it is cut out and turned. */
  Change change(Dimension stored, Rectangle area) {
    Dimension size = applyTo(area.getSize());
    Change change =
        Change.none(stored.width, stored.height)
            .moved(AffineTransform.getTranslateInstance(-area.x, -area.y), area.width, area.height)
            .moved(transform(area.getSize()), size.width, size.height);
    return this == NONE ? change : change.withOrientation(1);
  }

  /** The upright form of a raster whose origin is 0, 0. */
  WritableRaster applyTo(WritableRaster stored, Limits limits) throws LimitException {
    if (this == NONE) {
      return stored;
    }
    Dimension size = applyTo(stored.getBounds().getSize());
    WritableRaster upright =
        Allocation.raster(stored.getSampleModel(), size.width, size.height, limits, "the page");
    AffineTransform back = inverse().transform(size);
    int bands = stored.getNumBands();
    double[] centre = new double[2];
    Object pixel = null;
    for (int y = 0; y < size.height; y++) {
      for (int x = 0; x < size.width; x++) {
        centre[0] = x + 0.5;
        centre[1] = y + 0.5;
        back.transform(centre, 0, centre, 0, 1);
        if (stored.getDataBuffer() instanceof DataBufferLong from
            && upright.getDataBuffer() instanceof DataBufferLong to) {
          int at = (((int) centre[1]) * stored.getWidth() + (int) centre[0]) * bands;
          System.arraycopy(from.getData(), at, to.getData(), (y * size.width + x) * bands, bands);
        } else {
          pixel = stored.getDataElements((int) centre[0], (int) centre[1], pixel);
          upright.setDataElements(x, y, pixel);
        }
      }
    }
    return upright;
  }
}

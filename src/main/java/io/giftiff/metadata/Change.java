package io.giftiff.metadata;

import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What happened to a page since its metadata was written. It and its parts are never modified.
 *
 * @param before the stored size that the metadata describes
 * @param after the stored size now
 * @param grid maps the old pixel corners to the new ones, through crops, rotations by 90 degrees,
 *     flips and scaling; null if it is unknown
 * @param dpi the resolution that was asked for, or null to derive it from {@code grid}
 * @param orientation the new value of the Orientation tag, or 0 to keep the old
 * @param bands the old band that each new one is, if choosing them is all that happened to the
 *     samples; else empty
 */
public record Change(
    Dimension before,
    Dimension after,
    @Nullable AffineTransform grid,
    Effect samples,
    @Nullable Resolution dpi,
    int orientation,
    List<Integer> bands) {
  /** What happened to the samples, from least to most. Resampling counts as {@code KEPT}. */
  public enum Effect {
    KEPT,
    /** They are on the same scale, but a caller may have changed any of them. */
    REDRAWN,
    /** They are on another scale, as after a stretch or a threshold. */
    NEW_VALUES,
    /** They have another number, depth or colour space. */
    NEW_MEANING
  }

  /** Far less than a pixel, and far more than the rounding of a few transforms. */
  private static final double TOLERANCE = 1e-6;

  /** No change, to a page of {@code width} by {@code height}. */
  public static Change none(int width, int height) {
    Dimension size = new Dimension(width, height);
    return new Change(size, size, new AffineTransform(), Effect.KEPT, null, 0, List.of());
  }

  /**
   * This change, and then {@code step}, which gives a picture of {@code width} by {@code height}.
   */
  public Change moved(AffineTransform step, int width, int height) {
    AffineTransform both = null;
    if (grid != null) {
      both = new AffineTransform(step);
      both.concatenate(grid);
    }
    return new Change(
        before,
        new Dimension(width, height),
        both,
        samples,
        dpi != null && step.getScaleX() == 0 ? dpi.swapped() : dpi,
        orientation,
        bands);
  }

  /** This change, and then a crop to {@code area}. */
  public Change cropped(Rectangle area) {
    return moved(AffineTransform.getTranslateInstance(-area.x, -area.y), area.width, area.height);
  }

  /** This change, and then the rotation or flip that undoes the orientation {@code stored}. */
  public Change madeUpright(Orientation stored) {
    Dimension size = stored.shown(after);
    return stored == Orientation.UPRIGHT
        ? this
        : moved(stored.toShown(after), size.width, size.height)
            .withOrientation(Orientation.UPRIGHT.code());
  }

  /** This change, and then a scaling of the whole page to a new size. */
  public Change scaledTo(int width, int height) {
    AffineTransform scale =
        AffineTransform.getScaleInstance(width / after.getWidth(), height / after.getHeight());
    return moved(scale, width, height);
  }

  /**
   * This change, and then an unknown one that gives a picture of {@code width} by {@code height}.
   */
  public Change movedSomehow(int width, int height) {
    return new Change(before, new Dimension(width, height), null, samples, dpi, orientation, bands);
  }

  public Change redrawn() {
    return with(Effect.REDRAWN);
  }

  public Change withNewValues() {
    return with(Effect.NEW_VALUES);
  }

  public Change withNewMeaning() {
    return with(Effect.NEW_MEANING);
  }

  private Change with(Effect effect) {
    return new Change(
        before,
        after,
        grid,
        effect.compareTo(samples) > 0 ? effect : samples,
        dpi,
        orientation,
        List.of());
  }

  /** This change, and then a choice of the {@code chosen} bands, counted from 0. */
  public Change withBands(List<Integer> chosen) {
    return new Change(
        before,
        after,
        grid,
        Effect.NEW_MEANING,
        dpi,
        orientation,
        keepsValues() ? chosen : List.of());
  }

  public Change withDpi(Resolution dpi) {
    return new Change(before, after, grid, samples, dpi, orientation, bands);
  }

  public Change withOrientation(int orientation) {
    return new Change(before, after, grid, samples, dpi, orientation, bands);
  }

  /** Whether every pixel is where it was, with the value that it had. */
  public boolean keepsPixels() {
    return keepsGrid() && samples == Effect.KEPT;
  }

  /** Whether a sample's value means what it did. */
  public boolean keepsValues() {
    return samples.compareTo(Effect.NEW_VALUES) < 0;
  }

  boolean isNone() {
    return keepsPixels() && dpi == null && orientation == 0;
  }

  /** Whether every pixel is where it was. */
  public boolean keepsGrid() {
    return before.equals(after) && keepsFrame();
  }

  /** Whether the page was at most scaled, so that coordinates relative to its size still hold. */
  boolean keepsFrame() {
    return grid != null
        && !swapsSides()
        && map(0, 0).distance(0, 0) < TOLERANCE
        && map(before.width, before.height).distance(after.width, after.height) < TOLERANCE;
  }

  /** Whether the page was at most cropped, rotated and flipped. */
  public boolean keepsScale() {
    return grid != null
        && Math.abs(scaleAcross() - 1) < TOLERANCE
        && Math.abs(scaleDown() - 1) < TOLERANCE;
  }

  /** Whether rows became columns. */
  public boolean swapsSides() {
    return grid != null && Math.abs(grid.getShearX()) > Math.abs(grid.getScaleX());
  }

  /** The horizontal scale factor, in new pixels for each old one; 1 if it is unknown. */
  public double scaleAcross() {
    return grid == null ? 1 : Math.abs(swapsSides() ? grid.getShearX() : grid.getScaleX());
  }

  /** The vertical scale factor, in new pixels for each old one; 1 if it is unknown. */
  public double scaleDown() {
    return grid == null ? 1 : Math.abs(swapsSides() ? grid.getShearY() : grid.getScaleY());
  }

  /** Whether pixels kept their aspect ratio, apart from the rounding of the new size. */
  boolean keepsPixelShape() {
    double rounding = 1.0 / after.width + 1.0 / after.height;
    return Math.abs(scaleAcross() / scaleDown() - 1) <= rounding;
  }

  /** Where a point of the old grid lies on the new one; NaN if that is not known. */
  Point2D map(double x, double y) {
    return grid == null
        ? new Point2D.Double(Double.NaN, Double.NaN)
        : grid.transform(new Point2D.Double(x, y), null);
  }

  /** {@code grid} for coordinates whose origin is the centre of the first pixel, not its corner. */
  static AffineTransform betweenCentres(AffineTransform grid) {
    AffineTransform centres = AffineTransform.getTranslateInstance(-0.5, -0.5);
    centres.concatenate(grid);
    centres.translate(0.5, 0.5);
    return centres;
  }
}

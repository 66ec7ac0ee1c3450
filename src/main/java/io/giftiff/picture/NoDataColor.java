package io.giftiff.picture;

import java.util.Arrays;

/**
 * The origin of a mask that is not stored, but marks the pixels that have GDAL's NODATA_VALUES in
 * all bands.
 */
public enum NoDataColor implements Origin {
  INSTANCE;

  /**
   * The mask of the pixels of {@code picture} that are not {@code color}. Reading it reads the
   * picture.
   */
  public static Picture maskOf(Picture picture, double[] color) {
    double[] stored = Arrays.stream(color).map(picture.format()::rounded).toArray();
    return picture
        .changed(
            PixelFormat.MASK,
            (from, to) -> {
              double[] row = new double[from.rowLength()];
              for (int y = 0; y < from.height(); y++) {
                from.getRow(y, row);
                for (int i = 0; i < row.length; i++) {
                  double gap = stored[i % stored.length];
                  if (row[i] != gap && !(Double.isNaN(row[i]) && Double.isNaN(gap))) {
                    to.bytes()[y * from.width() + i / stored.length] = 1;
                  }
                }
              }
            })
        .from(INSTANCE);
  }

  /** Whether the mask in {@code meaning} comes from a no-data colour. */
  public static boolean masks(Meaning meaning) {
    return meaning.mask() != null && meaning.mask().origin() == INSTANCE;
  }
}

package io.giftiff.picture;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The rows of a picture's mask as ones and zeros. Without a mask, they are all ones. */
final class MaskRows {
  private final @Nullable BandCursor mask;
  private final double[] row;

  MaskRows(Picture picture) {
    Picture own = picture.meaning().mask();
    this.mask = own == null ? null : new BandCursor(own);
    this.row = new double[picture.width()];
    Arrays.fill(row, 1);
  }

  /** A row, in an array that the next call uses again. */
  double[] row(int y) throws IOException {
    if (mask != null) {
      mask.getRow(y, row);
    }
    return row;
  }
}

package io.giftiff.picture;

import io.giftiff.metadata.Orientation;
import io.giftiff.metadata.Resolution;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Allocation;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.IOException;

/** Moves the pixels to where they are shown, so that no orientation is left. */
public record Upright() implements Step {
  /** The share of the limit on an image that the rotated pixels may take at once. */
  private static final int SHARE_OF_LIMIT = 4;

  @Override
  public Picture apply(Picture picture, Context context) throws IOException {
    Meaning meaning = picture.meaning();
    Orientation orientation = meaning.orientation();
    if (orientation == Orientation.UPRIGHT) {
      return picture;
    }
    Picture mask = meaning.mask();
    Resolution resolution = meaning.resolution();
    return rotate(picture, orientation, context)
        .with(
            meaning
                .withResolution(orientation.swapsSides() ? resolution.swapped() : resolution)
                .withMask(mask == null ? null : rotate(mask, orientation, context)))
        .oriented(Orientation.UPRIGHT);
  }

  /**
   * A row of the result can need every stored row, so the picture is made in slabs that are as
   * large as memory allows. Most pictures are one slab, and are read once.
   */
  private static Picture rotate(Picture stored, Orientation orientation, Context context) {
    Dimension size = orientation.shown(stored.size());
    long room =
        Math.min(
            Allocation.MAX_ARRAY, context.limits().get(Limits.Kind.IMAGE_BYTES) / SHARE_OF_LIMIT);
    int slabRows =
        (int) Math.max(1, Math.min(size.height, room / stored.format().rowBytes(size.width)));
    Picture slabs =
        new Picture(
            size.width,
            size.height,
            stored.format(),
            slabRows,
            area -> slab(stored, orientation, area),
            Meaning.PLAIN,
            Origin.UNKNOWN,
            stored.change(),
            false,
            stored.parallelism());
    return stored.moved(orientation.toShown(stored.size()), size, 1, new BandCursor(slabs)::read);
  }

  private static Band slab(Picture stored, Orientation orientation, Rectangle area)
      throws IOException {
    Band slab = Band.blank(stored.format(), area.width, area.height);
    Rectangle from = orientation.storedArea(area, stored.size());
    int right = orientation.mirrorsX() ? -1 : 1;
    int down = orientation.mirrorsY() ? -area.width : area.width;
    int corner = (right < 0 ? area.width - 1 : 0) + (down < 0 ? (area.height - 1) * area.width : 0);
    int perColumn = orientation.swapsSides() ? down : right;
    int perRow = orientation.swapsSides() ? right : down;
    for (int done = 0; done < from.height; ) {
      Band band =
          stored.read(
              stored.firstBandOf(
                  new Rectangle(from.x, from.y + done, from.width, from.height - done)));
      int start = corner + done * perRow;
      // The copy follows the slab's rows, since writes that are far apart miss the cache.
      if (orientation.swapsSides()) {
        for (int x = 0; x < from.width; x++) {
          band.copySpaced(x, from.width, band.height(), slab, start + x * perColumn, perRow);
        }
      } else {
        for (int y = 0; y < band.height(); y++) {
          band.copySpaced(y * from.width, 1, from.width, slab, start + y * perRow, perColumn);
        }
      }
      done += band.height();
    }
    return slab;
  }
}

package io.giftiff.tiff;

import io.giftiff.plugin.support.Allocation;
import io.giftiff.tiff.directory.Photometric;
import io.giftiff.tiff.directory.Samples;
import io.giftiff.tiff.tags.Change;
import io.giftiff.tiff.write.PageContent;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.RenderedImage;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Remembers how an image was cut from its page and turned. If it is written with that page's tags,
 * they can then be made true of it: a map's corner moves, and an upright image loses its
 * Orientation.
 */
final class Provenance {
  /** Images are compared by identity, and an entry goes when its image does. */
  private static final Map<BufferedImage, Change> CHANGES =
      Collections.synchronizedMap(new WeakHashMap<>());

  private Provenance() {}

  /** A new image that is known to have come about by a change. */
  static BufferedImage image(ColorModel colors, WritableRaster pixels, Change change) {
    BufferedImage image = Allocation.image(colors, pixels);
    if (!change.keepsPixels() || change.orientation() != 0) {
      CHANGES.put(image, change);
    }
    return image;
  }

  /**
   * What became of a page when it was made into some content. Pixels of unknown origin are taken to
   * be in their places if the size is the page's.
   *
   * @param image what the content stands on, if that is an image
   */
  static Change of(PageContent content, @Nullable RenderedImage image, TiffPage page)
      throws IOException {
    Change change = Change.none(page.width(), page.height());
    Change known = image instanceof BufferedImage read ? CHANGES.get(read) : null;
    if (known != null && known.before().equals(change.before())) {
      change = known;
    } else if (!content.size().equals(change.before())) {
      change = change.movedSomehow(content.width(), content.height());
    }
    return areAlike(page, content.samples()) ? change : change.withNewMeaning();
  }

  private static boolean areAlike(TiffPage page, Samples now) throws IOException {
    Samples before = page.storedSamples();
    return before != null
        && before.format() == now.format()
        && Arrays.equals(before.bits(), now.bits())
        && (before.photometric() == now.photometric()
            || (before.photometric() == Photometric.YCBCR && now.photometric() == Photometric.RGB));
  }
}

package io.giftiff.convert;

import io.giftiff.tiff.directory.Field;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Photometric;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.pixel.Profiles;
import java.awt.image.RenderedImage;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A page's pixels with what is known of them. TIFF's fields can say all that any format does, so
 * they are the common form.
 *
 * @param delay how long it shows, if it is a frame
 */
record Picture(RenderedImage image, Fields fields, @Nullable Duration delay) {
  Picture with(RenderedImage other) {
    return new Picture(other, fields, delay);
  }

  /** The ICC profile, if there is one for these samples. */
  byte @Nullable [] profile(Photometric photometric) {
    Field field = fields.get(Tags.ICC_PROFILE);
    return field != null && Profiles.suits(field.bytes(), photometric) ? field.bytes() : null;
  }

  int orientation() {
    long orientation = fields.integer(Tags.ORIENTATION, 1);
    return orientation >= 1 && orientation <= 8 ? (int) orientation : 1;
  }
}

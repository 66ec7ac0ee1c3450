/** A page's fields as ImageIO's metadata, and back. */
@NullMarked
package io.giftiff.tiff.metadata;

import org.jspecify.annotations.NullMarked;

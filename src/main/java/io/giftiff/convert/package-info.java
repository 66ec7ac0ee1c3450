/** Converts images between GIF, TIFF, PNG, JPEG and BMP, page by page. */
@NullMarked
package io.giftiff.convert;

import org.jspecify.annotations.NullMarked;

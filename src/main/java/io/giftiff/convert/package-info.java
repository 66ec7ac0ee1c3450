/** Converts images between GIF, TIFF, PNG, JPEG and BMP, and to PDF, page by page. */
@NullMarked
package io.giftiff.convert;

import org.jspecify.annotations.NullMarked;

/** Checks GIF and TIFF files against their specifications, and against a manifest of pixels. */
@NullMarked
package io.giftiff.verify;

import org.jspecify.annotations.NullMarked;

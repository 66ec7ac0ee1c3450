/** Windows bitmaps. */
@NullMarked
package io.giftiff.format.bmp;

import org.jspecify.annotations.NullMarked;

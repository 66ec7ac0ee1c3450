/** Keeps a page's tags true when its pixels, its resolution or the set of pages change. */
@NullMarked
package io.giftiff.tiff.tags;

import org.jspecify.annotations.NullMarked;

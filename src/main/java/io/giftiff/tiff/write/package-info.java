/** Directs the writing of a page: pull, pack, compress, link. */
@NullMarked
package io.giftiff.tiff.write;

import org.jspecify.annotations.NullMarked;

/** Directs the reading of a page: directory, layout, decompress, unpack, place. */
@NullMarked
package io.giftiff.tiff.read;

import org.jspecify.annotations.NullMarked;

/** Stored samples to rasters and back, and the colour models that give them meaning. */
@NullMarked
package io.giftiff.tiff.pixel;

import org.jspecify.annotations.NullMarked;

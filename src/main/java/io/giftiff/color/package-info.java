/** Reads any image as sRGB, builds palettes, and dithers. It is not part of the API. */
@NullMarked
package io.giftiff.color;

import org.jspecify.annotations.NullMarked;

/** Registers the GIF and TIFF plugins where ImageIO does not find them by itself. */
@NullMarked
package io.giftiff;

import org.jspecify.annotations.NullMarked;

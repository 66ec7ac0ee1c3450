/** The TIFF plugin for ImageIO. */
@NullMarked
package io.giftiff.tiff.imageio;

import org.jspecify.annotations.NullMarked;

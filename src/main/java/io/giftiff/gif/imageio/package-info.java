/**
 * The ImageIO plugin for GIF, with its native and standard metadata trees. It is not part of the
 * API.
 */
@NullMarked
package io.giftiff.gif.imageio;

import org.jspecify.annotations.NullMarked;

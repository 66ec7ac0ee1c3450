/**
 * Encodes whole canvases as small frames: timing, changed rectangles, palettes and LZW searches. It
 * is not part of the API.
 */
@NullMarked
package io.giftiff.gif.encode;

import org.jspecify.annotations.NullMarked;

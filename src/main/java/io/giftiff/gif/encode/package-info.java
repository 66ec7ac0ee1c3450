/**
 * Stores animations in few bytes: patches, palettes and LZW searches. It is not part of the API.
 */
@NullMarked
package io.giftiff.gif.encode;

import org.jspecify.annotations.NullMarked;

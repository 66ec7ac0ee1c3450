/**
 * The one LZW engine. An {@link io.giftiff.lzw.LzwDialect} says how codes are laid out; the encoder
 * and the decoder do the rest, on arrays or on streams.
 */
@NullMarked
package io.giftiff.lzw;

import org.jspecify.annotations.NullMarked;

/**
 * Stream codecs to use and to compare, and the theory of prefix codes.
 *
 * <p>{@link io.giftiff.coding.Codecs} lists the codecs. Analysis starts from a {@link
 * io.giftiff.coding.Distribution}.
 */
@NullMarked
package io.giftiff.coding;

import org.jspecify.annotations.NullMarked;

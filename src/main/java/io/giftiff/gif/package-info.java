/**
 * GIF: the ImageIO plugin's params, {@linkplain io.giftiff.gif.GifAnimationReader reading} and
 * {@linkplain io.giftiff.gif.GifAnimationWriter writing} animations, and {@linkplain
 * io.giftiff.gif.GifOptimizer making files smaller}.
 */
@NullMarked
package io.giftiff.gif;

import org.jspecify.annotations.NullMarked;

/**
 * The TIFF plugin. Use it through ImageIO, with a {@link io.giftiff.plugin.ReadParam} or a {@link
 * io.giftiff.tiff.TiffWriteParam} for options beyond the JDK's.
 */
@NullMarked
package io.giftiff.tiff;

import org.jspecify.annotations.NullMarked;

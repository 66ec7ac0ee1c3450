/** TIFF files as sources and sinks of pictures, and their inspection. */
@NullMarked
package io.giftiff.format.tiff;

import org.jspecify.annotations.NullMarked;

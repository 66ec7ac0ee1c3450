/** JPEG's syntax, for JPEG files and for the strips and tiles of a TIFF. */
@NullMarked
package io.giftiff.jpeg;

import org.jspecify.annotations.NullMarked;

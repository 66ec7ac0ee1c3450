/** Bytes to bytes: one class for each compression scheme, and the predictors. */
@NullMarked
package io.giftiff.tiff.compression;

import org.jspecify.annotations.NullMarked;

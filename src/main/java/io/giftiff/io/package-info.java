/** Inputs, the one atomic output, and temporary storage. */
@NullMarked
package io.giftiff.io;

import org.jspecify.annotations.NullMarked;

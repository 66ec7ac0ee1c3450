/** Chooses the source or the sink for a format. */
@NullMarked
package io.giftiff.format.any;

import org.jspecify.annotations.NullMarked;

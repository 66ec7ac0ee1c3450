/** PNG and animated PNG. */
@NullMarked
package io.giftiff.format.png;

import org.jspecify.annotations.NullMarked;

/** PDF as a sink of pictures. */
@NullMarked
package io.giftiff.format.pdf;

import org.jspecify.annotations.NullMarked;

/** The syntax of a GIF file, and what its blocks mean. It is not part of the API. */
@NullMarked
package io.giftiff.gif.block;

import org.jspecify.annotations.NullMarked;

/** GIF as a source and a sink of pictures. */
@NullMarked
package io.giftiff.format.gif;

import org.jspecify.annotations.NullMarked;

/** What GIF and animated PNG share: which frames show, in what order and for how long. */
@NullMarked
package io.giftiff.format.animation;

import org.jspecify.annotations.NullMarked;

/** YUV4MPEG2, the one video format that is read. */
@NullMarked
package io.giftiff.format.video;

import org.jspecify.annotations.NullMarked;

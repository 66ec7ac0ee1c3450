/** JPEG files, and JPEG data that goes from one container to another as it is. */
@NullMarked
package io.giftiff.format.jpeg;

import org.jspecify.annotations.NullMarked;

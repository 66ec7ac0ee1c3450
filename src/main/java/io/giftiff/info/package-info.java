/** Describes a file without decoding it, for the info command. It is not part of the API. */
@NullMarked
package io.giftiff.info;

import org.jspecify.annotations.NullMarked;

/** Small parsers and orders of text, which depend on nothing else. */
@NullMarked
package io.giftiff.text;

import org.jspecify.annotations.NullMarked;

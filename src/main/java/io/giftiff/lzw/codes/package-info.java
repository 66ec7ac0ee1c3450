/** The unexported parts of the LZW engine, which the GIF optimizer and the codecs use too. */
@NullMarked
package io.giftiff.lzw.codes;

import org.jspecify.annotations.NullMarked;

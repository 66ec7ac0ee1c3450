/** A picture, which gives its rows on demand, and the steps on it. It knows no file format. */
@NullMarked
package io.giftiff.picture;

import org.jspecify.annotations.NullMarked;

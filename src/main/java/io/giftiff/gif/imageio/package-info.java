/** GIF's metadata in the JDK's native trees and the standard one. It is not part of the API. */
@NullMarked
package io.giftiff.gif.imageio;

import org.jspecify.annotations.NullMarked;

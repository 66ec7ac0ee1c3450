/** What the GIF and TIFF plugins have in common: params, limits, findings and errors. */
@NullMarked
package io.giftiff.plugin;

import org.jspecify.annotations.NullMarked;

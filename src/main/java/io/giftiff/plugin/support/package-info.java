/** Machinery that both plugins are built on. It is not part of the API. */
@NullMarked
package io.giftiff.plugin.support;

import org.jspecify.annotations.NullMarked;

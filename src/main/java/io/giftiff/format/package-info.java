/** The one sniffer, and a source and a sink for each file format. */
@NullMarked
package io.giftiff.format;

import org.jspecify.annotations.NullMarked;

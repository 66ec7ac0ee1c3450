/** Fields, Exif, XMP and IPTC for every format, and what becomes of them when pixels change. */
@NullMarked
package io.giftiff.metadata;

import org.jspecify.annotations.NullMarked;

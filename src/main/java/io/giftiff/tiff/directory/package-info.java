/** TIFF's syntax: the header, IFDs and fields, and the layout that they describe. */
@NullMarked
package io.giftiff.tiff.directory;

import org.jspecify.annotations.NullMarked;

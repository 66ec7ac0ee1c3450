/** TIFF's syntax: the header, directories and fields, and the layout that they describe. */
@NullMarked
package io.giftiff.tiff.directory;

import org.jspecify.annotations.NullMarked;

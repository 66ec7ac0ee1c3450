/** The commands for the stream codecs: compress, decompress, compare and explain. */
@NullMarked
package io.giftiff.cli.codec;

import org.jspecify.annotations.NullMarked;

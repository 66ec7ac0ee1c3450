package io.giftiff.gif.encode;

import io.giftiff.gif.block.ColorTable;
import io.giftiff.gif.block.Control;
import io.giftiff.gif.block.Descriptor;

/**
 * A frame whose pixels are encoded.
 *
 * @param transparent an index, or {@link Control#OPAQUE}
 * @param sharedEntries how many entries of the global table it needs
 */
record CodedFrame(
    Descriptor descriptor, int transparent, int sharedEntries, int codeSize, byte[] codes) {
  /** The bytes that depend on how the frame is encoded. */
  int size() {
    ColorTable table = descriptor.table();
    return codes.length + (table == null ? 0 : 3 * table.size());
  }
}

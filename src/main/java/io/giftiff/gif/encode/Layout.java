package io.giftiff.gif.encode;

import io.giftiff.color.ColorIndex;
import io.giftiff.gif.block.BlockWriter;
import io.giftiff.gif.block.ColorTable;
import io.giftiff.gif.block.Control;
import java.util.Arrays;

/**
 * A palette for one patch.
 *
 * @param colors by index; those from {@code size} on cannot be used
 * @param size a power of two, which sets the width of the codes
 * @param transparent an index, or {@link Control#OPAQUE}
 * @param local whether the frame has a table of its own, or uses the global one
 */
record Layout(ColorIndex colors, int size, int transparent, boolean local) {
  /** The index of {@code color}, or the transparent index if the palette lacks it. */
  int indexOf(int color) {
    int index = colors.indexOf(color);
    return index >= 0 && index < size ? index : transparent;
  }

  int codeSize() {
    return BlockWriter.codeSize(ColorTable.bitsFor(size));
  }

  /** The colour of each index. */
  int[] table() {
    return Arrays.copyOf(colors.toArray(), size);
  }
}

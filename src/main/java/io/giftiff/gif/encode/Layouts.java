package io.giftiff.gif.encode;

import io.giftiff.color.ColorIndex;
import io.giftiff.gif.block.ColorTable;
import io.giftiff.gif.block.Control;
import io.giftiff.plugin.support.Interruption;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Lists the palettes that are worth trying for a patch. The order of colours means nothing to LZW;
 * what counts is how narrow the codes are, and which optional colours the palette still has.
 */
final class Layouts {
  private final Patch patch;
  private final boolean flagged;

  /** The required colours, then as many optional ones as fit, the commonest first. */
  private final int[] colors;

  private final boolean mayBeTransparent;
  private final List<Layout> found = new ArrayList<>();

  private Layouts(Patch patch, boolean flagged) throws IOException {
    this.patch = patch;
    this.flagged = flagged;
    ColorIndex all = ColorIndex.of(patch.required());
    int[] uses = new int[ColorIndex.MOST];
    boolean anyUndrawn = false;
    int[] pixels = patch.pixels();
    for (int start = 0; start < pixels.length; start += patch.area().width) {
      Interruption.checkOperation();
      for (int at = start, end = start + patch.area().width; at < end; at++) {
        anyUndrawn |= !Patch.isRequired(pixels[at]);
        int index =
            Patch.isOptional(pixels[at]) ? all.add(Patch.color(pixels[at])) : ColorIndex.ABSENT;
        if (index != ColorIndex.ABSENT) {
          uses[index]++;
        }
      }
    }
    Arrays.fill(uses, 0, patch.required().length, Integer.MAX_VALUE);
    int[] seen = all.toArray();
    this.colors =
        IntStream.range(0, seen.length)
            .boxed()
            .sorted(Comparator.comparingInt(i -> -uses[i]))
            .mapToInt(i -> seen[i])
            .toArray();
    this.mayBeTransparent = anyUndrawn || flagged;
  }

  /**
   * The palettes to try for {@code patch}: at least one.
   *
   * @param flagged whether to have a transparent index, even an unused one, if there is room
   * @param sharedSize the most entries that the global table may have
   * @param encoding if it searches, local tables are listed even where the global one will do
   */
  static List<Layout> of(
      Patch patch, boolean flagged, ColorIndex shared, int sharedSize, Encoding encoding)
      throws IOException {
    Layouts layouts = new Layouts(patch, flagged && patch.required().length < ColorIndex.MOST);
    if (shared.countMissing(patch.required()) == 0) {
      layouts.add(shared, sharedSize, /* local= */ false, ColorIndex.MOST + 1);
    }
    Interruption.checkOperation();
    if (layouts.found.isEmpty() || encoding.searches()) {
      int narrowest =
          layouts.found.stream().mapToInt(Layout::size).min().orElse(ColorIndex.MOST + 1);
      layouts.add(ColorIndex.of(layouts.colors), ColorIndex.MOST, /* local= */ true, narrowest);
    }
    return layouts.found;
  }

  /**
   * Adds the narrowest layouts for the required colours and for all colours, if they have fewer
   * entries than {@code bound}.
   */
  private void add(ColorIndex palette, int most, boolean local, int bound) {
    int narrow = sizeFor(palette, patch.required());
    int wide = sizeFor(palette, colors);
    if (!flagged && wide < bound && patch.isOpaqueIn(palette)) {
      found.add(new Layout(palette, wide, Control.OPAQUE, local));
    }
    // A table that the required colours fill has no room for a transparent index.
    narrow *= narrow > patch.required().length ? 1 : 2;
    for (int size : narrow >= wide ? new int[] {narrow} : new int[] {narrow, wide}) {
      if (mayBeTransparent && size <= most && size < bound) {
        found.add(new Layout(palette, size, leastMissed(palette, size), local));
      }
    }
  }

  private static int sizeFor(ColorIndex palette, int[] used) {
    return 1 << ColorTable.bitsFor(Arrays.stream(used).map(palette::indexOf).max().orElse(0) + 1);
  }

  /** An index that the patch has no use for, or else that of its rarest optional colour. */
  private int leastMissed(ColorIndex palette, int size) {
    BitSet used = new BitSet();
    int rarest = 0;
    for (int color : colors) {
      int index = palette.indexOf(color);
      if (index >= 0 && index < size) {
        used.set(index);
        rarest = index;
      }
    }
    return used.nextClearBit(0) < size ? used.nextClearBit(0) : rarest;
  }
}

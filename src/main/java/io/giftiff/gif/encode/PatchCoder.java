package io.giftiff.gif.encode;

import io.giftiff.color.ColorIndex;
import io.giftiff.color.Rgb;
import io.giftiff.gif.block.ColorTable;
import io.giftiff.gif.block.Control;
import io.giftiff.gif.block.Descriptor;
import io.giftiff.plugin.support.Interruption;
import java.awt.Rectangle;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;

/** Encodes a patch in each promising way, and keeps the smallest. */
final class PatchCoder {
  /** Under this many pixels, every way is searched in full rather than only the best. */
  private static final int SMALL = 1 << 12;

  /**
   * A quick encoding may be larger than the best by one part in this many, and still be searched.
   */
  private static final int CONTENDING = 32;

  /** One way to encode the patch, and what a quick encoding made of it. */
  private record Trial(Layout layout, Symbols symbols, CodedFrame coded) {}

  private final Patch patch;
  private final Descriptor area;
  private final Encoding encoding;
  private final boolean flagged;

  /** A {@code flagged} frame gets a transparent index even if it has no use for one. */
  PatchCoder(Patch patch, Encoding encoding, boolean flagged) {
    Rectangle place = patch.area();
    this.patch = patch;
    this.area =
        new Descriptor(place.x, place.y, place.width, place.height, encoding.interlaced(), null);
    this.encoding = encoding;
    this.flagged = flagged;
  }

  CodedFrame encode(ColorIndex shared, int sharedSize) throws IOException {
    List<Trial> trials = new ArrayList<>();
    int kept = !encoding.searches() ? 1 : patch.pixels().length < SMALL ? 4 : 2;
    for (Layout layout : Layouts.of(patch, flagged, shared, sharedSize, encoding)) {
      for (Symbols symbols : ways(layout)) {
        trials.add(
            new Trial(
                layout,
                symbols,
                coded(layout, LzwSearch.encode(symbols, /* passes= */ 0, pixels -> {}))));
        trials.sort(Comparator.comparingInt(trial -> trial.coded().size()));
        trials.subList(Math.min(kept, trials.size()), trials.size()).clear();
      }
    }
    return encoding.searches() ? search(trials) : trials.get(0).coded();
  }

  /** Searches the first of {@code trials} in full, and those that come close to it. */
  private CodedFrame search(List<Trial> trials) throws IOException {
    CodedFrame best = trials.get(0).coded();
    int bound = best.size() + best.size() / CONTENDING;
    List<Trial> contenders =
        trials.stream().filter(trial -> trial.coded().size() <= bound).toList();
    IntConsumer pixelsDone =
        pixels -> encoding.pixelsDone().accept((double) pixels / contenders.size());
    for (Trial trial : contenders) {
      CodedFrame searched =
          coded(trial.layout(), LzwSearch.encode(trial.symbols(), encoding.passes(), pixelsDone));
      best = searched.size() < best.size() ? searched : best;
    }
    return best;
  }

  /** The ways to choose, pixel by pixel, between a colour and the transparent index. */
  private List<Symbols> ways(Layout layout) throws IOException {
    int width = area.width();
    // Where a pixel is optional, the first has its colour and the second the transparent index.
    byte[] drawn = new byte[patch.pixels().length];
    byte[] sparse = new byte[drawn.length];
    for (int row = 0, to = 0; row < area.height(); row++) {
      Interruption.checkOperation();
      for (int at = area.rowAt(row) * width, end = at + width; at < end; at++, to++) {
        int pixel = patch.pixels()[at];
        drawn[to] =
            (byte) (pixel == Rgb.CLEAR ? layout.transparent() : layout.indexOf(Patch.color(pixel)));
        sparse[to] =
            Patch.isRequired(pixel) || layout.transparent() == Control.OPAQUE
                ? drawn[to]
                : (byte) layout.transparent();
      }
    }
    List<Symbols> ways = new ArrayList<>();
    ways.add(Symbols.exact(layout.codeSize(), sparse));
    if (!Arrays.equals(drawn, sparse)) {
      ways.add(new Symbols(layout.codeSize(), sparse, drawn, null));
      if (encoding.searches()) {
        ways.add(new Symbols(layout.codeSize(), drawn, sparse, null));
        ways.add(Symbols.exact(layout.codeSize(), longRuns(sparse, drawn)));
      }
    }
    Symbols.Leeway leeway =
        Symbols.Leeway.of(layout.table(), layout.transparent(), encoding.tolerance());
    if (leeway != null) {
      ways.add(new Symbols(layout.codeSize(), sparse, drawn, leeway));
    }
    return ways;
  }

  /** Draws an optional pixel only where that continues a run of its colour. */
  private static byte[] longRuns(byte[] sparse, byte[] drawn) {
    byte[] runs = sparse.clone();
    for (int i = 1; i < runs.length; i++) {
      runs[i] = drawn[i] == runs[i - 1] ? drawn[i] : sparse[i];
    }
    return runs;
  }

  private CodedFrame coded(Layout layout, byte[] codes) {
    return new CodedFrame(
        area.withTable(layout.local() ? ColorTable.of(layout.table()) : null),
        layout.transparent(),
        layout.local() ? 0 : layout.size(),
        layout.codeSize(),
        codes);
  }
}

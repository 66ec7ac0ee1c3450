package io.giftiff.gif.encode;

import io.giftiff.color.ChangedArea;
import io.giftiff.color.ColorIndex;
import io.giftiff.color.Rgb;
import io.giftiff.gif.block.Compositor;
import io.giftiff.gif.block.Extension;
import io.giftiff.gif.block.Frame;
import io.giftiff.gif.block.GifFile;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.Interruption;
import io.giftiff.plugin.support.LimitChecks;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/**
 * What one pass over a file's canvases has shown.
 *
 * @param sharedColors the colours for the global table, ordered by how many frames draw them
 * @param changedPixels the summed areas of the rectangles that change
 * @param anyClear whether any canvas has a transparent pixel
 * @param interactive whether a frame waits for input or has plain text, which its canvases do not
 *     show
 */
record Survey(
    Dimension size,
    int aspect,
    int frames,
    int[] sharedColors,
    long changedPixels,
    boolean anyClear,
    boolean interactive) {
  /** Only this many frames vote on the global table, which bounds memory. */
  private static final int VOTERS = 1024;

  /**
   * The memory for canvases, patches and trial encodings together. An animation takes twice as
   * much.
   */
  private static final long WORKING_BYTES_PER_PIXEL = 32;

  static Survey of(GifFile file, long length, Limits limits) throws IOException {
    Dimension size = file.screen().canvas(file.firstFrame().descriptor());
    Allocation.check(
        limits,
        Math.min(2, file.count(/* search= */ true))
            * WORKING_BYTES_PER_PIXEL
            * size.width
            * size.height,
        "optimizing a canvas of " + size.width + "x" + size.height);
    file.checkPixels(length);
    file.requireWhole();
    Compositor compositor = new Compositor(file, limits, /* salvage= */ false);
    int[] canvas = compositor.canvas();
    int[] before = new int[canvas.length];
    List<int[]> palettes = new ArrayList<>();
    long changedPixels = 0;
    long metadataWeight = 0;
    boolean anyClear = false;
    boolean interactive = false;
    for (Frame frame = compositor.drawNext(); frame != null; frame = compositor.drawNext()) {
      Rectangle changed = ChangedArea.between(before, canvas, size.width);
      changedPixels += (long) changed.width * changed.height;
      anyClear = anyClear || Rgb.anyClear(canvas);
      interactive |= frame.control().userInput();
      for (Extension extension : file.extensions(frame.index())) {
        interactive |= extension.label() == Extension.PLAIN_TEXT;
        metadataWeight += extension.weight();
      }
      LimitChecks.check(limits, Limits.Kind.METADATA_BYTES, metadataWeight, "the file's metadata");
      if (palettes.size() < VOTERS) {
        palettes.add(drawnColors(before, canvas, size.width, changed));
      }
      System.arraycopy(canvas, 0, before, 0, canvas.length);
    }
    return new Survey(
        size,
        file.screen().aspect(),
        compositor.nextIndex(),
        share(palettes),
        changedPixels,
        anyClear,
        interactive);
  }

  /** A writer to {@code out} of a file with the same screen. */
  FrameWriter writer(OutputStream out) {
    return new FrameWriter(out, size, aspect);
  }

  private static int[] drawnColors(int[] before, int[] after, int width, Rectangle area)
      throws IOException {
    ColorIndex colors = new ColorIndex();
    for (int y = area.y; y < area.y + area.height; y++) {
      Interruption.checkOperation();
      for (int i = y * width + area.x, end = i + area.width; i < end; i++) {
        if (after[i] != before[i] && after[i] != Rgb.CLEAR) {
          colors.add(after[i]);
        }
      }
    }
    return colors.toArray();
  }

  /**
   * Builds the global table from whole {@code palettes} while they fit, beginning with those whose
   * colours are commonest.
   */
  private static int[] share(List<int[]> palettes) {
    Map<Integer, Integer> votes = new HashMap<>();
    palettes.stream()
        .flatMapToInt(Arrays::stream)
        .forEach(color -> votes.merge(color, 1, Integer::sum));
    IntUnaryOperator rarity = color -> -votes.getOrDefault(color, 0);
    ColorIndex shared = new ColorIndex();
    palettes.stream()
        .map(palette -> Map.entry(Arrays.stream(palette).map(rarity).average().orElse(0), palette))
        .sorted(Map.Entry.comparingByKey())
        .forEachOrdered(ranked -> shared.addIfAllFit(ranked.getValue()));
    return Arrays.stream(shared.toArray())
        .boxed()
        .sorted(Comparator.comparingInt(rarity::applyAsInt))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}

package io.giftiff.gif.encode;

import io.giftiff.color.ChangedArea;
import io.giftiff.color.ColorIndex;
import io.giftiff.color.Rgb;
import io.giftiff.gif.block.BlockWriter;
import io.giftiff.gif.block.ColorTable;
import io.giftiff.gif.block.Control;
import io.giftiff.gif.block.Descriptor;
import io.giftiff.gif.block.Extension;
import io.giftiff.gif.encode.PaletteChooser.Choice;
import io.giftiff.lzw.LzwDialect;
import io.giftiff.lzw.codes.CodeFormat;
import io.giftiff.lzw.codes.LzwCodeWriter;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.Interruption;
import io.giftiff.plugin.support.Pipeline;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes canvases of any colours as a file, trading colour error for size. It keeps the canvas that
 * a viewer has, and judges each frame against the true pixels, so errors never add up. Timing and
 * transparency stay exact.
 */
final class LossyEncoder implements CanvasEncoder {
  // The most scenes that wait so that earlier ones can look ahead, and the most pixels in them.
  private static final int MOST_AHEAD = 8;
  private static final int PIXELS_AHEAD = 1 << 23;

  /**
   * Threads encode bands of a frame side by side. Each band begins a new LZW table, so their number
   * grows only with the square root of the frame's area divided by this many pixels.
   */
  private static final int BAND_PIXELS = 1 << 14;

  /** A frame that waits to be written, in case the next one turns out to draw nothing. */
  private record Held(Scene scene, CodedFrame frame, int disposal) {}

  /** Work on the rows from {@code first} to before {@code end}. */
  private interface BandTask<T> {
    T run(int first, int end) throws IOException;
  }

  private final FrameWriter writer;
  private final Dimension size;
  private final CanvasOptions options;
  private final PaletteChooser palettes;
  private final List<Scene> waiting = new ArrayList<>();

  /** What a viewer shows, once the last frame has been disposed of. */
  private final int[] canvas;

  /** The true pixels that the canvas stands for. */
  private final int[] source;

  private int[] lastPalette = {};
  private @Nullable Held held;

  LossyEncoder(FrameWriter writer, CanvasOptions options) {
    this.writer = writer;
    this.size = writer.size;
    this.options = options;
    this.palettes = new PaletteChooser(options.codeCost(), options.mostError());
    this.canvas = new int[size.width * size.height];
    this.source = new int[canvas.length];
  }

  @Override
  public void add(Scene scene) throws IOException {
    int last = waiting.size() - 1;
    if (last >= 0
        && FrameWriter.canJoin(waiting.get(last).delay(), scene.delay())
        && Arrays.equals(waiting.get(last).canvas(), scene.canvas())) {
      waiting.set(last, waiting.get(last).through(scene));
      return;
    }
    waiting.add(scene);
    if (waiting.size() > Math.max(1, Math.min(MOST_AHEAD, PIXELS_AHEAD / canvas.length))) {
      encodeNext();
    }
  }

  @Override
  public void finish(List<Extension> extensions) throws IOException {
    while (!waiting.isEmpty()) {
      encodeNext();
    }
    release();
    writer.finish(extensions);
  }

  private void encodeNext() throws IOException {
    Scene scene = waiting.get(0);
    Rectangle vanishing = vanishing();
    if (options.fullFrames()) {
      forgetCanvas();
    }
    // Only a frame that covers the canvas can do without a transparent index, and so have that
    // entry too.
    boolean opaque =
        (options.fullFrames() || held == null && waiting.size() == 1)
            && !Rgb.anyClear(scene.canvas());
    Choice limited = options.colors() < ColorIndex.MOST ? limitedPalette(scene) : null;
    Rectangle changed =
        held == null || options.fullFrames()
            ? new Rectangle(size)
            : ChangedArea.between(source, scene.canvas(), size.width).union(vanishing);
    Target target = aim(changed.isEmpty() ? new Rectangle(1, 1) : changed);
    Choice choice =
        limited != null ? limited : palettes.choose(target, ColorIndex.MOST - (opaque ? 0 : 1));
    int[] before = target.shown().clone();
    CodedFrame frame = encode(target, choice, opaque ? Control.OPAQUE : choice.colors().length);
    if (held == null) {
      writer.begin(table(choice, frame.transparent()), frame);
    }
    int disposal = vanishing.isEmpty() ? Control.KEEP : Control.RESTORE_BACKGROUND;
    hold(new Held(scene, frame, disposal), Arrays.equals(before, target.shown()));
    Interruption.checkOperation();
    System.arraycopy(scene.canvas(), 0, source, 0, source.length);
    if (disposal == Control.RESTORE_BACKGROUND) {
      Arrays.fill(target.shown(), Rgb.CLEAR);
      target.showOn(source, size.width);
    }
    target.showOn(canvas, size.width);
    waiting.remove(0);
  }

  /**
   * The pixels that become transparent after the next scene, which only disposing of a frame can
   * do.
   */
  private Rectangle vanishing() {
    int[] now = waiting.get(0).canvas();
    if (options.fullFrames()) {
      boolean anyClear = waiting.stream().limit(2).map(Scene::canvas).anyMatch(Rgb::anyClear);
      return anyClear ? new Rectangle(size) : ChangedArea.nowhere();
    }
    return waiting.size() > 1 && Rgb.anyClear(waiting.get(1).canvas())
        ? Patch.vanishing(now, waiting.get(1).canvas(), size.width)
        : ChangedArea.nowhere();
  }

  /**
   * The one palette for all of {@code scene}. If it is a new one, every pixel must be drawn again.
   */
  private Choice limitedPalette(Scene scene) throws IOException {
    int most = options.colors() - (Rgb.anyClear(scene.canvas()) ? 1 : 0);
    Choice choice = palettes.chooseForAll(scene.canvas(), most);
    if (!Arrays.equals(choice.colors(), lastPalette)) {
      lastPalette = choice.colors();
      forgetCanvas();
    }
    return choice;
  }

  /** Has the next frame draw every pixel. */
  private void forgetCanvas() {
    Arrays.fill(canvas, Rgb.CLEAR);
    Arrays.fill(source, Rgb.CLEAR);
  }

  private Target aim(Rectangle area) throws IOException {
    Interruption.checkOperation();
    Descriptor place =
        new Descriptor(area.x, area.y, area.width, area.height, options.interlaced(), null);
    Target target = Target.over(canvas, size.width, place);
    Outlook outlook = new Outlook(waiting, size.width, options, palettes.typicalError());
    inBands(place, (first, end) -> outlook.aim(target, first, end), aimed -> {});
    return target;
  }

  private CodedFrame encode(Target target, Choice choice, int transparent) throws IOException {
    ColorTable table = table(choice, transparent);
    int codeSize = BlockWriter.codeSize(table.bits());
    LzwDialect dialect = LzwDialect.gif(codeSize);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    LzwCodeWriter out = new LzwCodeWriter(CodeFormat.gif(codeSize), bytes);
    Descriptor area = target.area();
    this.<CharBuffer>inBands(
        area,
        (first, end) ->
            new LossyLzw(target, first * area.width(), end * area.width(), choice, dialect, options)
                .encode(),
        codes -> {
          Interruption.checkOperation();
          while (codes.hasRemaining()) {
            out.write(codes.get());
          }
        });
    out.finish();
    return new CodedFrame(
        area.withTable(choice.global() ? null : table),
        transparent,
        choice.global() ? table.size() : 0,
        codeSize,
        bytes.toByteArray());
  }

  /** The palette, with room for the transparent index after it. */
  private static ColorTable table(Choice choice, int transparent) {
    return ColorTable.of(
        Arrays.copyOf(choice.colors(), Math.max(choice.colors().length, transparent + 1)));
  }

  /** The bands depend on the frame alone, so the number of threads never changes the bytes. */
  private <T> void inBands(Descriptor area, BandTask<T> task, Pipeline.Sink<T> sink)
      throws IOException {
    int bands =
        Integer.highestOneBit(
            Math.max(1, (int) Math.sqrt((double) area.width() * area.height() / BAND_PIXELS)));
    int rows = (area.height() + bands - 1) / bands;

    try (Pipeline<T> pipeline =
        new Pipeline<>(bands > 1 ? options.parallelism() : Parallelism.none(), sink)) {
      for (int row = 0; row < area.height(); row += rows) {
        int first = row;
        int end = Math.min(area.height(), row + rows);
        pipeline.submit(2L * rows * area.width(), () -> task.run(first, end));
      }
      pipeline.finish();
    }
  }

  /**
   * Holds {@code next} back, or lets the held one show for longer if {@code next} draws nothing.
   */
  private void hold(Held next, boolean drawsNothing) throws IOException {
    if (held != null
        && drawsNothing
        && held.disposal() == Control.KEEP
        && next.disposal() == Control.KEEP
        && FrameWriter.canJoin(held.scene().delay(), next.scene().delay())) {
      held = new Held(held.scene().through(next.scene()), held.frame(), Control.KEEP);
      return;
    }
    release();
    held = next;
  }

  private void release() throws IOException {
    if (held != null) {
      writer.write(held.scene().extensions(), held.frame(), held.disposal(), held.scene().delay());
    }
  }
}

package io.giftiff.gif.encode;

import io.giftiff.color.ColorIndex;
import io.giftiff.gif.block.ColorTable;
import io.giftiff.gif.block.Control;
import io.giftiff.gif.block.Extension;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.Pipeline;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a series of canvases as a file, exactly. Frames are encoded in small batches, on several
 * threads; the global colour table gains colours until the first batch is written.
 */
final class AnimationEncoder {
  private static final int BATCH_FRAMES = 32;
  private static final int BATCH_PIXELS = 1 << 21;

  private final FrameWriter writer;
  private final Encoding encoding;
  private final Parallelism parallelism;
  private final @Nullable Survey survey;
  private final FramePlanner planner;
  private final ColorIndex shared;
  private final List<FramePlanner.Planned> batch = new ArrayList<>();

  /** The size of the global table, once the header is written. */
  private int tableSize = ColorIndex.MOST;

  private boolean begun;

  /**
   * Writes nothing until the first batch is encoded.
   *
   * @param survey of the file that the canvases come from, or null if they come from a {@link
   *     ReducingEncoder}
   * @param fullFrames whether each canvas is drawn whole, for which it must fit one palette
   */
  AnimationEncoder(
      FrameWriter writer,
      Encoding encoding,
      Parallelism parallelism,
      @Nullable Survey survey,
      boolean fullFrames) {
    this.writer = writer;
    this.encoding = encoding;
    this.parallelism = parallelism;
    this.survey = survey;
    this.shared = ColorIndex.of(survey == null ? new int[0] : survey.sharedColors());
    this.planner = new FramePlanner(writer.size.width, survey, fullFrames, batch::add);
  }

  /** The colours of the global table so far. */
  int[] sharedColors() {
    return shared.toArray();
  }

  /**
   * Adds {@code scene}, or returns false if no single frame can lead to it from the canvas before.
   * That happens only to the canvases of a surveyed file.
   */
  boolean add(Scene scene) throws IOException {
    int[] required = planner.add(scene);
    if (required == null) {
      return false;
    }
    if (!begun) {
      shared.addIfAllFit(required);
    }
    if (batch.size() >= BATCH_FRAMES
        || batch.stream().mapToLong(frame -> frame.patch().pixels().length).sum() >= BATCH_PIXELS) {
      writeBatch(false);
    }
    return true;
  }

  void finish(List<Extension> extensions) throws IOException {
    planner.finish();
    writeBatch(true);
    writer.finish(extensions);
  }

  private void writeBatch(boolean last) throws IOException {
    List<CodedFrame> coded = new ArrayList<>();

    try (Pipeline<CodedFrame> pipeline =
        new Pipeline<>(batch.size() > 1 ? parallelism : Parallelism.none(), coded::add)) {
      for (int i = 0; i < batch.size(); i++) {
        Patch patch = batch.get(i).patch();
        // Many decoders show a canvas as transparent only if these frames have a transparent index.
        boolean flagged =
            batch.get(i).disposal() == Control.RESTORE_BACKGROUND
                || !begun && i == 0 && survey != null && survey.anyClear();
        PatchCoder coder = new PatchCoder(patch, encoding, flagged);
        pipeline.submit(4L * patch.pixels().length, () -> coder.encode(shared, tableSize));
      }
      pipeline.finish();
    }
    if (!begun) {
      begin(coded, last);
    }
    for (int i = 0; i < batch.size(); i++) {
      FramePlanner.Planned frame = batch.get(i);
      writer.write(frame.extensions(), coded.get(i), frame.disposal(), frame.delay());
    }
    batch.clear();
  }

  private void begin(List<CodedFrame> coded, boolean last) throws IOException {
    int used = last ? 0 : Math.min(ColorIndex.MOST, shared.size() + 1);
    for (CodedFrame frame : coded) {
      used = Math.max(used, frame.sharedEntries());
    }
    ColorTable table = used == 0 ? null : ColorTable.of(Arrays.copyOf(shared.toArray(), used));
    tableSize = table == null ? 0 : table.size();
    writer.begin(table, coded.get(0));
    begun = true;
  }
}

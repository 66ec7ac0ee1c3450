package io.giftiff.format.png;

import io.giftiff.color.ArgbRows;
import io.giftiff.color.ColorIndex;
import io.giftiff.format.animation.FrameOrder;
import io.giftiff.format.animation.Thinner;
import io.giftiff.format.animation.Timing;
import io.giftiff.format.png.FrameChunks.Coded;
import io.giftiff.io.Output;
import io.giftiff.io.SeekableAsStream;
import io.giftiff.io.Spool;
import io.giftiff.picture.Band;
import io.giftiff.picture.ColorKind;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Playback;
import io.giftiff.picture.Rasters;
import io.giftiff.picture.Step;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.Pipeline;
import java.awt.Dimension;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleConsumer;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Writes canvases as an animated PNG (W3C PNG, third edition, section 11.3.6), exactly, storing
 * what changes from each to the next.
 *
 * <p>All frames share one colour type. While their colours fit a palette, they are held back in
 * both forms. After that they go straight to the output as RGBA.
 */
final class AnimationWriter implements Closeable {
  static final PixelFormat RGBA = PixelFormat.of(ColorKind.RGB, Byte.SIZE).withAlpha();

  /** The shortest time that browsers do not slow down. */
  private static final Duration SHORTEST = Playback.LONGEST_SLOWED.plusMillis(1);

  /** The palette is given up once this much is held back, so that temporary space is bounded. */
  private static final int MOST_HELD_BYTES = 64 << 20;

  /** The frame, two canvases, and the patches in each of their forms. */
  private static final int WORKING_BYTES_PER_PIXEL = 48;

  /** One way to store a frame. */
  private record Way(FramePatch patch, Band samples) {}

  /** A frame in each form that is still possible. */
  private record Forms(Coded rgba, @Nullable Coded indexed, Duration time) {}

  private final Output output;
  private final Picture first;
  private final Timing timing;
  private final int plays;
  private final Step.Context context;
  private final FrameOrder order;
  private final Thinner<Band> thinner;
  private final Pipeline<Forms> pipeline;
  private final FrameChunks rgbaChunks = new FrameChunks();
  private final FrameChunks indexedChunks = new FrameChunks();
  private final Spool heldRgba = new Spool();
  private final Spool heldIndexed = new Spool();

  /** The colours so far, or null once they are too many. */
  private @Nullable ColorIndex palette = new ColorIndex();

  private int @Nullable [] canvas;
  private int frames;

  /** The offset of the acTL chunk, which counts the frames; 0 until the file is begun. */
  private long control;

  /** Begins an animation with the size and the metadata of the picture {@code first}. */
  AnimationWriter(
      Output output, Picture first, Timing timing, OptionalInt repeats, Step.Context context)
      throws IOException {
    Allocation.check(
        context.limits(),
        Allocation.product(WORKING_BYTES_PER_PIXEL, (long) first.width() * first.height()),
        "making an animated PNG of this size");
    this.output = output;
    this.first = first;
    this.timing = timing;
    // The file counts plays, and 0 is forever.
    this.plays = repeats.isEmpty() ? 1 : repeats.getAsInt() == 0 ? 0 : repeats.getAsInt() + 1;
    this.context = context;
    this.thinner =
        new Thinner<>(
            timing.isLiteral() ? 0 : (double) SHORTEST.toNanos(),
            (frame, time, next) -> draw(frame, time));
    this.order =
        new FrameOrder(timing, (frame, time) -> thinner.add(frame, (double) time.toNanos()));
    this.pipeline = new Pipeline<>(context.parallelism(), this::write);
  }

  Dimension size() {
    return first.size();
  }

  void add(Band frame, Duration time) throws IOException {
    order.add(frame, time);
  }

  double shareOfFinish() {
    return order.shareOfFinish();
  }

  private void draw(Band frame, Duration given) throws IOException {
    boolean slowed = given.compareTo(Playback.LONGEST_SLOWED) <= 0;
    if (slowed && timing.isLiteral()) {
      context.warn("browsers show a frame of 10 ms or less for 100 ms, so this will play slowly");
    }
    Duration left = slowed && !timing.isLiteral() ? SHORTEST : given;
    int[] pixels = ArgbRows.of(Rasters.image(frame)).readAll();
    for (; left.compareTo(FrameChunks.LONGEST) > 0; left = left.minusHours(1)) {
      submit(pixels, Duration.ofHours(1));
    }
    submit(pixels, left);
  }

  private void submit(int[] pixels, Duration time) throws IOException {
    List<FramePatch> patches = FramePatch.between(canvas, pixels, first.width());
    canvas = pixels;
    List<Way> indexed = new ArrayList<>();
    for (FramePatch patch : patches) {
      Band band = palette == null ? null : patch.asIndexes(palette);
      if (band != null) {
        indexed.add(new Way(patch, band));
      }
    }
    palette = indexed.isEmpty() ? null : palette;
    pipeline.submit(
        4L * Integer.BYTES * patches.get(0).pixels().length,
        () -> {
          List<Way> rgba = new ArrayList<>();
          for (FramePatch patch : patches) {
            patch.asRgba().forEach(band -> rgba.add(new Way(patch, band)));
          }
          return new Forms(smallest(rgba), indexed.isEmpty() ? null : smallest(indexed), time);
        });
  }

  private Coded smallest(List<Way> ways) throws IOException {
    List<Coded> results = new ArrayList<>();
    for (Way way : ways) {
      ByteArrayOutputStream data = new ByteArrayOutputStream();
      FilteredRows.write(Picture.of(way.samples()), context, data::write);
      results.add(new Coded(way.patch().area(), way.patch().blends(), data.toByteArray()));
    }
    return Collections.min(results, Comparator.comparingInt(coded -> coded.data().length));
  }

  private void write(Forms frame) throws IOException {
    frames++;
    Coded indexed = frame.indexed();
    if (control == 0 && indexed != null && heldRgba.length() < MOST_HELD_BYTES) {
      indexedChunks.write(indexed, frame.time(), heldIndexed.asStream());
      rgbaChunks.write(frame.rgba(), frame.time(), heldRgba.asStream());
      return;
    }
    if (control == 0) {
      palette = null;
      begin(RGBA, heldRgba);
    }
    rgbaChunks.write(frame.rgba(), frame.time(), file().out());
  }

  /** Writes the header for {@code format}, and then the frames that were {@code held}. */
  private void begin(PixelFormat format, Spool held) throws IOException {
    file().begin(first, format, context);
    control = output.seekable().getStreamPosition();
    writeControl();
    held.copyTo(file().out());
  }

  void finish(DoubleConsumer progress) throws IOException {
    order.finish(progress);
    thinner.flush();
    pipeline.finish();
    if (thinner.dropped() > 0 && !timing.changesRate()) {
      context.warn(
          "frames are dropped to keep the timing, since browsers play at most 90 a second");
    }
    if (palette != null && heldIndexed.length() + 4L * palette.size() < heldRgba.length()) {
      begin(PixelFormat.indexed(Byte.SIZE, palette.toArray()), heldIndexed);
    } else if (control == 0) {
      begin(RGBA, heldRgba);
    }
    file().chunk("IEND");
    output.seekable().seek(control);
    writeControl();
  }

  private void writeControl() throws IOException {
    file().chunk("acTL", ByteBuffer.allocate(8).putInt(frames).putInt(plays).array());
  }

  private PngChunks file() throws IOException {
    return new PngChunks(new SeekableAsStream(output.seekable()));
  }

  @Override
  public void close() throws IOException {
    pipeline.close();
    IOUtils.close(order, heldRgba, heldIndexed);
  }
}

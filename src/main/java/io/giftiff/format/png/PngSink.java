package io.giftiff.format.png;

import io.giftiff.format.FileFormat;
import io.giftiff.format.Losses;
import io.giftiff.format.Selection;
import io.giftiff.format.Sink;
import io.giftiff.format.animation.FitCanvas;
import io.giftiff.format.animation.Timing;
import io.giftiff.io.Output;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Playback;
import io.giftiff.picture.Render;
import io.giftiff.picture.Step;
import io.giftiff.picture.ToSrgb;
import io.giftiff.picture.Upright;
import java.io.IOException;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Writes one picture as a PNG, a band at a time; or the frames of an animation as an animated PNG.
 */
public final class PngSink implements Sink {
  private final Output output;
  private final Timing timing;
  private @Nullable AnimationWriter animation;

  public PngSink(Output output, Timing timing) {
    this.output = output;
    this.timing = timing;
  }

  @Override
  public List<Step> stepsFor(Picture picture, Selection selection) {
    Step losses = Losses.of(FileFormat.PNG);
    return selection.animated()
        ? List.of(
            losses,
            PngSink::warnOfDepth,
            new FitCanvas(animation == null ? null : animation.size()))
        : List.of(losses, new Upright(), Render.NARROW_16, ToSrgb.ifCmyk());
  }

  private static Picture warnOfDepth(Picture picture, Step.Context context) {
    if (picture.format().depth() > Byte.SIZE) {
      context.warn(PngAnimation.REDUCED_DEPTH);
    }
    return picture;
  }

  @Override
  public void add(Picture picture, Selection selection, Step.Context context) throws IOException {
    if (selection.animated()) {
      Playback playback = picture.meaning().playback();
      if (animation == null) {
        animation =
            new AnimationWriter(
                output, picture, timing, timing.repeats(playback, selection), context);
      }
      animation.add(picture.readAll(context.limits()), timing.delayOf(playback, selection));
      return;
    }
    PngChunks file = new PngChunks(output.stream());
    file.begin(picture, picture.format(), context);
    FilteredRows.write(picture, context, part -> file.chunk("IDAT", part));
    file.chunk("IEND");
  }

  @Override
  public double shareOfFinish() {
    return animation == null ? 0 : animation.shareOfFinish();
  }

  @Override
  public void finish(DoubleConsumer progress) throws IOException {
    if (animation != null) {
      animation.finish(progress);
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(animation);
  }
}

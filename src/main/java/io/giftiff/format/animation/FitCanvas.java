package io.giftiff.format.animation;

import io.giftiff.picture.ColorKind;
import io.giftiff.picture.Pad;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Render;
import io.giftiff.picture.Resize;
import io.giftiff.picture.Sampling;
import io.giftiff.picture.Step;
import io.giftiff.picture.ToSrgb;
import io.giftiff.picture.Upright;
import io.giftiff.picture.Use;
import java.awt.Dimension;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes a picture an upright frame of 8-bit sRGB. One of another size is fitted and centred.
 *
 * @param canvas the size of the first frame; null for that frame itself
 */
public record FitCanvas(@Nullable Dimension canvas) implements Step {
  @Override
  public Picture apply(Picture picture, Context context) throws IOException {
    List<Step> steps = new ArrayList<>(List.of(new Upright()));
    if (canvas != null && !canvas.equals(picture.shownSize())) {
      context.warn(
          "pages of another size are fitted to the first's " + canvas.width + "x" + canvas.height);
      steps.add(0, new Resize(canvas, Resize.Fit.WITHIN, 1, Sampling.AREA, Use.DISPLAY));
      steps.add(new Pad(canvas, /* white= */ false));
    }
    steps.add(picture.format().color() == ColorKind.PALETTE ? Render.NARROW_8 : Render.FULL_8);
    steps.add(new ToSrgb());
    return context.apply(picture, steps);
  }
}

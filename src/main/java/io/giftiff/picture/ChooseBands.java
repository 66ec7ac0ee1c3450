package io.giftiff.picture;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.IIOException;

/**
 * Keeps some bands, with their values as they are. The first three become red, green and blue, and
 * of fewer the first is gray. The alpha band stays alpha if it follows those.
 *
 * @param bands counted from 0, in their new order
 */
public record ChooseBands(List<Integer> bands) implements Step {
  @Override
  public Picture apply(Picture given, Context context) throws IOException {
    Picture picture = Render.uniform(given, context);
    PixelFormat format = picture.format();
    int last = Collections.max(bands);
    if (last >= format.channels()) {
      throw new IIOException("has no band " + (last + 1) + ", but only " + format.channels());
    }
    int colors = bands.size() >= 3 ? 3 : 1;
    boolean sameColor = beginsWith(format.colors()) && format.colors() >= colors;
    if (sameColor && bands.size() == format.channels() && beginsWith(bands.size())) {
      return picture;
    }
    if (format.hasAlphaChannel() && !bands.contains(format.alpha())) {
      context.warn("its alpha band is not chosen, so what was transparent shows");
    }
    Samples samples =
        sameColor
            ? samples(format, format.samples().photometric(), format.colors())
            : samples(format, colors == 3 ? Photometric.RGB : Photometric.BLACK_IS_ZERO, colors);
    return picture
        .changed(
            PixelFormat.of(samples),
            (from, to) -> {
              for (int band = 0; band < bands.size(); band++) {
                from.copyChannels(bands.get(band), 1, to, band);
              }
            })
        .with(sameColor ? picture.meaning() : picture.meaning().withProfile(null))
        .after(picture.change().withBands(bands));
  }

  /** Whether the first {@code count} bands stay where they are. */
  private boolean beginsWith(int count) {
    return count <= bands.size() && IntStream.range(0, count).allMatch(i -> bands.get(i) == i);
  }

  private Samples samples(PixelFormat old, Photometric photometric, int colors) {
    int alphaKind = old.premultiplied() ? Samples.ASSOCIATED_ALPHA : Samples.UNASSOCIATED_ALPHA;
    int[] extras = new int[bands.size() - colors];
    int alpha = bands.lastIndexOf(old.alpha());
    if (alpha >= colors) {
      extras[alpha - colors] = alphaKind;
    }
    return Samples.uniform(photometric, old.number(), bands.size(), old.depth(), extras);
  }
}

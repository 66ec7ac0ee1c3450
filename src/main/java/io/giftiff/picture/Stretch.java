package io.giftiff.picture;

import java.io.IOException;

/**
 * Spreads the picture's own range, or its stack's, over the whole of its type, so that 12 bits
 * stored in 16 are not black. Floats come to span 0 to 1. All colours get the same range, so hues
 * stay; any other bands share one of their own. Gaps stay gaps.
 *
 * @param clip the share of the samples that may become black, and the share that may become white
 * @param use for display, the bands that cannot be shown are left as they are
 */
public record Stretch(double clip, Use use) implements Step {
  @Override
  public Picture apply(Picture given, Context context) throws IOException {
    Picture picture = Render.decode(new ExpandPalette().apply(given, context));
    PixelFormat format = picture.format();
    Range range = Range.of(picture, clip);
    Range others = use == Use.DATA ? Range.measureOtherBands(picture, clip) : Range.EMPTY;
    if (!spreads(range, format) && !spreads(others, format)) {
      return given;
    }
    Range full = new Range(format.lowest(0), format.highest(0), range.mostAlpha(), range.gaps());
    int[] colorChannels = format.colorChannels();
    int[] otherChannels = format.otherChannels();
    return picture
        .changed(
            format,
            (from, to) -> {
              double[] row = new double[from.rowLength()];
              for (int y = 0; y < from.height(); y++) {
                from.getRow(y, row);
                stretch(row, colorChannels, range, picture);
                stretch(row, otherChannels, others, picture);
                to.setRow(y, row);
              }
            })
        .with(picture.meaning().withRange(() -> spreads(range, format) ? full : range))
        .after(picture.change().withNewValues());
  }

  private static boolean spreads(Range range, PixelFormat format) {
    return range.least() < range.most()
        && (range.least() != format.lowest(0) || range.most() != format.highest(0));
  }

  /** Spreads {@code range} in the given {@code channels} of a {@code row} of {@code picture}. */
  private static void stretch(double[] row, int[] channels, Range range, Picture picture) {
    PixelFormat format = picture.format();
    Meaning meaning = picture.meaning();
    if (!spreads(range, format)) {
      return;
    }
    for (int channel : channels) {
      double lowest = format.lowest(channel);
      double span = format.highest(channel) - lowest;
      for (int i = channel; i < row.length; i += format.channels()) {
        double level = Levels.clamp((row[i] - range.least()) / (range.most() - range.least()));
        row[i] =
            meaning.isGap(row[i], format)
                ? row[i]
                : meaning.besideNoData(lowest + level * span, format);
      }
    }
  }
}

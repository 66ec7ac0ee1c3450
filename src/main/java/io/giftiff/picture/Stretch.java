package io.giftiff.picture;

import java.io.IOException;

/**
 * Spreads the picture's own range, or its stack's, over the whole of its type, so that 12 bits
 * stored in 16 are not black. Floats come to span 0 to 1. All colours get the same range, so hues
 * stay, and gaps stay gaps.
 */
public record Stretch() implements Step {
  @Override
  public Picture apply(Picture given, Context context) throws IOException {
    Picture picture = Render.decode(new ExpandPalette().apply(given, context));
    PixelFormat format = picture.format();
    Range range = Range.of(picture);
    Range full = new Range(format.lowest(0), format.highest(0), range.mostAlpha(), range.gaps());
    if (range.least() >= range.most() || range.equals(full)) {
      return given;
    }
    return picture
        .changed(format, (from, to) -> stretch(from, range, picture.meaning(), to))
        .with(picture.meaning().withRange(() -> full))
        .after(picture.change().withNewValues());
  }

  private static void stretch(Band from, Range range, Meaning meaning, Band to) {
    PixelFormat format = from.format();
    double[] row = new double[from.rowLength()];
    for (int y = 0; y < from.height(); y++) {
      from.getRow(y, row);
      for (int channel = 0; channel < format.colors(); channel++) {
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
      to.setRow(y, row);
    }
  }
}

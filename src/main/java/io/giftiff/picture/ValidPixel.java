package io.giftiff.picture;

import java.awt.Rectangle;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The pixels of a smaller picture, each an exact copy of a valid one under it. A pixel is valid
 * unless it is masked, wholly transparent or no-data. Where none is, the first is taken.
 */
final class ValidPixel implements Pixels {
  private final Picture source;
  private final Axis across;
  private final Axis down;
  private final boolean commonest;
  private final BandCursor rows;
  private final @Nullable BandCursor maskRows;

  /**
   * Takes the first valid pixel, or with {@code commonest} the first of those that most others
   * equal.
   */
  ValidPixel(Picture source, Axis across, Axis down, boolean commonest) {
    Picture mask = source.meaning().mask();
    this.source = source;
    this.across = across;
    this.down = down;
    this.commonest = commonest;
    this.rows = new BandCursor(source);
    this.maskRows = mask == null ? null : new BandCursor(mask);
  }

  @Override
  public Band read(Rectangle area) throws IOException {
    Band result = Band.blank(source.format(), area.width, area.height);
    double[] values = {};
    for (int y = 0; y < area.height; y++) {
      int top = down.firstCentred(area.y + y);
      int bottom = down.firstCentred(area.y + y + 1);
      Rectangle under = new Rectangle(0, top, source.width(), bottom - top);
      // The old rows are laid end to end, so that one index names a pixel.
      Band old =
          new Band(source.format(), under.width * under.height, 1, rows.read(under).samples());
      byte[] mask = maskRows == null ? null : maskRows.read(under).bytes();
      values = values.length < old.rowLength() ? new double[old.rowLength()] : values;
      old.getRow(0, values);
      int[] valid = new int[(across.oldLength() / across.newLength() + 1) * under.height];
      for (int x = 0; x < area.width; x++) {
        int left = across.firstCentred(area.x + x);
        int right = across.firstCentred(area.x + x + 1);
        int count = 0;
        for (int start = 0; start < old.width(); start += under.width) {
          for (int pixel = start + left; pixel < start + right; pixel++) {
            valid[count] = pixel;
            count += (mask == null || mask[pixel] != 0) && hasData(values, pixel) ? 1 : 0;
          }
        }
        old.copy(count == 0 ? left : choose(values, valid, count), 1, result, y * area.width + x);
      }
    }
    return result;
  }

  private boolean hasData(double[] values, int pixel) {
    PixelFormat format = source.format();
    int at = pixel * format.channels();
    boolean hasData = false;
    for (int channel = 0; channel < format.channels() && !hasData; channel++) {
      hasData = channel != format.alpha() && !source.meaning().isGap(values[at + channel], format);
    }
    return hasData && (!format.hasAlphaChannel() || values[at + format.alpha()] > 0);
  }

  /** One of the first {@code count} of the {@code valid} pixels. */
  private int choose(double[] values, int[] valid, int count) {
    int channels = source.format().channels();
    int best = valid[0];
    // Only later pixels are counted, so a candidate needs more of them than the best has votes.
    for (int i = 0, most = 1; commonest && most < count - i; i++) {
      int votes = 1;
      for (int j = i + 1; j < count; j++) {
        int one = valid[i] * channels;
        int other = valid[j] * channels;
        votes +=
            Arrays.equals(values, one, one + channels, values, other, other + channels) ? 1 : 0;
      }
      if (votes > most) {
        best = valid[i];
        most = votes;
      }
    }
    return best;
  }
}

package io.giftiff.color;

import java.util.Arrays;

/** Floyd and Steinberg's dither, along rows that run alternately left and right (serpentine). */
final class ErrorDiffusion implements Dithering.Rows {
  /**
   * The sixteenths of an error that are passed on. More would add noise and hide little banding.
   */
  private static final int STRENGTH = 12;

  private final NearestColor nearest;
  private final int width;

  // Errors in 256ths: three channels a pixel, with a spare pixel at either end.
  private int[] thisRow;
  private int[] nextRow;

  ErrorDiffusion(int width, NearestColor nearest) {
    this.nearest = nearest;
    this.width = width;
    this.thisRow = new int[3 * (width + 2)];
    this.nextRow = new int[3 * (width + 2)];
  }

  @Override
  public void dither(int[] pixels, int y) {
    int start = y * width;
    int step = y % 2 == 0 ? 1 : -1;
    int previous = Rgb.CLEAR;
    for (int x = step > 0 ? 0 : width - 1; x >= 0 && x < width; x += step) {
      int color = pixels[start + x];
      // A flat area whose colour is in the palette stays flat, whatever error reaches it.
      if (color != Rgb.CLEAR && (color != previous || nearest.colorOf(color) != color)) {
        pixels[start + x] = dither(color, 3 * (x + 1), 3 * step);
      }
      previous = color;
    }
    int[] done = thisRow;
    Arrays.fill(done, 0);
    thisRow = nextRow;
    nextRow = done;
  }

  private int dither(int color, int at, int ahead) {
    int wanted =
        Rgb.of(
            Rgb.red(color) + (thisRow[at] + 128 >> 8),
            Rgb.green(color) + (thisRow[at + 1] + 128 >> 8),
            Rgb.blue(color) + (thisRow[at + 2] + 128 >> 8));
    int chosen = nearest.colorOf(wanted);
    spread(Rgb.red(wanted) - Rgb.red(chosen), at, ahead);
    spread(Rgb.green(wanted) - Rgb.green(chosen), at + 1, ahead);
    spread(Rgb.blue(wanted) - Rgb.blue(chosen), at + 2, ahead);
    return chosen;
  }

  private void spread(int error, int at, int ahead) {
    int sixteenth = error * STRENGTH;
    thisRow[at + ahead] += 7 * sixteenth;
    nextRow[at - ahead] += 3 * sixteenth;
    nextRow[at] += 5 * sixteenth;
    nextRow[at + ahead] += sixteenth;
  }
}

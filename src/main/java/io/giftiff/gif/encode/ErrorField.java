package io.giftiff.gif.encode;

/**
 * The errors of the rows above, as they bear on each pixel below. The eye blurs neighbours
 * together, so an error costs more beside errors of its own sign and less beside opposite ones.
 * Counting that cost makes the encoder dither where dithering is cheap, and makes a faint ghost
 * cost more than noise of the same size.
 */
final class ErrorField {
  /** How much of an error bears on the pixel below it. */
  private static final float GAIN = 0.08f;

  /** How much of that is left after each further row. */
  private static final float DECAY = 0.45f;

  /** How much of it bears on the pixels to either side. */
  private static final float DIAGONAL = 0.8f;

  private static final int CHANNELS = 3;

  private final int row;

  /** For each channel of each pixel, the faded sum of the errors straight above it. */
  private final float[] above;

  /** For a total of {@code pixels}, in rows of {@code width}. */
  ErrorField(int pixels, int width) {
    this.row = CHANNELS * width;
    this.above = new float[CHANNELS * (pixels + 2) + row];
  }

  /** Records the {@code error} in one {@code channel} of {@code pixel}. Pixels come in order. */
  void record(int pixel, int channel, float error) {
    int at = CHANNELS * (pixel + 1) + channel;
    above[at + row] = DECAY * above[at] + GAIN * error;
  }

  /** What the recorded errors add up to in one {@code channel} of {@code pixel}. */
  float bias(int pixel, int channel) {
    int at = CHANNELS * (pixel + 1) + channel;
    return above[at] + DIAGONAL * (above[at - CHANNELS] + above[at + CHANNELS]);
  }
}

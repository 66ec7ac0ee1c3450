package io.giftiff.gif.encode;

import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import io.giftiff.color.Rgb;
import io.giftiff.gif.block.Compositor;
import io.giftiff.gif.block.Frame;
import io.giftiff.gif.block.GifFile;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Findings;
import io.giftiff.plugin.support.Interruption;
import java.io.IOException;
import java.util.Objects;

/**
 * Decodes a GIF that was just encoded, compares it with the original canvases, and sums its errors.
 */
final class ErrorMeter {
  private final Compositor player;

  /** How much longer the frame that is shown stays, in hundredths of a second. */
  private long timeLeft;

  private double sharp;
  private double blurred;
  private int worst;

  /** Compares {@code gif} with the {@code original} frames that it was made of. */
  static ErrorMeter of(byte[] gif, SizeBudget.Original original) throws IOException {
    ErrorMeter meter = new ErrorMeter(gif);
    original.replay(meter::add);
    return meter;
  }

  private ErrorMeter(byte[] gif) throws IOException {
    Limits limits = unlimited();
    GifFile file = new GifFile(new ByteArrayImageInputStream(gif), Findings.IGNORED, limits);
    this.player = new Compositor(file, limits, /* salvage= */ false);
  }

  /** No limit is needed, since the original frames met the caller's limits when they were read. */
  private static Limits unlimited() {
    Limits limits = Limits.defaults();
    for (Limits.Kind kind : Limits.Kind.values()) {
      limits = limits.with(kind, Long.MAX_VALUE);
    }
    return limits;
  }

  /** Compares the next {@code scene} with what the file shows at the same time. */
  private void add(Scene scene) throws IOException {
    while (timeLeft <= 0) {
      Frame frame = Objects.requireNonNull(player.drawNext());
      timeLeft += Ticks.shown(frame.control().delay());
    }
    long time = Ticks.shown(scene.delay());
    timeLeft -= time;
    for (int shift = 0; shift < 3 * Byte.SIZE; shift += Byte.SIZE) {
      compareChannel(scene.canvas(), shift, time);
    }
    int[] shown = player.canvas();
    for (int at = 0; at < shown.length; at++) {
      worst = Math.max(worst, Rgb.distance(shown[at], scene.canvas()[at]));
    }
  }

  /** The greatest squared distance of any pixel from its true colour. */
  int worst() {
    return worst;
  }

  /**
   * Zero for an exact file. It is the product of the squared errors as they are and as a viewer's
   * eye blurs them, so that a decibel of either counts alike.
   */
  double error() {
    return sharp * (blurred + 1);
  }

  /** The blur is the sum over each square of two by two pixels. */
  private void compareChannel(int[] canvas, int shift, long time) throws IOException {
    int[] shown = player.canvas();
    int[] pairsAbove = new int[player.width()];
    for (int start = 0; start < canvas.length; start += pairsAbove.length) {
      Interruption.checkOperation();
      long sharpSum = 0;
      long blurredSum = 0;
      int left = 0;
      for (int x = 0; x < pairsAbove.length; x++) {
        int error = (shown[start + x] >> shift & 0xff) - (canvas[start + x] >> shift & 0xff);
        long square = (long) pairsAbove[x] + left + error;
        sharpSum += (long) error * error;
        blurredSum += square * square;
        pairsAbove[x] = left + error;
        left = error;
      }
      sharp += (double) time * sharpSum;
      blurred += (double) time * blurredSum;
    }
  }
}

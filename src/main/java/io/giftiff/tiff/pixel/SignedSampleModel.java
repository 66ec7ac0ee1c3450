package io.giftiff.tiff.pixel;

import java.awt.image.DataBuffer;
import java.awt.image.SampleModel;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Signed samples of under 16 bits. They keep their sign for every caller except the JDK's PNG and
 * JPEG writers, which ignore the colour model: PNG's throws on a negative sample, and JPEG's wraps
 * it round to white. Those two get the levels that the image shows. They read through the same
 * public method as any program, so only the call stack tells them apart.
 */
final class SignedSampleModel extends NarrowSampleModel {
  /** How far below this model a writer's own frame can be, with the raster's methods between. */
  private static final int CALL_DEPTH = 8;

  private final SampleModel shorts;
  private final IntBinaryOperator levels;

  /**
   * {@code levels} takes a band and a sample, and gives its level from 0 up at the band's depth.
   */
  private SignedSampleModel(SampleModel shorts, int[] bits, IntBinaryOperator levels) {
    super(shorts, bits);
    this.shorts = shorts;
    this.levels = levels;
  }

  static SampleModel of(SampleModel shorts, int[] bits, IntBinaryOperator levels) {
    return new SignedSampleModel(shorts, bits, levels);
  }

  @Override
  public SampleModel createCompatibleSampleModel(int width, int height) {
    return of(shorts.createCompatibleSampleModel(width, height), getSampleSize(), levels);
  }

  @Override
  public SampleModel createSubsetSampleModel(int[] bands) {
    int[] chosen = bands.clone();
    return of(
        shorts.createSubsetSampleModel(chosen),
        super.createSubsetSampleModel(chosen).getSampleSize(),
        (band, sample) -> levels.applyAsInt(chosen[band], sample));
  }

  @Override
  public int[] getPixels(
      int x, int y, int width, int height, int @Nullable [] into, DataBuffer data) {
    int[] samples = shorts.getPixels(x, y, width, height, into, data);
    if (isCalledByUnsignedWriter()) {
      for (int i = 0; i < width * height * numBands; i++) {
        samples[i] = levels.applyAsInt(i % numBands, samples[i]);
      }
    }
    return samples;
  }

  private static boolean isCalledByUnsignedWriter() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .limit(CALL_DEPTH)
                    .map(StackWalker.StackFrame::getClassName)
                    .anyMatch(
                        name ->
                            name.equals("com.sun.imageio.plugins.png.PNGImageWriter")
                                || name.equals("com.sun.imageio.plugins.jpeg.JPEGImageWriter")));
  }
}

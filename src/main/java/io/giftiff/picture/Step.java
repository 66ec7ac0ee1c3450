package io.giftiff.picture;

import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.support.Allocation;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/**
 * One change to a picture, which updates the meaning together with the pixels. The work is done
 * when the new picture's pixels are asked for. With nothing to do, a step returns its argument.
 */
public interface Step {
  Picture apply(Picture picture, Context context) throws IOException;

  /**
   * What steps, sources and sinks may use, and where they tell of a loss.
   *
   * @param warnings hears a plain sentence for each thing that is lost
   */
  record Context(Limits limits, Parallelism parallelism, Consumer<String> warnings) {
    /** The most working rows of doubles that a step keeps, with room to spare. */
    private static final int WORKING_ROWS = 16;

    public void warn(String message) {
      warnings.accept(message);
    }

    /** Applies {@code steps} to {@code picture}, in their order. */
    public Picture apply(Picture picture, List<Step> steps) throws IOException {
      Picture result = picture;
      for (Step step : steps) {
        result = step.apply(result, this);
        if (!result.asStored()) {
          checkRow(picture);
          checkRow(result);
        }
      }
      return result;
    }

    /**
     * Refuses {@code picture} if it is so wide that the working copies of one row would pass the
     * limit.
     */
    public void checkRow(Picture picture) throws LimitException {
      long row = (long) picture.width() * Math.max(4, picture.format().channels()) * Double.BYTES;
      Allocation.check(limits, WORKING_ROWS * (row - (1 << 16)), "working on a row");
    }
  }
}

package io.giftiff.gif.encode;

import java.util.function.DoubleConsumer;

/**
 * How frames are to be encoded.
 *
 * @param passes roughly how often the search for clear codes may go over each pixel; 0 for none
 * @param tolerance how far, as a distance in RGB, a pixel may move to lengthen a match
 * @param pixelsDone hears how many more pixels the search has finished, from any thread
 */
record Encoding(boolean interlaced, int passes, double tolerance, DoubleConsumer pixelsDone) {

  boolean searches() {
    return passes > 0;
  }
}

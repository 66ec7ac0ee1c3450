package io.giftiff.format;

import java.util.List;

/**
 * Which of an input's pictures go to one output.
 *
 * @param indexes in the order in which they go. Those of a video are not known in advance, so they
 *     are the current frame's and the next one's
 * @param whole whether they are all of the input's, in its order
 * @param withOthers whether other pictures go there too
 * @param animated whether they become frames of an animation, each for the delay in its meaning
 */
public record Selection(
    List<Integer> indexes, boolean whole, boolean withOthers, boolean animated) {
  /** The pictures at {@code indexes}, of an input that has {@code available} pictures. */
  public static Selection of(List<Integer> indexes, int available, boolean withOthers) {
    boolean whole = indexes.size() == available;
    for (int i = 0; i < indexes.size() && whole; i++) {
      whole = indexes.get(i) == i;
    }
    return new Selection(indexes, whole, withOthers, /* animated= */ false);
  }

  /** The same pictures, as frames of an animation. */
  public Selection asAnimation() {
    return new Selection(indexes, whole, withOthers, /* animated= */ true);
  }

  /** Whether the output gets more than one picture. */
  public boolean isSeveral() {
    return withOthers || indexes.size() > 1;
  }
}

package io.giftiff.format;

import java.util.List;

/**
 * Which of an input's pictures go to one output.
 *
 * @param indexes in the order in which they go
 * @param whole whether they are all of the input's, in its order
 * @param withOthers whether pictures of other inputs go there too
 */
public record Selection(List<Integer> indexes, boolean whole, boolean withOthers) {
  /** The pictures at {@code indexes}, of an input that has {@code available} pictures. */
  public static Selection of(List<Integer> indexes, int available, boolean withOthers) {
    boolean whole = indexes.size() == available;
    for (int i = 0; i < indexes.size() && whole; i++) {
      whole = indexes.get(i) == i;
    }
    return new Selection(indexes, whole, withOthers);
  }

  /** Whether the output gets more than one picture. */
  public boolean isSeveral() {
    return withOthers || indexes.size() > 1;
  }
}

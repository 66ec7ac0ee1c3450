package io.giftiff.plugin.support;

import io.giftiff.plugin.Finding;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Holds the findings of work on one thread until another can report them in order. */
public final class HeldFindings implements Consumer<Finding> {
  private final List<Finding> held = new ArrayList<>();
  private final int most;

  /** Holds up to {@code most} findings at a time, and drops any others. */
  public HeldFindings(int most) {
    this.most = most;
  }

  @Override
  public void accept(Finding finding) {
    if (held.size() < most) {
      held.add(finding);
    }
  }

  /** Returns the findings that are held, and forgets them. */
  public List<Finding> take() {
    List<Finding> taken = List.copyOf(held);
    held.clear();
    return taken;
  }
}

package io.giftiff.convert;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Gives a warning once for a run of inputs that all have it, such as the frames in a folder. Each
 * waits until an input comes without it.
 */
final class RepeatedWarnings implements AutoCloseable {
  /** The inputs from {@code first} to {@code last}, by their indexes. */
  private record Run(int first, int last) {}

  private final Inputs inputs;
  private final ConvertListener listener;
  private final Map<String, Run> waiting = new LinkedHashMap<>();

  RepeatedWarnings(Inputs inputs, ConvertListener listener) {
    this.inputs = inputs;
    this.listener = listener;
  }

  synchronized void warn(int input, String message) {
    if (inputs.size() == 1) {
      listener.warning(inputs.get(input).name(), message);
      return;
    }
    waiting.merge(message, new Run(input, input), (earlier, next) -> new Run(earlier.first, input));
  }

  /** Gives the warnings that the {@code input} which is now done does not share. */
  synchronized void done(int input) {
    for (Iterator<Map.Entry<String, Run>> runs = waiting.entrySet().iterator(); runs.hasNext(); ) {
      Map.Entry<String, Run> run = runs.next();
      if (run.getValue().last < input) {
        tell(run.getKey(), run.getValue());
        runs.remove();
      }
    }
  }

  private void tell(String message, Run run) {
    int more = run.last - run.first;
    String others =
        more == 1 ? " (likewise the next input)" : " (likewise the next " + more + " inputs)";
    listener.warning(inputs.get(run.first).name(), more == 0 ? message : message + others);
  }

  /** Gives the warnings that still wait. */
  @Override
  public void close() {
    done(Integer.MAX_VALUE);
  }
}

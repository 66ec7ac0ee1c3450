package io.giftiff.fuzz;

import java.io.IOException;

/** One use of a parser, which may refuse its input. */
interface Step {
  void run() throws IOException;

  /** Runs a step, and returns false if it refused the input in the one way that it may. */
  static boolean attempt(Step step) {
    try {
      step.run();
      return true;
    } catch (IOException refusal) {
      return false;
    }
  }
}

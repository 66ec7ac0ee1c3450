package io.giftiff.gif.encode;

import java.util.function.DoubleConsumer;

/**
 * Reports a job's progress, when the number of its stages is not known in advance. Each stage takes
 * a share of what is left, so the figure never goes back. It is thread-safe.
 */
public final class Stages {
  private final DoubleConsumer listener;
  private double reached;
  private double stageEnd;
  private double perUnit;

  /** The listener hears shares from 0 to 1, from any thread but one at a time. */
  public Stages(DoubleConsumer listener) {
    this.listener = listener;
  }

  /**
   * Begins a stage of {@code units} of work, which takes {@code shareOfRest} of the progress that
   * is left.
   */
  public synchronized void begin(double shareOfRest, long units) {
    stageEnd = reached + shareOfRest * (1 - reached);
    perUnit = (stageEnd - reached) / Math.max(1, units);
  }

  /** Counts {@code units} of the stage's work as done. */
  public synchronized void advance(double units) {
    reached = Math.min(stageEnd, reached + units * perUnit);
    listener.accept(reached);
  }

  /** Ends the job. */
  public synchronized void finish() {
    reached = 1;
    listener.accept(reached);
  }
}

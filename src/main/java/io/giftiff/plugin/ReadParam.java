package io.giftiff.plugin;

import java.util.Objects;
import javax.imageio.ImageReadParam;

/** The options that both readers take beyond ImageIO's own. Create one and pass it to a read. */
public class ReadParam extends ImageReadParam {
  private boolean salvage;
  private Limits limits = Limits.defaults();
  private Parallelism parallelism = Parallelism.defaults();

  public ReadParam() {}

  /**
   * Sets whether pixel data that is cut off or corrupt gives what could be decoded, the rest blank,
   * and a warning. The default is an exception.
   */
  public void setSalvage(boolean salvage) {
    this.salvage = salvage;
  }

  public boolean isSalvage() {
    return salvage;
  }

  /** Sets the limits. A reader keeps them for later calls on the same input that take no param. */
  public void setLimits(Limits limits) {
    this.limits = Objects.requireNonNull(limits);
  }

  public Limits getLimits() {
    return limits;
  }

  /** Sets the threads that decoding may use. */
  public void setParallelism(Parallelism parallelism) {
    this.parallelism = Objects.requireNonNull(parallelism);
  }

  public Parallelism getParallelism() {
    return parallelism;
  }
}

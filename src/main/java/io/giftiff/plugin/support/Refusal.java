package io.giftiff.plugin.support;

import javax.imageio.IIOException;

/**
 * A conversion that cannot be made as it was asked for. The message says why, and the remedy lets
 * the command line name the flag that helps.
 */
public final class Refusal extends IIOException {
  private static final long serialVersionUID = 1;

  /** What the caller can do about it. */
  public enum Remedy {
    CHOOSE_OR_SPLIT_PAGES,
    RESIZE,
    SALVAGE,
    THRESHOLD,
    OTHER_COMPRESSION
  }

  private final Remedy remedy;

  public Refusal(String message, Remedy remedy) {
    super(message);
    this.remedy = remedy;
  }

  public Remedy remedy() {
    return remedy;
  }
}

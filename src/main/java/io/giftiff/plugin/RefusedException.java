package io.giftiff.plugin;

import javax.imageio.IIOException;

/** A conversion or a write cannot be done as it was asked for without losing something. */
public final class RefusedException extends IIOException {
  private static final long serialVersionUID = 1;

  /** What the caller can do about it. */
  public enum Remedy {
    CHOOSE_OR_SPLIT_PAGES,
    CHOOSE_PAGE_OR_SALVAGE,
    RESIZE,
    SALVAGE,
    THRESHOLD,
    OTHER_COMPRESSION
  }

  private final Remedy remedy;

  public RefusedException(String message, Remedy remedy) {
    super(message);
    this.remedy = remedy;
  }

  /** The option that would let the work go on. */
  public Remedy remedy() {
    return remedy;
  }
}

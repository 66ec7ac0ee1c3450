package io.giftiff.plugin;

import javax.imageio.IIOException;

/** A file asks for more than its {@link Limits} allow. The message says how to raise the limit. */
public final class LimitException extends IIOException {
  private static final long serialVersionUID = 1;

  private final Limits.Kind kind;

  public LimitException(Limits.Kind kind, String message) {
    super(message);
    this.kind = kind;
  }

  /** The limit that was passed. */
  public Limits.Kind kind() {
    return kind;
  }
}

package io.giftiff.plugin;

import javax.imageio.IIOException;

/** A file is cut off or corrupt, or uses a feature that is not supported. */
public final class FormatException extends IIOException {
  private static final long serialVersionUID = 1;

  private final Finding finding;

  public FormatException(Finding finding) {
    super(finding.toString());
    this.finding = finding;
  }

  /** What is wrong, and where. */
  public Finding finding() {
    return finding;
  }
}

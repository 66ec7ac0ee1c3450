package io.giftiff.picture;

/** What kind of number a sample is. */
public enum NumberKind {
  UNSIGNED(1),
  SIGNED(2),
  FLOAT(3);

  private final int code;

  NumberKind(int code) {
    this.code = code;
  }

  /** The value of TIFF's SampleFormat tag. */
  public int code() {
    return code;
  }
}

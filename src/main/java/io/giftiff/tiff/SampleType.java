package io.giftiff.tiff;

/**
 * The kind of number that a page's samples are.
 *
 * @param bits the depth of a sample; the greatest, if the bands differ
 */
public record SampleType(Kind kind, int bits) {
  public static final SampleType UINT8 = new SampleType(Kind.UNSIGNED, 8);
  public static final SampleType INT8 = new SampleType(Kind.SIGNED, 8);
  public static final SampleType UINT16 = new SampleType(Kind.UNSIGNED, 16);
  public static final SampleType INT16 = new SampleType(Kind.SIGNED, 16);
  public static final SampleType UINT32 = new SampleType(Kind.UNSIGNED, 32);
  public static final SampleType INT32 = new SampleType(Kind.SIGNED, 32);
  public static final SampleType FLOAT32 = new SampleType(Kind.FLOAT, 32);
  public static final SampleType FLOAT64 = new SampleType(Kind.FLOAT, 64);

  /** The values of the SampleFormat tag. */
  public enum Kind {
    UNSIGNED,
    SIGNED,
    FLOAT
  }

  /** Integers have 1 to 32 bits, or 64. Floats have 16, 24, 32 or 64. */
  public SampleType {
    boolean exists =
        bits == Long.SIZE
            || bits <= Integer.SIZE
                && (kind == Kind.FLOAT ? bits >= Short.SIZE && bits % Byte.SIZE == 0 : bits >= 1);
    if (!exists) {
      throw new IllegalArgumentException("there are no " + kind + " samples of " + bits + " bits");
    }
  }

  /** NumPy's name for it, such as "uint16" or "float32". */
  @Override
  public String toString() {
    return (kind == Kind.FLOAT ? "float" : kind == Kind.SIGNED ? "int" : "uint") + bits;
  }
}

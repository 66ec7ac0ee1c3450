package io.giftiff.metadata;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The types of TIFF 6.0 section 2, of Technical Note 1, and of BigTIFF. */
public enum FieldType {
  BYTE(1, 1),
  ASCII(2, 1),
  SHORT(3, 2),
  LONG(4, 4),
  RATIONAL(5, 8),
  SBYTE(6, 1),
  UNDEFINED(7, 1),
  SSHORT(8, 2),
  SLONG(9, 4),
  SRATIONAL(10, 8),
  FLOAT(11, 4),
  DOUBLE(12, 8),
  IFD(13, 4),
  LONG8(16, 8),
  SLONG8(17, 8),
  IFD8(18, 8);

  /** The code of Exif 3.0 for text in UTF-8. */
  private static final int UTF_8_CODE = 129;

  private static final List<FieldType> ALL = List.of(values());

  private final int code;
  private final int size;

  FieldType(int code, int size) {
    this.code = code;
    this.size = size;
  }

  /**
   * The type whose number in an IFD entry is {@code code}, or null. Exif's UTF-8 counts as ASCII,
   * the type that we write UTF-8 in and that older readers know.
   */
  public static @Nullable FieldType of(int code) {
    for (FieldType type : ALL) {
      if (type.code == code) {
        return type;
      }
    }
    return code == UTF_8_CODE ? ASCII : null;
  }

  public int code() {
    return code;
  }

  /** The bytes in one value. */
  public int size() {
    return size;
  }

  boolean isRational() {
    return this == RATIONAL || this == SRATIONAL;
  }

  public boolean isInteger() {
    return !isRational() && this != FLOAT && this != DOUBLE && this != ASCII;
  }

  boolean isSigned() {
    return this == SBYTE || this == SSHORT || this == SLONG || this == SRATIONAL || this == SLONG8;
  }

  /** The size of the unit that the byte order applies to. A rational is two such words. */
  int wordSize() {
    return isRational() ? 4 : size;
  }
}

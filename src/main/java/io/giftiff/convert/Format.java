package io.giftiff.convert;

import io.giftiff.format.FileFormat;
import java.util.Optional;

/** The formats that are converted. */
public enum Format {
  GIF,
  TIFF,
  PNG,
  JPEG,
  BMP,
  /** An output only. */
  PDF;

  /** The format for a {@code name} such as "tiff" or "JPG", in any letter case. */
  public static Optional<Format> named(String name) {
    return FileFormat.named(name).map(Format::of);
  }

  /** The format that the suffix of {@code fileName} names. */
  public static Optional<Format> ofSuffix(String fileName) {
    return FileFormat.ofSuffix(fileName).map(Format::of);
  }

  /** The usual suffix, without its dot. */
  public String suffix() {
    return file().suffix();
  }

  static Format of(FileFormat format) {
    return valueOf(format.name());
  }

  FileFormat file() {
    return FileFormat.valueOf(name());
  }
}

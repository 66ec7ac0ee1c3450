package io.giftiff.convert;

import io.giftiff.format.FileFormat;
import java.util.Optional;
import javax.imageio.IIOException;

/** The formats that are converted. */
public enum Format {
  GIF,
  TIFF,
  PNG,
  JPEG,
  BMP,
  /** An output only. */
  PDF;

  /** The format for a name such as "tiff" or "JPG", in any letter case. */
  public static Optional<Format> named(String name) {
    return FileFormat.named(name).map(Format::of);
  }

  /** The format that a file's suffix names. */
  public static Optional<Format> ofSuffix(String fileName) {
    return FileFormat.ofSuffix(fileName).map(Format::of);
  }

  /**
   * The format of a file that begins with some bytes; 64 are enough.
   *
   * @throws IIOException saying what the file is instead
   */
  public static Format ofContent(byte[] start) throws IIOException {
    return of(FileFormat.ofContent(start));
  }

  /** The usual suffix, without its dot. */
  public String suffix() {
    return file().suffix();
  }

  private static Format of(FileFormat format) {
    return valueOf(format.name());
  }

  FileFormat file() {
    return FileFormat.valueOf(name());
  }
}

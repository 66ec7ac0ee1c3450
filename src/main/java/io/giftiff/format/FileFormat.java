package io.giftiff.format;

import io.giftiff.metadata.Flavor;
import io.giftiff.plugin.support.Signatures;
import java.nio.charset.StandardCharsets;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import javax.imageio.IIOException;
import org.jspecify.annotations.Nullable;

/** The file formats: how they are told apart, and what they can hold. */
public enum FileFormat {
  GIF("gif"),
  TIFF("tif", "tiff"),
  PNG("png", "apng"),
  JPEG("jpg", "jpeg", "jpe"),
  BMP("bmp"),
  /** It is written, but not read. */
  PDF("pdf");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
  private final List<String> suffixes;

  FileFormat(String... suffixes) {
    this.suffixes = List.of(suffixes);
  }

  /** The formats that {@link #ofContent} knows. */
  public static Set<FileFormat> readable() {
    return EnumSet.complementOf(EnumSet.of(PDF));
  }

  /** The format for a {@code name} such as "tiff" or "JPG", in any letter case. */
  public static Optional<FileFormat> named(String name) {
    for (FileFormat format : values()) {
      if (format.suffixes.contains(name.toLowerCase(Locale.ROOT))) {
        return Optional.of(format);
      }
    }
    return Optional.empty();
  }

  /** The format that the suffix of {@code fileName} names. */
  public static Optional<FileFormat> ofSuffix(String fileName) {
    int dot = fileName.lastIndexOf('.');
    return dot < 0 ? Optional.empty() : named(fileName.substring(dot + 1));
  }

  /**
   * The format of a file that begins with the bytes {@code start}; 64 are enough.
   *
   * @throws IIOException saying what the file is instead
   */
  public static FileFormat ofContent(byte[] start) throws IIOException {
    FileFormat format = sniff(start);
    if (format == null) {
      throw new IIOException(describe(start) + ", not a GIF, TIFF, PNG, JPEG or BMP image");
    }
    return format;
  }

  /** As {@link #ofContent}, but null for a file of another kind. */
  static @Nullable FileFormat sniff(byte[] start) {
    String text = new String(start, StandardCharsets.ISO_8859_1);
    if (Signatures.isGif(start)) {
      return GIF;
    } else if (Flavor.of(start) != null) {
      return TIFF;
    } else if (text.startsWith("\211PNG")) {
      return PNG;
    } else if (text.startsWith("\377\330\377")) {
      return JPEG;
    } else if (text.startsWith("BM") && text.startsWith("\0\0\0", 15)) {
      return BMP;
    }
    return null;
  }

  private static String describe(byte[] bytes) {
    ForeignImage image = ForeignImage.ofContent(bytes);
    VideoContainer video = VideoContainer.ofContent(bytes);
    String start = new String(bytes, StandardCharsets.ISO_8859_1);
    String text = start.replace("\357\273\277", "").strip().toLowerCase(Locale.ROOT);
    if (start.isEmpty()) {
      return "is empty";
    } else if (text.startsWith("<")) {
      return text.contains("html") ? "is an HTML page" : "is HTML or XML text";
    } else if (text.startsWith("%pdf")) {
      return "is a PDF";
    } else if (image != null) {
      return "is " + image.description();
    } else if (video != null) {
      return "is " + video.description();
    }
    return "is of an unknown kind";
  }

  /** Whether one file can hold several pictures that have no timing. */
  public boolean holdsManyPages() {
    return this == GIF || this == TIFF || this == PDF;
  }

  /** Whether one file can hold frames with their timing. */
  public boolean holdsAnimation() {
    return this == GIF || this == PNG;
  }

  /** Whether it has a place for Exif, XMP and IPTC. */
  boolean holdsCaptions() {
    return this == TIFF || this == PNG || this == JPEG;
  }

  /** Whether a transparent pixel shows as anything but white. */
  public boolean showsTransparency() {
    return this == GIF || this == TIFF || this == PNG;
  }

  /** Whether it can state a resolution, and so non-square pixels. */
  public boolean holdsResolution() {
    return this != GIF;
  }

  /** Whether it holds samples of any kind as data, and not only colours to be shown. */
  public boolean holdsData() {
    return this == TIFF;
  }

  /** The usual suffix, without its dot. */
  public String suffix() {
    return suffixes.get(0);
  }
}

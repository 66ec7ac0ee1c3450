package io.giftiff.format;

import io.giftiff.format.bmp.BmpSink;
import io.giftiff.format.bmp.BmpSource;
import io.giftiff.format.gif.GifSink;
import io.giftiff.format.gif.GifSource;
import io.giftiff.format.jpeg.JpegSink;
import io.giftiff.format.jpeg.JpegSource;
import io.giftiff.format.pdf.PdfSink;
import io.giftiff.format.png.PngSink;
import io.giftiff.format.png.PngSource;
import io.giftiff.format.tiff.TiffPageSink;
import io.giftiff.format.tiff.TiffPageSource;
import io.giftiff.plugin.support.RandomInput;
import io.giftiff.plugin.support.Signatures;
import io.giftiff.tiff.directory.Flavor;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import javax.imageio.IIOException;
import org.jspecify.annotations.Nullable;

/** The file formats: how they are told apart, what they hold, and their sources and sinks. */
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

  /** The format for a name such as "tiff" or "JPG", in any letter case. */
  public static Optional<FileFormat> named(String name) {
    for (FileFormat format : values()) {
      if (format.suffixes.contains(name.toLowerCase(Locale.ROOT))) {
        return Optional.of(format);
      }
    }
    return Optional.empty();
  }

  /** The format that a file's suffix names. */
  public static Optional<FileFormat> ofSuffix(String fileName) {
    int dot = fileName.lastIndexOf('.');
    return dot < 0 ? Optional.empty() : named(fileName.substring(dot + 1));
  }

  /**
   * The format of a file that begins with some bytes; 64 are enough.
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
    } else if (start.startsWith("ftyp", 4)) {
      return "is an MP4 video";
    }
    return "is of an unknown kind";
  }

  /** Whether a file of it takes several pages or frames. */
  public boolean holdsManyPages() {
    return this == GIF || this == TIFF || this == PDF;
  }

  /** Whether it has a place for Exif, XMP and IPTC. */
  boolean holdsCaptions() {
    return this == TIFF || this == PNG || this == JPEG;
  }

  /** Whether it can say that pixels are not square. */
  public boolean holdsResolution() {
    return this != GIF;
  }

  /** Whether it holds samples of any kind as data, and not only colours to be shown. */
  public boolean holdsData() {
    return this == TIFF;
  }

  /** Opens an input of any format. */
  public static Source open(RandomInput input, Reading reading) throws IOException {
    return switch (ofContent(input.start())) {
      case GIF -> new GifSource(input, reading);
      case TIFF -> new TiffPageSource(input, reading);
      case PNG -> new PngSource(input, reading);
      case JPEG -> new JpegSource(input, reading);
      case BMP -> new BmpSource(input, reading);
      case PDF -> throw new IllegalStateException("no content is taken for a PDF");
    };
  }

  /** Begins an output in this format. */
  public Sink sink(Output output, Writing writing) throws IOException {
    return switch (this) {
      case GIF -> new GifSink(output, writing);
      case TIFF -> new TiffPageSink(output, writing);
      case PNG -> new PngSink(output);
      case JPEG -> new JpegSink(output, writing);
      case BMP -> new BmpSink(output);
      case PDF -> new PdfSink(output);
    };
  }

  /** The usual suffix, without its dot. */
  public String suffix() {
    return suffixes.get(0);
  }
}

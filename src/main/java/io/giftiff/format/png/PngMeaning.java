package io.giftiff.format.png;

import io.giftiff.format.MeaningBuilder;
import io.giftiff.format.Reading;
import io.giftiff.metadata.Resolution;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Meaning;
import io.giftiff.picture.PixelFormat;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.LimitChecks;
import io.giftiff.text.Text;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** What a PNG's ancillary chunks hold: its colour space, resolution and metadata. */
final class PngMeaning {
  static final String XMP_KEYWORD = "XML:com.adobe.xmp";

  /** ImageMagick and ExifTool keep blocks that have no chunk of their own as text in hex. */
  static final String RAW_PROFILE = "Raw profile type ";

  private final PngFile file;
  private final Reading reading;
  private final MeaningBuilder meaning;
  private long inflated;
  private byte @Nullable [] profile;

  private PngMeaning(PngFile file, Reading reading) {
    this.file = file;
    this.reading = reading;
    this.meaning = new MeaningBuilder(reading);
  }

  static Meaning of(PngFile file, PixelFormat format, Reading reading) throws IOException {
    return new PngMeaning(file, reading).read(format);
  }

  private Meaning read(PixelFormat format) throws IOException {
    for (PngFile.Chunk chunk : file.chunks()) {
      if (isShownExif(chunk)) {
        meaning.exif(rest(chunk.body().duplicate()), /* orients= */ true);
      }
    }
    for (PngFile.Chunk chunk : file.chunks()) {
      try {
        take(chunk.type(), chunk.body().duplicate());
      } catch (ZipException | EOFException e) {
        reading.warn("its " + chunk.type() + " chunk is broken, and is ignored");
      }
    }
    meaning.profile(PngColorSpace.profileOf(file, profile, format, reading));
    return meaning.build(format);
  }

  /** Browsers take Exif only from an eXIf chunk that comes before the pixels and has no prefix. */
  private static boolean isShownExif(PngFile.Chunk chunk) {
    return chunk.type().equals("eXIf")
        && chunk.early()
        && !MeaningBuilder.hasExifLabel(rest(chunk.body().duplicate()));
  }

  private void take(String type, ByteBuffer body) throws IOException {
    if (type.equals("eXIf")) {
      meaning.exif(rest(body), /* orients= */ false);
    } else if (type.equals("pHYs") && body.limit() >= 9) {
      meaning.resolution(
          body.get(8) == 1
              ? Resolution.perMetre(body.getInt(0), body.getInt(4))
              : Resolution.of(body.getInt(0), body.getInt(4), Resolution.Unit.NONE));
    } else if (type.equals("iCCP") && profile == null) {
      string(body);
      profile = inflate(skip(body, 1));
    } else if (type.equals("tEXt")) {
      text(string(body), rest(body));
    } else if (type.equals("zTXt")) {
      text(string(body), inflate(skip(body, 1)));
    } else if (type.equals("iTXt")) {
      String keyword = string(body);
      boolean compressed = body.hasRemaining() && body.get(body.position()) != 0;
      string(skip(body, 2)); // the language
      string(body); // the keyword in that language
      text(keyword, compressed ? inflate(body) : rest(body));
    }
  }

  private void text(String keyword, byte[] text) throws IOException {
    switch (keyword) {
      case "Title" -> meaning.text(Tags.DOCUMENT_NAME, Text.decode(text));
      case "Author" -> meaning.text(Tags.ARTIST, Text.decode(text));
      case "Description", "Comment" -> meaning.text(Tags.DESCRIPTION, Text.decode(text));
      case "Copyright" -> meaning.text(Tags.COPYRIGHT, Text.decode(text));
      case XMP_KEYWORD -> meaning.xmp(text);
      case RAW_PROFILE + "xmp" -> meaning.xmp(unhex(text));
      case RAW_PROFILE + "exif", RAW_PROFILE + "APP1" ->
          meaning.exif(unhex(text), /* orients= */ false);
      case RAW_PROFILE + "iptc", RAW_PROFILE + "8bim" -> meaning.iptcOrResources(unhex(text));
      default -> {}
    }
  }

  /**
   * The digits follow a line with the block's name, which may have spaces, and one with its length.
   */
  private static byte[] unhex(byte[] text) throws EOFException {
    String[] parts = new String(text, StandardCharsets.ISO_8859_1).strip().split("\n", 3);
    String digits = parts.length < 3 ? "" : parts[2].replaceAll("\\P{XDigit}", "");
    if (digits.isEmpty() || digits.length() % 2 != 0) {
      throw new EOFException();
    }
    return HexFormat.of().parseHex(digits);
  }

  private byte[] inflate(ByteBuffer body) throws IOException {
    long most = Math.min(1 << 26, reading.limits().get(Limits.Kind.METADATA_BYTES));
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(rest(body)))) {
      byte[] bytes = in.readNBytes((int) (most - inflated + 1));
      inflated += bytes.length;
      LimitChecks.check(
          reading.limits().with(Limits.Kind.METADATA_BYTES, most),
          Limits.Kind.METADATA_BYTES,
          inflated,
          "the compressed metadata");
      return bytes;
    }
  }

  /** Reads the text in {@code body} up to the next NUL, and skips that. */
  private static String string(ByteBuffer body) {
    StringBuilder text = new StringBuilder();
    for (int next; body.hasRemaining() && (next = body.get() & 0xff) != 0; ) {
      text.append((char) next);
    }
    return text.toString();
  }

  private static ByteBuffer skip(ByteBuffer body, int count) {
    return body.position(Math.min(body.limit(), body.position() + count));
  }

  private static byte[] rest(ByteBuffer body) {
    byte[] bytes = new byte[body.remaining()];
    body.get(bytes);
    return bytes;
  }
}

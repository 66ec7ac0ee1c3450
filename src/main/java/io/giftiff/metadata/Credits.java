package io.giftiff.metadata;

import io.giftiff.text.Text;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Distinguishes captions and credits that people wrote from what programs put in every file. */
final class Credits {
  private static final List<Integer> TEXT_TAGS =
      List.of(
          Tags.COPYRIGHT,
          Tags.ARTIST,
          Tags.IPTC,
          Tags.XP_TITLE,
          Tags.XP_COMMENT,
          Tags.XP_AUTHOR,
          Tags.XP_KEYWORDS,
          Tags.XP_SUBJECT);

  /** Editors put XMP in every file, but only the properties that begin so describe the subject. */
  private static final List<String> XMP_PROPERTIES =
      List.of(
          "http://purl.org/dc/elements/1.1/title",
          "http://purl.org/dc/elements/1.1/description",
          "http://purl.org/dc/elements/1.1/creator",
          "http://purl.org/dc/elements/1.1/rights",
          "http://purl.org/dc/elements/1.1/subject",
          "http://ns.adobe.com/xap/1.0/rights/",
          "http://ns.adobe.com/photoshop/1.0/Credit",
          "http://ns.adobe.com/photoshop/1.0/Headline");

  /** The lines with which FFmpeg, GD and GIMP sign a file. */
  private static final Pattern SIGNATURE =
      Pattern.compile(
          "Lavc[\\d.]*|CREATOR: gd-jpeg v[\\d.]+ \\(using IJG JPEG v\\d+\\), (default quality|quality = \\d+)|Created with (The )?GIMP( on a Mac)?");

  /** Exif's UserComment begins with the name of its character set. */
  private static final int CHARSET_NAME_BYTES = 8;

  private Credits() {}

  /** Whether {@code fields} hold a caption, a comment, an author or a copyright. */
  static boolean areIn(Fields fields) {
    for (int tag : TEXT_TAGS) {
      if (hasText(fields.get(tag), 0)) {
        return true;
      }
    }
    Fields exif = fields.child(Tags.EXIF_IFD);
    return exif != null && hasText(exif.get(Tags.USER_COMMENT), CHARSET_NAME_BYTES)
        || !description(fields).isEmpty()
        || speaksOfSubject(fields.get(Tags.XMP))
        || holdsIptc(fields.get(Tags.PHOTOSHOP));
  }

  /** Cameras fill the fields that they do not use with spaces or zeros. */
  private static boolean hasText(@Nullable Field field, int start) {
    for (int i = start; field != null && i < field.bytes().length; i++) {
      if (Byte.toUnsignedInt(field.bytes()[i]) > ' ') {
        return true;
      }
    }
    return false;
  }

  /**
   * The ImageDescription in {@code fields}; empty if it holds only a stack's axes or an encoder's
   * signature.
   */
  static String description(Fields fields) {
    Field caption = StackTags.caption(fields);
    String text = caption == null ? "" : Text.decode(caption.bytes()).replace('\0', '\n').trim();
    return text.lines()
            .map(String::trim)
            .allMatch(line -> line.isEmpty() || SIGNATURE.matcher(line).matches())
        ? ""
        : text;
  }

  /** A packet that cannot be parsed may well. */
  private static boolean speaksOfSubject(@Nullable Field packet) {
    if (packet == null) {
      return false;
    }
    Xmp xmp = Xmp.parse(packet.bytes());
    return xmp == null
        || xmp.properties().stream()
            .map(Xmp::name)
            .anyMatch(name -> XMP_PROPERTIES.stream().anyMatch(name::startsWith));
  }

  private static boolean holdsIptc(@Nullable Field resources) {
    return resources != null && PhotoshopResources.iptc(resources.bytes()).length > 0;
  }
}

package io.giftiff.jdk;

/** The differences from jai-imageio's TIFF plugin, beyond those from the JDK's. */
final class JaiDifferences extends Rules {
  private static final String PACKED = "read tiff (GRAY_2|\\w+_COLORS) .*";

  JaiDifferences() {
    row("Calls that it does not support, or fails on")
        .has(ANY, "outcome", THROWS, "done|" + THROWS);
    row("A write after `abort`")
        .has("call tiff writer: a write after an aborted one", "images", ANY, ".37x41.*");
    row("The native format's name")
        .has("describe tiff", "(image|stream) format", "com_sun_media.*", "javax_imageio.*");
    row("Unknown tags")
        .has("read .*", ".*TIFFField.name", "unknown", "UnknownTag")
        .has("read .* ignoring metadata", "tag (42113|65000) .*", "absent", ANY);
    row("Default metadata").has("defaults .*", ANY, ANY, ANY);
    row("Palettes and gray of under 8 bits")
        .has(PACKED, "type", "0", "12")
        .has(PACKED, "colours", THROWS, "\\d.*")
        .has("read tiff TWO_COLORS \\w+ (OFFSET|REGION)", "samples", ANY, "\\d.*")
        .has("call tiff reader: going back", "answer", ".0, .*", ".12, .*");
    row("Group 3 faxes from libtiff").has("sample bilevel-g3.*", "samples", ANY, "75x50.*");
    row("Writing doubles")
        .has("write tiff DOUBLE .*", "BitsPerSample|SampleFormat", "32|2", "64|3")
        .has("write tiff DOUBLE .*", PIXELS, "changed", ANY);
    row("An Exif IFD beside 8- or 16-bit RGB")
        .has("write tiff \\w+ EXIF", "ColorSpace|ExifVersion|FlashPixVersion", ANY, "absent");
  }
}

package io.giftiff.format;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Image formats that we do not read. They are recognized so that one in a folder is an error, and
 * not silently skipped.
 */
enum ForeignImage {
  WEBP("a WebP image", "RIFF....WEBP", "webp"),
  HEIF("a HEIF or AVIF image", "....ftyp(hei[cxms]|hev[cx]|m[is]f1|avi[fs])", "heic heif hif avif"),
  JPEG_2000(
      "a JPEG 2000 image", "....jP  \r\n|\377\117\377\121", "jp2 j2k j2c jpc jpf jpx jpm jph"),
  JPEG_XL("a JPEG XL image", "....JXL \r\n|\377\n", "jxl"),
  JPEG_XR("a JPEG XR image", "II\274", "jxr wdp hdp"),
  CAMERA_RAW(
      "a raw camera file",
      "....ftypcrx |FUJIFILMCCD|IIR[OS]|MMOR|IIU\0|II....HEAPCCDR|FOVb|\0MRM",
      "cr3 crw raf orf rw2 x3f mrw cr2 nef arw dng"),
  PHOTOSHOP("a Photoshop image", "8BPS\0", "psd psb"),
  NETPBM("a Netpbm image", "P[1-7Ff]\\s+(\\d+\\s+\\d|#|WIDTH)", "pbm pgm ppm pnm pam pfm"),
  HIGH_RANGE("an OpenEXR or Radiance image", "v/1\1|#\\?(RADIANCE|RGBE)", "exr"),
  SCIENTIFIC(
      "a DICOM, FITS or microscope image", "SIMPLE  =|ZISRAWFILE", "dcm fits fit czi nd2 lif"),
  OTHER(
      "an image of another format",
      "qoif|DDS \\||gimp xcf|AT&TFORM|\227JB2\r\n|SDPX|XPDS|icns\0",
      "qoi dds xcf djvu jb2 jbg dpx icns ico tga pcx sgi ras xbm xpm wbmp svg ecw sid");

  private final String description;
  private final Pattern signature;
  private final String suffixes;

  ForeignImage(String description, String signature, String suffixes) {
    this.description = description;
    this.signature = Pattern.compile(signature, Pattern.DOTALL);
    this.suffixes = suffixes;
  }

  /** The format of a file that begins with the bytes {@code start}, if it is one of these. */
  static @Nullable ForeignImage ofContent(byte[] start) {
    String text = new String(start, StandardCharsets.ISO_8859_1);
    return Stream.of(values())
        .filter(one -> one.signature.matcher(text).lookingAt())
        .findFirst()
        .orElse(null);
  }

  /** Whether {@code fileName} has the suffix of one of these. */
  static boolean hasSuffix(String fileName) {
    String suffix =
        " " + fileName.substring(fileName.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT) + " ";
    return fileName.contains(".")
        && Stream.of(values()).anyMatch(one -> (" " + one.suffixes + " ").contains(suffix));
  }

  /** Such as "a WebP image". */
  String description() {
    return description;
  }
}

package io.giftiff.tiff.compression;

import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.support.Findings;
import io.giftiff.tiff.directory.TiffRule;

/** The libraries behind rare compressions, which a user may have left out. */
enum OptionalLibrary {
  XZ("LZMA", "org.tukaani:xz", "org.tukaani.xz.SingleXZInputStream"),
  AIRCOMPRESSOR(
      "Zstandard", "io.airlift:aircompressor", "io.airlift.compress.zstd.ZstdInputStream"),
  WEBP(
      "WebP",
      "com.twelvemonkeys.imageio:imageio-webp",
      "com.twelvemonkeys.imageio.plugins.webp.WebPImageReaderSpi"),
  LOSSLESS_JPEG(
      "lossless JPEG",
      "com.twelvemonkeys.imageio:imageio-jpeg",
      "com.twelvemonkeys.imageio.plugins.jpeg.JPEGImageReaderSpi");

  private final String feature;
  private final String artifact;
  private final String probe;

  OptionalLibrary(String feature, String artifact, String probe) {
    this.feature = feature;
    this.artifact = artifact;
    this.probe = probe;
  }

  /** Throws if the library is missing. Call it before loading a class that refers to it. */
  void require(Findings findings) throws FormatException {
    try {
      Class<?> found = Class.forName(probe, false, OptionalLibrary.class.getClassLoader());
      // aircompressor's jar declares no module name, so module-info.java cannot require it.
      OptionalLibrary.class.getModule().addReads(found.getModule());
    } catch (ClassNotFoundException e) {
      throw findings.error(
          TiffRule.UNSUPPORTED,
          0,
          feature
              + " compression needs the optional library "
              + artifact
              + "; add it to the class path, or to the module path and --add-modules");
    }
  }
}

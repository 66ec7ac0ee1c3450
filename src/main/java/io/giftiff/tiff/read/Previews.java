package io.giftiff.tiff.read;

import io.giftiff.metadata.Tags;
import io.giftiff.plugin.LimitException;
import io.giftiff.tiff.directory.Directory;
import io.giftiff.tiff.directory.DirectoryWalk;
import io.giftiff.tiff.directory.TiffSource;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells when an image is only a preview, which a reader could take for the picture itself. */
public final class Previews {
  private static final String RAW =
      "this image is only the preview of a raw camera file, whose sensor data is not developed";

  private static final String REDUCED =
      "this image is only a preview; the full picture is in one of its SubIFDs";

  /** Tags that only raw files have: DNG's version, Kodak's directory and Leaf's data. */
  private static final List<Integer> RAW_TAGS =
      List.of(Tags.DNG_VERSION, Tags.KODAK_IFD, Tags.LEAF_DATA);

  /** What follows the TIFF header in Canon's CR2 and in Phase One's IIQ. */
  private static final List<String> RAW_SIGNATURES = List.of("CR\2\0", "IIII", "MMMM");

  private static final int HEADER_BYTES = 8;
  private static final int SIGNATURE_BYTES = 4;

  private Previews() {}

  /** What to tell someone who reads an image that is only a preview; null for any other. */
  public static @Nullable String warning(Page page) throws IOException {
    Directory directory = page.directory().quiet();
    Subfile image = Subfile.of(directory);
    if (image.isSensorData()) {
      return null;
    }
    if (directory.has(Tags.DNG_VERSION)
        || image.isMarkedReduced() && RAW_TAGS.stream().anyMatch(directory::has)
        || hasRawSignature(directory)) {
      return RAW;
    }
    boolean larger = false;
    for (Directory child : subImages(directory)) {
      Subfile subfile = Subfile.of(child);
      if (subfile.isSensorData() || child.has(Tags.CFA_PATTERN)) {
        return RAW;
      }
      larger |= !subfile.isMask() && image.isSmallerThan(subfile);
    }
    return larger && image.isMarkedReduced() ? REDUCED : null;
  }

  /** A page whose SubIFDs pass a limit can still be read. */
  private static List<Directory> subImages(Directory directory) throws IOException {
    try {
      return directory.has(Tags.SUB_IFDS) ? DirectoryWalk.subImages(directory) : List.of();
    } catch (LimitException tooMany) {
      return List.of();
    }
  }

  /** Pixels may stand right after the header too, so a camera's name must go with the signature. */
  private static boolean hasRawSignature(Directory directory) throws IOException {
    TiffSource source = directory.source();
    if (!directory.has(Tags.MAKE)
        || directory.integer(Tags.STRIP_OFFSETS, 0) == HEADER_BYTES
        || directory.integer(Tags.TILE_OFFSETS, 0) == HEADER_BYTES
        || source.held(HEADER_BYTES, SIGNATURE_BYTES) < SIGNATURE_BYTES) {
      return false;
    }
    byte[] signature = source.read(HEADER_BYTES, SIGNATURE_BYTES).array();
    return RAW_SIGNATURES.contains(new String(signature, StandardCharsets.ISO_8859_1));
  }
}

package io.giftiff.convert;

import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Findings;
import io.giftiff.tiff.directory.DirectoryWalk;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.read.TiffFile;
import java.io.IOException;

/** The Exif block of a JPEG or a PNG, which is a TIFF without pixels. */
final class Exif {
  private Exif() {}

  /** Adds the block's fields. A broken block is a warning: the picture does not need it. */
  static void read(byte[] block, Fields into, Limits limits, Reporter reporter) throws IOException {
    try (TiffFile file = new TiffFile(new ByteArrayImageInputStream(block), 0, Findings.IGNORED)) {
      into.putAll(DirectoryWalk.load(file.page(0, limits).directory()));
    } catch (FormatException e) {
      reporter.warn("the Exif data is broken, and is ignored");
    }
  }
}

package io.giftiff.tiff;

import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.ReadParam;
import io.giftiff.plugin.support.Findings;
import io.giftiff.tiff.read.Page;
import io.giftiff.tiff.read.TiffFile;
import io.giftiff.verify.Report;
import io.giftiff.verify.Verifier;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;

/** Reads the first page of a file as the converter does, without ImageIO. */
final class Pages {
  private Pages() {}

  static Page first(byte[] file) throws IOException {
    return new TiffFile(new ByteArrayImageInputStream(file), 0, Findings.IGNORED)
        .page(0, new ReadParam().getLimits());
  }

  static Raster stored(byte[] file) throws IOException {
    Page page = first(file);
    return page.readStored(new Rectangle(page.width(), page.height()), new ReadParam());
  }

  static Raster shown(byte[] file) throws IOException {
    Page page = first(file);
    return page.readShown(new Rectangle(page.width(), page.height()), new ReadParam());
  }

  static Report verify(byte[] file) {
    return new Verifier().verify(new ByteArrayInputStream(file));
  }

  /** The codes of the findings that are worse than notes. */
  static List<String> faults(byte[] file) {
    return verify(file).findings().stream()
        .filter(finding -> finding.severity() != Finding.Severity.NOTE)
        .map(Finding::code)
        .toList();
  }
}

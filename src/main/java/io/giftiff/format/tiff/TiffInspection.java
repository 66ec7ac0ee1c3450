package io.giftiff.format.tiff;

import io.giftiff.format.FileFormat;
import io.giftiff.format.InspectionListener;
import io.giftiff.format.PixelDigest;
import io.giftiff.io.RandomInput;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.ReadParam;
import io.giftiff.plugin.support.Findings;
import io.giftiff.plugin.support.PixelBudget;
import io.giftiff.tiff.directory.Baseline;
import io.giftiff.tiff.directory.DirectoryWalk;
import io.giftiff.tiff.directory.Portability;
import io.giftiff.tiff.directory.TiffRule;
import io.giftiff.tiff.read.Page;
import io.giftiff.tiff.read.TiffFile;
import java.io.IOException;
import java.util.List;

/** Decodes all of a TIFF for its findings and digests. A page that fails costs no other page. */
public final class TiffInspection {

  private final ReadParam param;
  private final InspectionListener listener;
  private boolean baseline;

  public TiffInspection(ReadParam param, InspectionListener listener) {
    this.param = param;
    this.listener = listener;
  }

  /** Also holds each page to the baseline of TIFF 6.0. */
  public void requireBaseline() {
    baseline = true;
  }

  /** The finding for a file of another format, where baseline TIFF is required. */
  public static Finding notTiff(FileFormat format) {
    return TiffRule.NOT_BASELINE.at(0, 0, "the file is a " + format + ", not a TIFF");
  }

  public void inspect(RandomInput input) throws IOException {
    try (TiffFile file = new TiffFile(input.stream(), 0, new Findings(this::hear, 0))) {
      checkPixels(input);
      if (baseline && file.flavor().big()) {
        hear(TiffRule.NOT_BASELINE.at(0, 2, "BigTIFF is not baseline TIFF"));
      }
      for (int index = 0; file.chain().has(index, param.getLimits()); index++) {
        try {
          inspect(file.page(index, param.getLimits()), index + 1);
        } catch (FormatException | LimitException e) {
          listener.failed(index + 1, e);
        }
      }
    }
  }

  private void checkPixels(RandomInput input) throws IOException {
    PixelBudget budget = new PixelBudget(param.getLimits(), input.size());
    try (TiffFile file = new TiffFile(input.stream(), 0, Findings.IGNORED)) {
      for (int index = 0; file.chain().has(index, param.getLimits()); index++) {
        Page page = file.page(index, param.getLimits());
        budget.add(page.pixels());
        for (Page child : subImagesWithinLimits(page)) {
          budget.add(child.pixels());
        }
      }
    } catch (FormatException | LimitException endOfTheChain) {
      // The inspection itself reports it, after the pages before it.
    }
    budget.check();
  }

  private static List<Page> subImagesWithinLimits(Page page) throws IOException {
    try {
      return page.subImages();
    } catch (LimitException reportedWithThePage) {
      return List.of();
    }
  }

  private void inspect(Page page, int number) throws IOException {
    DirectoryWalk.load(page.directory());
    if (baseline) {
      Baseline.check(page.directory());
    }
    page.chunks();
    Portability.check(page.directory(), page.layout());
    PixelDigest digest = new PixelDigest(page.presentation().type().getColorModel());
    page.scan(param, digest::update);
    listener.decoded(number, page.width(), page.height(), digest.finish());
    for (Page child : page.subImages()) {
      try (child) {
        child.chunks();
        Portability.check(child.directory(), child.layout());
        child.scan(param, band -> {});
      }
    }
  }

  private void hear(Finding finding) {
    listener.found(finding);
    if (baseline && finding.code().equals(TiffRule.TEXT_NOT_ASCII.code())) {
      listener.found(TiffRule.NOT_BASELINE.at(finding.page(), finding.offset(), finding.message()));
    }
  }
}

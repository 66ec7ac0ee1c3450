package io.giftiff.verify;

import io.giftiff.convert.Format;
import io.giftiff.gif.GifAnimationReader;
import io.giftiff.plugin.Finding;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.ReadParam;
import io.giftiff.plugin.support.Findings;
import io.giftiff.plugin.support.Pipeline;
import io.giftiff.plugin.support.RandomInput;
import io.giftiff.tiff.directory.DirectoryWalk;
import io.giftiff.tiff.read.Page;
import io.giftiff.tiff.read.TiffFile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.imageio.IIOException;
import org.jspecify.annotations.Nullable;

/** One pass over one file. A page that fails does not keep the later ones from being judged. */
final class Inspection {
  /** Enough to see a pattern, and a bound on memory for a file that is all faults. */
  private static final int MOST_OF_A_KIND = 1000;

  private final ReadParam param;
  private final List<Report.Image> images = new ArrayList<>();
  private final Set<Finding> findings = new LinkedHashSet<>();
  private final Map<String, Integer> counts = new HashMap<>();

  Inspection(ReadParam param) {
    this.param = param;
  }

  Report of(Pipeline.Task<RandomInput> opener) {
    try (RandomInput input = opener.run()) {
      Format format = formatOf(input);
      if (format == Format.GIF) {
        inspectGif(input);
      } else if (format == Format.TIFF) {
        inspectTiff(input);
      }
    } catch (IOException e) {
      fail(0, e);
    }
    return new Report(
        images,
        findings.stream()
            .sorted(Comparator.comparingInt(Finding::page).thenComparingLong(Finding::offset))
            .toList());
  }

  private @Nullable Format formatOf(RandomInput input) throws IOException {
    byte[] start = input.start();
    try {
      Format format = Format.ofContent(start);
      if (format != Format.GIF && format != Format.TIFF) {
        hear(
            FileRule.NOT_GIF_OR_TIFF.at(0, 0, "the file is a " + format + ", not a GIF or a TIFF"));
      }
      return format;
    } catch (IIOException e) {
      hear(FileRule.NOT_GIF_OR_TIFF.at(0, 0, "the file " + e.getMessage()));
      return null;
    }
  }

  private void inspectGif(RandomInput input) throws IOException {
    try (GifAnimationReader gif = GifAnimationReader.open(input.stream(), param, this::hear)) {
      for (int page = 1; gif.hasNext(); page++) {
        try {
          BufferedImage frame = Objects.requireNonNull(gif.read()).image();
          PixelDigest digest = new PixelDigest(frame.getColorModel());
          digest.update(frame.getRaster());
          images.add(new Report.Image(page, frame.getWidth(), frame.getHeight(), digest.finish()));
        } catch (FormatException e) {
          fail(page, e);
        }
      }
    }
  }

  private void inspectTiff(RandomInput input) throws IOException {
    try (TiffFile file = new TiffFile(input.stream(), 0, new Findings(this::hear, 0))) {
      for (int index = 0; file.chain().has(index, param.getLimits()); index++) {
        try {
          inspectPage(file.page(index, param.getLimits()), index + 1);
        } catch (FormatException | LimitException e) {
          fail(index + 1, e);
        }
      }
    }
  }

  private void inspectPage(Page page, int number) throws IOException {
    DirectoryWalk.load(page.directory());
    page.chunks();
    PixelDigest digest = new PixelDigest(page.presentation().type().getColorModel());
    page.scan(param, digest::update);
    images.add(new Report.Image(number, page.width(), page.height(), digest.finish()));
    for (Page child : page.subImages()) {
      try (child) {
        child.scan(param, band -> {});
      }
    }
  }

  private void fail(int page, IOException e) {
    if (e instanceof FormatException failure) {
      hear(failure.finding());
    } else if (e instanceof LimitException) {
      hear(FileRule.OVER_LIMIT.at(page, 0, String.valueOf(e.getMessage())));
    } else {
      String reason =
          e instanceof NoSuchFileException
              ? "it does not exist"
              : e instanceof AccessDeniedException ? "permission is denied" : e.getMessage();
      hear(FileRule.UNREADABLE.at(page, 0, "the file cannot be read: " + reason));
    }
  }

  private void hear(Finding finding) {
    if (!findings.contains(finding)
        && counts.merge(finding.code(), 1, Integer::sum) <= MOST_OF_A_KIND) {
      findings.add(finding);
    }
  }
}

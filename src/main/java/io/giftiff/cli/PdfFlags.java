package io.giftiff.cli;

import io.giftiff.convert.ConvertOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code convert} for PDF outputs. */
final class PdfFlags {
  @Option(
      names = "--paper",
      paramLabel = "SIZE",
      description =
          "Fit and centre each page on a3, a4, a5, letter, legal, or a size such as 297x210mm.")
  private @Nullable String paper;

  @Option(names = "--pdfa", description = "Write PDF/A-2b, for archives.")
  private boolean pdfa;

  void applyTo(ConvertOptions options) {
    options.pdfa(pdfa);
    if (paper != null) {
      options.paper(paper);
    }
  }
}

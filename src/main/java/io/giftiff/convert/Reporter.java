package io.giftiff.convert;

import io.giftiff.plugin.Finding;
import java.util.HashSet;
import java.util.Set;
import java.util.function.DoubleConsumer;

/** Passes on one input's warnings and progress. */
final class Reporter {
  private final String input;
  private final ConvertListener listener;
  private final DoubleConsumer progress;
  private final Set<String> told = new HashSet<>();
  private long pagesDone;
  private long pages = 1;

  Reporter(String input, ConvertListener listener, DoubleConsumer progress) {
    this.input = input;
    this.listener = listener;
    this.progress = progress;
  }

  void warn(String message) {
    if (told.add(message)) {
      listener.warning(input, message);
    }
  }

  /** A fault that every page has is told once, but lost pixels are told for each page. */
  void hear(Finding finding) {
    String kind =
        finding.code() + (finding.severity() == Finding.Severity.ERROR ? finding.page() : "");
    if (finding.severity() != Finding.Severity.NOTE && told.add(kind)) {
      listener.warning(input, finding.toString());
    }
  }

  void beginPage(long pagesDone, long pages) {
    this.pagesDone = pagesDone;
    this.pages = pages;
  }

  /** Says what share of the present page is done. */
  void advance(double share) {
    progress.accept((pagesDone + share) / pages);
  }
}

package io.giftiff.verify;

import io.giftiff.plugin.Finding;
import java.util.List;
import java.util.stream.Stream;

/**
 * What was found in one file.
 *
 * @param images those that could be decoded
 */
public record Report(List<Image> images, List<Finding> findings) {
  /**
   * One decoded page or frame.
   *
   * @param page counting from 1
   * @param digest SHA-256 of its pixels in hexadecimal, whatever their compression and layout
   */
  public record Image(int page, int width, int height, String digest) {}

  public Report {
    images = List.copyOf(images);
    findings = List.copyOf(findings);
  }

  /** Whether nothing worse than a note was found. */
  public boolean passed() {
    return findings.stream().allMatch(finding -> finding.severity() == Finding.Severity.NOTE);
  }

  /** This report with more findings. */
  public Report plus(List<Finding> more) {
    return new Report(images, Stream.concat(findings.stream(), more.stream()).toList());
  }
}

package io.giftiff.plugin;

import java.io.Serializable;

/**
 * One place where a file departs from its specification, or from what can be decoded.
 *
 * @param code a stable name for the rule, such as {@code tiff.tags-unsorted}
 * @param page the page or frame, counting from 1, or 0 for the file as a whole
 * @param offset the byte's distance from the start of the file
 * @param section where the rule is stated
 * @param message a plain sentence
 */
public record Finding(
    String code, Severity severity, int page, long offset, String section, String message)
    implements Serializable {

  /** How much a finding matters, from least to most. */
  public enum Severity {
    /** Legal, though some programs may trip on it. */
    NOTE,
    /** A rule is broken, but the pixels can be had. */
    VIOLATION,
    /** Pixels cannot be had. */
    ERROR
  }

  /** The form that warning listeners and exceptions get. */
  @Override
  public String toString() {
    return (page > 0 ? "page " + page + ": " : "")
        + message
        + " ("
        + code
        + " at byte "
        + offset
        + ")";
  }
}

package io.giftiff.gif.block;

import io.giftiff.plugin.Finding;
import io.giftiff.plugin.Finding.Severity;
import io.giftiff.plugin.support.Rule;

/** Each way in which a file can depart from GIF89a, with the section that has the rule. */
public enum GifRule implements Rule {
  BAD_SIGNATURE(Severity.ERROR, "17"),
  HEADER_CUT_OFF(Severity.ERROR, "18"),
  NO_IMAGE(Severity.ERROR, "20"),
  FRAME_SIZE_ZERO(Severity.ERROR, "20"),
  CODE_SIZE_UNUSABLE(Severity.ERROR, "appendix F"),
  UNDEFINED_CODE(Severity.ERROR, "appendix F"),
  PIXELS_CUT_OFF(Severity.ERROR, "22"),

  UNKNOWN_VERSION(Severity.VIOLATION, "17"),
  EXTENSION_NEEDS_89A(Severity.VIOLATION, "17"),
  SCREEN_SIZE_ZERO(Severity.VIOLATION, "18"),
  FRAME_OUTSIDE_SCREEN(Severity.VIOLATION, "20"),
  RESERVED_BITS(Severity.VIOLATION, "20, 23"),
  STRAY_BYTE(Severity.VIOLATION, "appendix B"),
  UNKNOWN_BLOCK(Severity.VIOLATION, "appendix B"),
  BLOCK_CUT_OFF(Severity.VIOLATION, "15"),
  NO_BLOCK_TERMINATOR(Severity.VIOLATION, "16"),
  NO_TRAILER(Severity.VIOLATION, "27"),
  CONTROL_SIZE(Severity.VIOLATION, "23"),
  CONTROL_REPEATED(Severity.VIOLATION, "23"),
  UNDEFINED_DISPOSAL(Severity.VIOLATION, "23"),
  PLAIN_TEXT_HEADER_SIZE(Severity.VIOLATION, "25"),
  APPLICATION_HEADER_SIZE(Severity.VIOLATION, "26"),
  CODE_SIZE(Severity.VIOLATION, "appendix F"),
  NO_LEADING_CLEAR(Severity.VIOLATION, "appendix F"),
  NO_STOP_CODE(Severity.VIOLATION, "appendix F"),
  DATA_AFTER_STOP_CODE(Severity.VIOLATION, "appendix F"),
  TOO_FEW_PIXELS(Severity.VIOLATION, "22"),
  SURPLUS_PIXELS(Severity.VIOLATION, "22"),
  INDEX_PAST_PALETTE(Severity.VIOLATION, "22"),

  EMPTY_STREAM(Severity.NOTE, "11"),
  NO_PALETTE(Severity.NOTE, "11"),
  BACKGROUND_PAST_PALETTE(Severity.NOTE, "18"),
  TRANSPARENT_INDEX_PAST_PALETTE(Severity.NOTE, "23"),
  CONTROL_UNUSED(Severity.NOTE, "23"),
  PLAIN_TEXT(Severity.NOTE, "25"),
  UNKNOWN_EXTENSION(Severity.NOTE, "12"),
  NARROW_STOP_CODE(Severity.NOTE, "appendix F"),
  DATA_AFTER_TRAILER(Severity.NOTE, "27");

  private final Severity severity;
  private final String section;

  GifRule(Severity severity, String section) {
    this.severity = severity;
    this.section = section;
  }

  /** Whether {@code finding} tells of pixels that a frame should have and lacks. */
  public static boolean losesPixels(Finding finding) {
    return finding.severity() == Severity.ERROR
        ? !finding.code().equals(FRAME_SIZE_ZERO.code())
        : finding.code().equals(TOO_FEW_PIXELS.code());
  }

  @Override
  public String format() {
    return "gif";
  }

  @Override
  public Severity severity() {
    return severity;
  }

  @Override
  public String section() {
    return "GIF89a " + (Character.isDigit(section.charAt(0)) ? "section " : "") + section;
  }
}

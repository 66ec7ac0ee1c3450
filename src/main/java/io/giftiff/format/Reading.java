package io.giftiff.format;

import io.giftiff.picture.Step;
import io.giftiff.picture.Use;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.ReadParam;
import io.giftiff.plugin.RefusedException;
import io.giftiff.plugin.RefusedException.Remedy;
import io.giftiff.plugin.support.Findings;

/**
 * How an input is to be read, and who hears of what is wrong with it.
 *
 * @param overview which overview to read in place of each page, with 1 for the largest; 0 for the
 *     page itself
 * @param firstFrameOnly whether to read only the first frame of an animated PNG
 */
public record Reading(
    ReadParam param, Use use, Reporter reporter, int overview, boolean firstFrameOnly) {
  /** Reads every page or frame at its full size. */
  public Reading(ReadParam param, Use use, Reporter reporter) {
    this(param, use, reporter, 0, /* firstFrameOnly= */ false);
  }

  /** Reads a file to describe it, which for a damaged file goes as far as it can. */
  public static Reading toDescribe(Limits limits, Reporter reporter) {
    ReadParam param = new ReadParam();
    param.setLimits(limits);
    param.setSalvage(true);
    return new Reading(param, Use.DISPLAY, reporter);
  }

  /** The same reading, with nobody to hear of faults. */
  public Reading silent() {
    return new Reading(param, use, Reporter.silent(), overview, firstFrameOnly);
  }

  public Limits limits() {
    return param.getLimits();
  }

  /** Tells of a loss or an oddity, in a plain sentence. */
  public void warn(String message) {
    reporter.warn(message);
  }

  /** Where a parser reports. Missing pixels fail the read, unless salvage is on. */
  public Findings findings() {
    return Findings.of(reporter::hear, param);
  }

  /**
   * Fails with {@code loss}, a sentence about a part of the input that cannot be converted; with
   * salvage, warns of it.
   */
  public void missing(String loss, Remedy remedy) throws RefusedException {
    if (!param.isSalvage()) {
      throw new RefusedException(loss, remedy);
    }
    reporter.warn(loss);
  }

  /** The context for steps on this input's pictures. */
  public Step.Context context() {
    return new Step.Context(limits(), param.getParallelism(), reporter::warn);
  }
}

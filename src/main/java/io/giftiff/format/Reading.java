package io.giftiff.format;

import io.giftiff.picture.Step;
import io.giftiff.picture.Use;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.ReadParam;
import io.giftiff.plugin.RefusedException;
import io.giftiff.plugin.RefusedException.Remedy;
import io.giftiff.plugin.support.Findings;

/** How an input is to be read, and who hears of what is wrong with it. */
public record Reading(ReadParam param, Numbering numbering, Use use, Reporter reporter) {

  /** Which of a file's images count as its pictures. */
  public enum Numbering {
    /** Its real pages or frames. */
    PAGES,
    /** Every image that it stores, masks and overviews too, as ImageIO numbers them. */
    IMAGES,
    /** Its pages, but of an animation that has a still picture for other programs, only that. */
    STILL
  }

  public Limits limits() {
    return param.getLimits();
  }

  /** Where a parser reports. Missing pixels fail the read, unless salvage is on. */
  public Findings findings() {
    return Findings.of(reporter::hear, param);
  }

  /**
   * Fails with {@code loss}, a sentence on a part of the input that cannot arrive; with salvage,
   * warns of it.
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

package io.giftiff.tiff.write;

import io.giftiff.tiff.compression.Predictor;

/**
 * The predictor that a caller asks for. The constants are those of {@code
 * TiffWriteParam.Predictor}.
 */
public enum PredictorChoice {
  COMPATIBLE,
  AUTO,
  NONE,
  HORIZONTAL,
  FLOAT;

  /** The choice that asks for the value {@code code} of the Predictor tag. */
  public static PredictorChoice of(long code) {
    return code == Predictor.FLOAT ? FLOAT : code == Predictor.HORIZONTAL ? HORIZONTAL : NONE;
  }

  /** Whether the predictor is used only if a trial shows that it helps. */
  boolean needsTrial() {
    return this == COMPATIBLE || this == AUTO;
  }
}

package io.giftiff.verify;

import io.giftiff.plugin.Limits;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.ReadParam;
import io.giftiff.plugin.support.RandomInput;
import java.io.InputStream;
import java.nio.file.Path;

/**
 * Decodes every image of a GIF or a TIFF, and reports each departure from GIF89a, TIFF 6.0 or
 * BigTIFF. The findings are the readers' own. A bad file gives findings, never an exception. A
 * verifier can be shared by threads.
 */
public final class Verifier {
  private final ReadParam param = new ReadParam();

  /** A verifier with the default limits. */
  public Verifier() {}

  public Verifier(Limits limits, Parallelism parallelism) {
    param.setLimits(limits);
    param.setParallelism(parallelism);
  }

  /** Judges a file. */
  public Report verify(Path file) {
    return new Inspection(param).of(() -> RandomInput.of(file));
  }

  /** Judges a stream, which it reads to the end and does not close. */
  public Report verify(InputStream in) {
    return new Inspection(param).of(() -> RandomInput.of(in));
  }
}

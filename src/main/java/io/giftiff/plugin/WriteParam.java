package io.giftiff.plugin;

import java.util.Locale;
import java.util.Objects;
import javax.imageio.ImageWriteParam;
import org.jspecify.annotations.Nullable;

/** The options that both writers take beyond ImageIO's own. */
public abstract class WriteParam extends ImageWriteParam {
  private Parallelism parallelism = Parallelism.defaults();

  protected WriteParam(@Nullable Locale locale) {
    super(locale);
  }

  /** Sets the threads that encoding may use. */
  public void setParallelism(Parallelism parallelism) {
    this.parallelism = Objects.requireNonNull(parallelism);
  }

  public Parallelism getParallelism() {
    return parallelism;
  }
}

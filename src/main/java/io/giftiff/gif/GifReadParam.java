package io.giftiff.gif;

import io.giftiff.plugin.ReadParam;

/** The options of the GIF reader, whose default param is one of these. */
public final class GifReadParam extends ReadParam {
  private boolean composited;

  public GifReadParam() {}

  /**
   * Sets whether a read gives the whole canvas as a browser shows it, as {@code TYPE_INT_ARGB}. The
   * default is the frame as it is stored, which is also what the reader's sizes, types and metadata
   * always describe. Reading in order draws each frame once; going back starts again from the
   * first.
   */
  public void setComposited(boolean composited) {
    this.composited = composited;
  }

  public boolean isComposited() {
    return composited;
  }
}

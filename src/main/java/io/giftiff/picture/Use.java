package io.giftiff.picture;

/** What a source's pictures are for. */
public enum Use {
  /** To be shown, so a source may map light to levels, as viewers do. */
  DISPLAY,
  /** To be stored again, so a source gives only what the file declares. */
  DATA
}

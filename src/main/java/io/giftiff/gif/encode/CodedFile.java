package io.giftiff.gif.encode;

/** A whole file, and the lossy level that made it. */
public record CodedFile(byte[] gif, int level) {

  /** The smaller of this and {@code other}; this if they are equally large. */
  CodedFile orSmaller(CodedFile other) {
    return other.gif.length < gif.length ? other : this;
  }
}

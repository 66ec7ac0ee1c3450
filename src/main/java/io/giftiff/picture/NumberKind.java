package io.giftiff.picture;

/** What kind of number a sample is. */
public enum NumberKind {
  UNSIGNED,
  SIGNED,
  FLOAT
}

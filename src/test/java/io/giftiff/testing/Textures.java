package io.giftiff.testing;

import java.util.Random;

/**
 * Bytes with the statistics of different kinds of picture, which take an encoder down each path.
 */
public enum Textures {
  NOISE,
  /** Small differences, as a predictor leaves of a photograph. */
  GRAIN,
  FLAT,
  /** A few words that recur, as glyphs do. */
  PATTERNS,
  /** Short runs of neighbouring symbols, as in a gradient of palette colours. */
  GRADIENT,
  /** Pixels of three bytes, which stay the same for long. */
  PANELS,
  /** Stretches of all the others. */
  MIXED;

  /** So many bytes, each below a number of symbols. */
  public byte[] bytes(int length, int symbols, long seed) {
    byte[] bytes = new byte[length];
    fill(bytes, 0, length, symbols, new Random(seed));
    return bytes;
  }

  private void fill(byte[] bytes, int start, int end, int symbols, Random random) {
    for (int at = start; at < end; ) {
      int stop = Math.min(end, at + 1 + random.nextInt(longestStretch()));
      if (this == MIXED) {
        values()[random.nextInt(ordinal())].fill(bytes, at, stop, symbols, random);
      } else {
        int word = random.nextInt(40);
        for (int i = at; i < stop; i++) {
          bytes[i] = (byte) Math.floorMod(symbol(word, i - at, i, random), symbols);
        }
      }
      at = stop;
    }
  }

  private int longestStretch() {
    return switch (this) {
      case MIXED -> 400_000;
      case PANELS -> 3000;
      default -> 60;
    };
  }

  private int symbol(int word, int place, int at, Random random) {
    return switch (this) {
      case GRAIN -> random.nextInt(5) - random.nextInt(5);
      case FLAT -> word == 0 ? 1 : 0;
      case PATTERNS -> (word + place) * (word + 1) / 3;
      case GRADIENT -> (at % 1500 + random.nextInt(3)) / 8 + at / 50_000;
      case PANELS -> word % 4 * (at % 3) + word % 2;
      default -> random.nextInt();
    };
  }
}

package io.giftiff.fuzz;

import io.giftiff.metadata.Flavor;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Changes a few bytes of a file, the same ones for the same seed. */
final class Mutator {
  /** Where sizes and counts overflow, and the codes of TIFF's rarer choices. */
  private static final int[] TELLING = {
    0,
    1,
    2,
    3,
    4,
    5,
    6,
    7,
    8,
    16,
    24,
    32,
    64,
    255,
    256,
    4096,
    20_000,
    32_766,
    32_767,
    32_773,
    32_809,
    32_909,
    34_676,
    34_887,
    34_925,
    50_000,
    50_001,
    65_535,
    65_536,
    1 << 20,
    1 << 24,
    1 << 28,
    1 << 30,
    Integer.MAX_VALUE,
    Integer.MIN_VALUE,
    -1
  };

  private static final int ENTRY_SIZE = 12;

  private final SplittableRandom random;

  Mutator(long seed) {
    random = new SplittableRandom(seed);
  }

  byte[] mutate(byte[] original) {
    ByteBuffer file = ByteBuffer.wrap(Arrays.copyOf(original, original.length + Long.BYTES));
    Flavor tiff = Flavor.of(original);
    boolean classicTiff = tiff != null && !tiff.big();
    for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
      if (classicTiff && random.nextBoolean()) {
        changeField(ByteBuffer.wrap(original).order(tiff.order()), file.order(tiff.order()));
      } else {
        changeBytes(file, original.length);
      }
    }
    boolean cut = random.nextInt(10) == 0;
    return Arrays.copyOf(file.array(), cut ? random.nextInt(original.length) : original.length);
  }

  private void changeBytes(ByteBuffer file, int length) {
    // Headers are at the start.
    int at = random.nextInt(random.nextBoolean() ? length : Math.min(length, 64));
    file.order(random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    switch (random.nextInt(6)) {
      case 0 -> file.put(at, (byte) (file.get(at) ^ 1 << random.nextInt(8)));
      case 1 -> file.put(at, (byte) random.nextInt(256));
      case 2 -> file.put(at, (byte) telling());
      case 3 -> file.putShort(at, (short) telling());
      case 4 -> file.putInt(at, telling());
      default -> file.putLong(at, file.getLong(random.nextInt(length)));
    }
  }

  /** Random bytes seldom hit a field of the first directory in a way that leaves it readable. */
  private void changeField(ByteBuffer original, ByteBuffer file) {
    int directory = original.getInt(4);
    int entry = directory + 2 + ENTRY_SIZE * random.nextInt(original.getChar(directory));
    switch (random.nextInt(6)) {
      case 0 -> file.putShort(entry, (short) (254 + random.nextInt(94))); // a baseline tag
      case 1 -> file.putShort(entry + 2, (short) random.nextInt(19)); // the type
      case 2 -> file.putInt(entry + 4, telling()); // the count
      default -> file.putShort(entry + 2, (short) 4).putInt(entry + 8, telling()); // a LONG value
    }
  }

  private int telling() {
    return TELLING[random.nextInt(TELLING.length)];
  }
}

package io.giftiff.color;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Numbers up to 256 distinct colours in the order in which they are added. */
public final class ColorIndex {
  /** The most colours that a palette holds. */
  public static final int MOST = 256;

  /** In place of the index of a colour that is not there. */
  public static final int ABSENT = -1;

  private static final int HASH_BITS = 10;

  /** A hash table, in which a slot holds an index plus one, or 0 if it is free. */
  private final short[] slots = new short[1 << HASH_BITS];

  private final int[] colors = new int[MOST];
  private int size;

  /**
   * The distinct values among {@code pixels}, transparent included, or null if there are more than
   * {@code most}.
   */
  public static @Nullable ColorIndex of(int[] pixels, int most) {
    ColorIndex index = new ColorIndex();
    for (int i = 0; i < pixels.length; i++) {
      if ((i == 0 || pixels[i] != pixels[i - 1])
          && (index.add(pixels[i]) == ABSENT || index.size > most)) {
        return null;
      }
    }
    return index;
  }

  /** Numbers the distinct colours of {@code palette} in their order. */
  public static ColorIndex of(int[] palette) {
    return Objects.requireNonNull(of(palette, MOST));
  }

  /** Returns a colour's index, or {@link #ABSENT} if it is new and there is no room. */
  public int add(int color) {
    int slot = slotOf(color);
    if (slots[slot] == 0 && size < MOST) {
      colors[size++] = color;
      slots[slot] = (short) size;
    }
    return slots[slot] - 1;
  }

  /** Adds all of {@code others}, which are distinct, if they fit, and otherwise none. */
  public void addIfAllFit(int[] others) {
    if (size + countMissing(others) <= MOST) {
      Arrays.stream(others).forEach(this::add);
    }
  }

  /** How many of {@code others} are not here. */
  public int countMissing(int[] others) {
    return (int) Arrays.stream(others).filter(color -> indexOf(color) == ABSENT).count();
  }

  /** A colour's index, or {@link #ABSENT}. */
  public int indexOf(int color) {
    return slots[slotOf(color)] - 1;
  }

  public int size() {
    return size;
  }

  /** The colours by index. */
  public int[] toArray() {
    return Arrays.copyOf(colors, size);
  }

  private int slotOf(int color) {
    int slot = Rgb.hash(color, HASH_BITS);
    while (slots[slot] != 0 && colors[slots[slot] - 1] != color) {
      slot = slot + 1 & slots.length - 1;
    }
    return slot;
  }
}

package io.giftiff.gif.block;

/**
 * A graphic control extension (section 23).
 *
 * @param disposal what becomes of the frame before the next is drawn, from 0 to 7
 * @param delay in hundredths of a second
 * @param index the transparent index, which a file stores even when it is not in force
 */
public record Control(int disposal, boolean userInput, int delay, boolean transparent, int index) {
  /** The defaults, for a frame that has no control. */
  public static final Control NONE = new Control(0, false, 0, false, 0);

  /** In place of a transparent index. */
  public static final int OPAQUE = -1;

  public static final int KEEP = 1;
  public static final int RESTORE_BACKGROUND = 2;
  public static final int RESTORE_PREVIOUS = 3;

  /** Some early encoders wrote this for {@link #RESTORE_PREVIOUS}, and browsers follow them. */
  private static final int OLD_RESTORE_PREVIOUS = 4;

  /** The transparent index, or {@link #OPAQUE}. */
  public int transparentIndex() {
    return transparent ? index : OPAQUE;
  }

  /** A copy with another transparent index, or with none for {@link #OPAQUE}. */
  public Control withTransparentIndex(int newIndex) {
    return new Control(
        disposal, userInput, delay, newIndex != OPAQUE, newIndex == OPAQUE ? index : newIndex);
  }

  public Control withTiming(int newDisposal, int newDelay) {
    return new Control(newDisposal, userInput, newDelay, transparent, index);
  }

  /** Whether a frame shows otherwise with this control than with none. */
  public boolean hasEffect() {
    return disposal != 0 || delay != 0 || transparent || userInput;
  }

  boolean restoresPrevious() {
    return disposal == RESTORE_PREVIOUS || disposal == OLD_RESTORE_PREVIOUS;
  }
}

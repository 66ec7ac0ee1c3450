package io.giftiff.gif;

import io.giftiff.color.ColorIndex;
import io.giftiff.gif.block.Syntax;
import io.giftiff.gif.encode.Ticks;
import io.giftiff.plugin.WriteParam;
import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The options of the GIF writer and of {@link GifAnimationWriter}. What is set here overrides an
 * image's metadata. A pixel whose alpha is below 128 becomes transparent, any other opaque.
 */
public final class GifWriteParam extends WriteParam {
  private int colors = ColorIndex.MOST;
  private Dither dither = Dither.FLOYD_STEINBERG;
  private int lossy;
  private @Nullable Duration delay;
  private OptionalInt loopCount = OptionalInt.empty();

  public GifWriteParam() {
    this(null);
  }

  /** For a {@code locale} in which ImageIO names the compression types. */
  public GifWriteParam(@Nullable Locale locale) {
    super(locale);
    canWriteCompressed = true;
    canWriteProgressive = true;
    compressionTypes = new String[] {"LZW"};
    compressionType = compressionTypes[0];
  }

  /** Sets the most colours in a frame, transparency included: 2 to 256, which is the default. */
  public void setColors(int colors) {
    if (colors < 2 || colors > ColorIndex.MOST) {
      throw new IllegalArgumentException("a GIF has 2 to 256 colours, not " + colors);
    }
    this.colors = colors;
  }

  public int getColors() {
    return colors;
  }

  /** Sets the dither for pictures whose colours do not fit. The default is Floyd-Steinberg. */
  public void setDither(Dither dither) {
    this.dither = Objects.requireNonNull(dither);
  }

  public Dither getDither() {
    return dither;
  }

  /**
   * Sets how much colour error {@link GifAnimationWriter} may trade for a smaller file, from 0,
   * which is the default and trades none, to 200. Around 30 suits video. Size, timing and
   * transparency stay exact.
   */
  public void setLossy(int level) {
    lossy = GifOptimizer.checkLossy(level);
  }

  public int getLossy() {
    return lossy;
  }

  /**
   * Sets how long each frame shows, up to 655.35 s. A file counts in hundredths of a second; what
   * rounding takes from one frame is given to the next.
   */
  public void setDelay(Duration delay) {
    if (delay.isNegative() || delay.compareTo(Ticks.duration(Syntax.MAX_SHORT)) > 0) {
      throw new IllegalArgumentException("a delay must be from 0 to 655.35 seconds");
    }
    this.delay = delay;
  }

  /** The delay, if one has been set. */
  public Optional<Duration> getDelay() {
    return Optional.ofNullable(delay);
  }

  /**
   * Sets how often an animation <em>repeats</em> after it has played once, from 1 to 65535, or 0
   * for forever. This is the number that the file stores. Without one, an animation plays once.
   */
  public void setLoopCount(int repeats) {
    if (repeats < 0 || repeats > Syntax.MAX_SHORT) {
      throw new IllegalArgumentException("a loop count must be from 0 to 65535, not " + repeats);
    }
    loopCount = OptionalInt.of(repeats);
  }

  /** Goes back to the default, which writes no loop count. */
  public void unsetLoopCount() {
    loopCount = OptionalInt.empty();
  }

  /** The loop count, if one has been set. */
  public OptionalInt getLoopCount() {
    return loopCount;
  }

  /** Sets whether rows are interlaced. It is a short form of {@link #setProgressiveMode}. */
  public void setInterlaced(boolean interlaced) {
    setProgressiveMode(interlaced ? MODE_DEFAULT : MODE_DISABLED);
  }

  public boolean isInterlaced() {
    return getProgressiveMode() == MODE_DEFAULT;
  }

  /** As in the JDK, {@code MODE_DISABLED} is refused: a GIF is always compressed. */
  @Override
  public void setCompressionMode(int mode) {
    if (mode == MODE_DISABLED) {
      throw new UnsupportedOperationException("a GIF is always compressed");
    }
    super.setCompressionMode(mode);
  }

  /**
   * Keeps LZW chosen, since it is the only type. A quality can therefore be set without naming the
   * type first. It has no effect, because LZW is lossless.
   */
  @Override
  public void unsetCompression() {
    super.unsetCompression();
    compressionType = compressionTypes[0];
  }
}

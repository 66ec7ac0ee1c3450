package io.giftiff.format;

import io.giftiff.picture.Band;
import io.giftiff.picture.Rasters;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.support.Pipeline;
import java.awt.Dimension;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The frames of an animation in any order, though each can only be drawn over those before it. */
public final class FrameSeries {
  /** The frames that are cached for going backwards may take the image limit divided by this. */
  private static final int SHARE_OF_LIMIT = 8;

  /** Draws an animation from its start. */
  public interface Player {
    /** Draws the next frame, and returns the canvas as ARGB. It may use the array again. */
    int[] drawNext() throws IOException;
  }

  private final Pipeline.Task<Player> start;
  private final int width;
  private final int mostKept;
  private final Map<Integer, Band> kept = new HashMap<>();
  private @Nullable Player player;
  private int next;

  /**
   * Frames of the size {@code canvas}. Each call of {@code start} gives a player at the first
   * frame.
   */
  public FrameSeries(Dimension canvas, Limits limits, Pipeline.Task<Player> start) {
    this.start = start;
    this.width = canvas.width;
    long frameBytes = Math.max(1 << 12, 4L * canvas.width * canvas.height);
    this.mostKept =
        (int) Math.min(1 << 16, limits.get(Limits.Kind.IMAGE_BYTES) / SHARE_OF_LIMIT / frameBytes);
  }

  /**
   * The canvas after the frame at {@code index} is drawn. Going back means playing from the start,
   * so the frames just before the one asked for are then kept: they come next in a reversal.
   */
  public Band frame(int index) throws IOException {
    Band known = kept.remove(index);
    if (known != null) {
      return known;
    }
    boolean back = index < next;
    if (player == null || back) {
      kept.clear();
      player = start.run();
      next = 0;
    }
    while (next < index) {
      int passed = next++;
      int[] canvas = player.drawNext();
      if (back && index - passed <= mostKept) {
        kept.put(passed, Rasters.tightest(canvas, width));
      }
    }
    next++;
    return Rasters.tightest(player.drawNext(), width);
  }
}

package io.giftiff.gif.encode;

import io.giftiff.gif.block.BlockWriter;
import io.giftiff.gif.block.ColorTable;
import io.giftiff.gif.block.Control;
import io.giftiff.gif.block.Extension;
import io.giftiff.gif.block.Screen;
import io.giftiff.gif.block.Syntax;
import java.awt.Dimension;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes encoded frames as a file, and never makes a delay that browsers would slow down. */
final class FrameWriter {
  /** The stored value for "no aspect ratio given" (GIF89a, section 18). */
  static final int NO_ASPECT = 0;

  final Dimension size;
  private final BlockWriter blocks;
  private final int aspect;
  private boolean anyDisposed;
  private long time;

  /**
   * The stream is not closed.
   *
   * @param aspect the screen's pixel aspect ratio as it is stored
   */
  FrameWriter(OutputStream out, Dimension size, int aspect) {
    this.blocks = new BlockWriter(out);
    this.size = size;
    this.aspect = aspect;
  }

  /**
   * Whether one frame can stand for two equal ones of {@code delay} and {@code nextDelay}. Joining
   * a frame that browsers slow down would change how long the animation plays.
   */
  static boolean canJoin(long delay, long nextDelay) {
    return Math.min(delay, nextDelay) >= Ticks.SHORTEST && delay + nextDelay <= Syntax.MAX_SHORT;
  }

  /** Writes the header. The background is the first frame's transparent index, if it has one. */
  void begin(@Nullable ColorTable globalTable, CodedFrame first) throws IOException {
    int background = first.sharedEntries() > 0 ? Math.max(0, first.transparent()) : 0;
    blocks.screen(
        new Screen(
            Screen.VERSION_89A,
            size.width,
            size.height,
            Byte.SIZE,
            background,
            aspect,
            globalTable));
  }

  /**
   * Writes {@code extensions} and then {@code frame}. If {@code delay} is too long for one frame,
   * the frame is repeated.
   */
  void write(List<Extension> extensions, CodedFrame frame, int disposal, long delay)
      throws IOException {
    blocks.extensions(extensions);
    long left = delay;
    while (left > Syntax.MAX_SHORT) {
      int ticks = (int) Math.min(left - Ticks.SHORTEST, Syntax.MAX_SHORT);
      writeOnce(frame, Control.KEEP, ticks);
      left -= ticks;
    }
    writeOnce(frame, disposal, (int) left);
    blocks.drain();
    time += Ticks.shown(delay);
  }

  /** The ticks for which the frames that have been written show. */
  long time() {
    return time;
  }

  /** Ends the file with the last {@code extensions}. */
  void finish(List<Extension> extensions) throws IOException {
    blocks.extensions(extensions);
    blocks.trailer();
  }

  private void writeOnce(CodedFrame frame, int disposal, int delay) throws IOException {
    // A frame with no control stays on the canvas, but some decoders apply the last disposal to it.
    // So the control is left out only while no frame has been disposed of.
    anyDisposed |= disposal != Control.KEEP;
    boolean plain = !anyDisposed && delay == 0 && frame.transparent() == Control.OPAQUE;
    Control control = Control.NONE.withTransparentIndex(frame.transparent());
    blocks.frame(
        plain ? control : control.withTiming(disposal, delay),
        frame.descriptor(),
        frame.codeSize(),
        out -> out.write(frame.codes()));
  }
}

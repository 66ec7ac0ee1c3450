package io.giftiff.gif.block;

import io.giftiff.color.Rgb;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import javax.imageio.stream.ImageOutputStream;
import org.jspecify.annotations.Nullable;

/** Writes a file's blocks. They reach the sink in bulk, and at the latest on {@link #drain}. */
public final class BlockWriter {
  /** Writes a frame's LZW codes, with no sub-blocks around them. */
  public interface Codes {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Where the screen's width and height stand in a file. */
  public static final int SCREEN_SIZE_OFFSET = 6;

  private final DataOutput sink;
  private final byte[] buffer = new byte[1 << 14];
  private int filled;

  public BlockWriter(OutputStream sink) {
    this.sink = new DataOutputStream(sink);
  }

  public BlockWriter(ImageOutputStream sink) {
    this.sink = sink;
  }

  /** The LZW code size for indexes that have {@code bits} each. Appendix F has none below 2. */
  public static int codeSize(int bits) {
    return Math.max(2, bits);
  }

  /** Begins the file. */
  public void screen(Screen screen) throws IOException {
    put(("GIF" + screen.version()).getBytes(StandardCharsets.US_ASCII));
    putShorts(screen.width(), screen.height());
    put(tableFlags(screen.table(), Syntax.GLOBAL_SORTED) | screen.colorResolution() - 1 << 4);
    put(screen.background());
    put(screen.aspect());
    table(screen.table());
  }

  /** Writes {@code extensions}, each with a header of the size that its kind must have. */
  public void extensions(List<Extension> extensions) throws IOException {
    for (Extension extension : extensions) {
      put(Syntax.EXTENSION);
      put(extension.label());
      put(extension.repaired().blocks());
      put(0);
    }
  }

  /** Writes a frame, with its control if that has any effect. */
  public void frame(Control control, Descriptor area, int codeSize, Codes codes)
      throws IOException {
    if (control.hasEffect()) {
      control(control);
    }
    put(Syntax.IMAGE);
    putShorts(area.left(), area.top(), area.width(), area.height());
    put(
        tableFlags(area.table(), Syntax.LOCAL_SORTED)
            | (area.interlaced() ? Syntax.INTERLACED : 0));
    table(area.table());
    put(codeSize);
    codes.writeTo(new SubBlockStream());
    put(0);
  }

  /** Ends the file. */
  public void trailer() throws IOException {
    put(Syntax.TRAILER);
    drain();
  }

  /** Hands the sink all that has been written. */
  public void drain() throws IOException {
    int length = filled;
    filled = 0;
    sink.write(buffer, 0, length);
  }

  private void control(Control control) throws IOException {
    put(Syntax.EXTENSION);
    put(Extension.CONTROL);
    put(Syntax.CONTROL_SIZE);
    put(
        control.disposal() << 2
            | (control.userInput() ? Syntax.USER_INPUT : 0)
            | (control.transparent() ? Syntax.TRANSPARENT : 0));
    putShorts(control.delay());
    put(control.index());
    put(0);
  }

  private static int tableFlags(@Nullable ColorTable table, int sortedFlag) {
    return table == null
        ? 0
        : Syntax.HAS_TABLE | (table.sorted() ? sortedFlag : 0) | table.bits() - 1;
  }

  private void table(@Nullable ColorTable table) throws IOException {
    if (table != null) {
      for (int color : table.colors()) {
        put(Rgb.red(color));
        put(Rgb.green(color));
        put(Rgb.blue(color));
      }
    }
  }

  private void putShorts(int... values) throws IOException {
    for (int value : values) {
      put(value);
      put(value >> 8);
    }
  }

  private void put(byte[] bytes) throws IOException {
    for (byte value : bytes) {
      put(value);
    }
  }

  private void put(int value) throws IOException {
    if (filled == buffer.length) {
      drain();
    }
    buffer[filled++] = (byte) value;
  }

  /**
   * Cuts bytes into sub-blocks. The unfinished sub-block always lies whole in the buffer, and its
   * size byte is updated at each write.
   */
  private final class SubBlockStream extends OutputStream {
    private int room;

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      for (int at = offset, end = offset + length; at < end; ) {
        if (room == 0) {
          if (buffer.length - filled <= Syntax.MAX_SUB_BLOCK) {
            drain();
          }
          filled++;
          room = Syntax.MAX_SUB_BLOCK;
        }
        int count = Math.min(room, end - at);
        System.arraycopy(bytes, at, buffer, filled, count);
        at += count;
        filled += count;
        room -= count;
        int size = Syntax.MAX_SUB_BLOCK - room;
        buffer[filled - size - 1] = (byte) size;
      }
    }
  }
}

package io.giftiff.format.bmp;

import io.giftiff.plugin.support.Interruption;
import java.io.IOException;
import java.util.Arrays;
import javax.imageio.IIOException;

/** Decodes a BMP's runs of 4, 8 or 24 bits. A run that passes the end of its row is cut short. */
final class BmpRuns {
  /** The value of a pixel that the runs skip. */
  static final int SKIPPED = -1;

  // What may follow a count of 0. Any greater code counts pixels that follow as they are.
  private static final int END_OF_ROW = 0;
  private static final int END_OF_PICTURE = 1;
  private static final int MOVE = 2;

  private final byte[] file;
  private final BmpHeader header;
  private final int width;
  private final int[] values;
  private long next;
  private int x;
  private int row;

  private BmpRuns(byte[] file, BmpHeader header, int[] values) {
    this.file = file;
    this.header = header;
    this.width = header.size().width;
    this.values = values;
    this.next = header.pixelsStart();
  }

  /** Fills {@code values} with each pixel's index or RGB, from the top row down. */
  static void decode(byte[] file, BmpHeader header, int[] values) throws IOException {
    Arrays.fill(values, SKIPPED);
    new BmpRuns(file, header, values).decode();
  }

  private void decode() throws IOException {
    int lastRow = header.size().height - 1;
    while (row < lastRow || row == lastRow && x < width) {
      int count = file[take(1)] & 0xff;
      if (count > 0) {
        int start = take(bytesFor(1));
        for (int i = 0; i < count; i++) {
          put(value(start, header.depth() == 4 ? i % 2 : 0));
        }
      } else {
        escape(file[take(1)] & 0xff);
      }
    }
  }

  private void escape(int code) throws IOException {
    switch (code) {
      case END_OF_ROW -> {
        Interruption.checkOperation();
        x = 0;
        row++;
      }
      case END_OF_PICTURE -> row = header.size().height;
      case MOVE -> {
        x = Math.min(width, x + (file[take(1)] & 0xff));
        row += file[take(1)] & 0xff;
      }
      default -> {
        int start = take(bytesFor(code));
        next += bytesFor(code) % 2;
        for (int i = 0; i < code; i++) {
          put(value(start, i));
        }
      }
    }
  }

  private int bytesFor(int pixels) {
    return (pixels * header.depth() + 7) / 8;
  }

  /** Consumes {@code count} bytes, and returns where they begin. */
  private int take(int count) throws IIOException {
    if (next + count > file.length) {
      throw BmpHeader.damaged("it is cut off");
    }
    next += count;
    return (int) next - count;
  }

  private int value(int start, int pixel) {
    return header.depth() == 24
        ? header.rgbAt(start + 3 * pixel)
        : BmpSource.index(file, start, pixel, header.depth());
  }

  private void put(int value) {
    if (x < width) {
      values[header.row(row) * width + x++] = value;
    }
  }
}

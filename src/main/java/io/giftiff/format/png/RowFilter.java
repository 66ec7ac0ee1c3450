package io.giftiff.format.png;

/**
 * Gives each row the filter that leaves the smallest sum of differences, as section 12.7 of the PNG
 * specification suggests.
 */
final class RowFilter {
  private static final int NONE = 0;
  private static final int SUB = 1;
  private static final int UP = 2;
  private static final int AVERAGE = 3;
  private static final int PAETH = 4;

  /**
   * The filters are tried on runs of this many bytes. In a long row, only every fourth run is
   * tried.
   */
  private static final int TRIAL_RUN = 64;

  private final int rowBytes;
  private final int pixelBytes;

  // Each begins with a pixel of zeros, which stands left of the first.
  private byte[] row;
  private byte[] above;

  /** With {@code pixelBytes} of 0, rows are left as they are. */
  RowFilter(int rowBytes, int pixelBytes) {
    this.rowBytes = rowBytes;
    this.pixelBytes = pixelBytes;
    this.row = new byte[pixelBytes + rowBytes];
    this.above = new byte[pixelBytes + rowBytes];
  }

  /** Filters {@code rows}, which follow {@code rowBefore}, and puts the filter type before each. */
  byte[] filter(byte[] rows, byte[] rowBefore) {
    byte[] out = new byte[rows.length + rows.length / rowBytes];
    System.arraycopy(rowBefore, 0, row, pixelBytes, rowBytes);
    for (int from = 0, to = 0; from < rows.length; from += rowBytes, to += rowBytes + 1) {
      byte[] spare = above;
      above = row;
      row = spare;
      System.arraycopy(rows, from, row, pixelBytes, rowBytes);
      int filter = pixelBytes == 0 ? NONE : best(out, to + 1);
      out[to] = (byte) filter;
      apply(filter, 0, rowBytes, out, to + 1);
    }
    return out;
  }

  /** Tries each filter, with the row's own place in the output as scratch. */
  private int best(byte[] out, int start) {
    int stride = rowBytes < 64 * TRIAL_RUN ? TRIAL_RUN : 4 * TRIAL_RUN;
    int best = NONE;
    long least = Long.MAX_VALUE;
    for (int filter = NONE; filter <= PAETH; filter++) {
      long sum = 0;
      for (int from = 0; from < rowBytes && sum < least; from += stride) {
        int to = Math.min(rowBytes, from + TRIAL_RUN);
        apply(filter, from, to, out, start);
        for (int i = from; i < to; i++) {
          sum += Math.abs(out[start + i]);
        }
      }
      if (sum < least) {
        least = sum;
        best = filter;
      }
    }
    return best;
  }

  private void apply(int filter, int from, int to, byte[] out, int start) {
    int own = pixelBytes;
    switch (filter) {
      case NONE -> System.arraycopy(row, own + from, out, start + from, to - from);
      case SUB -> {
        for (int i = from; i < to; i++) {
          out[start + i] = (byte) (row[own + i] - row[i]);
        }
      }
      case UP -> {
        for (int i = from; i < to; i++) {
          out[start + i] = (byte) (row[own + i] - above[own + i]);
        }
      }
      case AVERAGE -> {
        for (int i = from; i < to; i++) {
          out[start + i] = (byte) (row[own + i] - ((row[i] & 0xff) + (above[own + i] & 0xff) >> 1));
        }
      }
      default -> {
        for (int i = from; i < to; i++) {
          out[start + i] =
              (byte) (row[own + i] - paeth(row[i] & 0xff, above[own + i] & 0xff, above[i] & 0xff));
        }
      }
    }
  }

  /** The neighbour that is nearest to left + up - corner, chosen without a branch. */
  private static int paeth(int left, int up, int corner) {
    int byLeft = Math.abs(up - corner) << 10 | left;
    int byUp = Math.abs(left - corner) << 10 | 1 << 8 | up;
    int byCorner = Math.abs(left + up - 2 * corner) << 10 | 2 << 8 | corner;
    return Math.min(byLeft, Math.min(byUp, byCorner)) & 0xff;
  }
}

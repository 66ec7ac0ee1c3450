package io.giftiff.color;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Builds a palette for a picture. The group of colours with the largest error is split across its
 * principal axis until there are several times too many groups. The closest are merged again, which
 * undoes poor early cuts, and k-means refines what is left.
 */
public final class Quantizer {
  private static final int OVERSPLIT = 4;
  private static final int COLORS_PER_GROUP = 8;
  private static final int MOST_ROUNDS = 16;

  /** Rough stock needs about so many samples. */
  private static final int SAMPLES = 1 << 14;

  /** A range of the colours, with its mean and its summed squared error. */
  private record Group(int start, int end, int mean, long weight, long error) {}

  private final int[] colors;
  private final long[] weights;

  /** Takes stock of the opaque pixels. */
  public Quantizer(int[] pixels) {
    Histogram histogram = new Histogram(pixels.length, Histogram.FINE);
    for (int start = 0, end = 0; start < pixels.length; start = end) {
      while (end < pixels.length && pixels[end] == pixels[start]) {
        end++;
      }
      histogram.add(pixels[start], end - start);
    }
    colors = histogram.colors();
    weights = histogram.weights();
  }

  /**
   * Takes rough stock of opaque pixels that each have a weight, which may be 0.
   *
   * @param alike the squared distance within which one pixel may stand for a few that follow it
   */
  public Quantizer(int[] pixels, byte[] pixelWeights, float alike) {
    int stride = 1 + pixels.length / SAMPLES;
    Histogram histogram = new Histogram(pixels.length, Histogram.COARSE);
    int sample = Rgb.CLEAR;
    int weight = 0;
    for (int i = 0, merged = 0; i < pixels.length; i++) {
      if (pixelWeights[i] > 0) {
        if (++merged > stride || sample == Rgb.CLEAR || Rgb.distance(sample, pixels[i]) > alike) {
          histogram.add(sample, weight);
          sample = pixels[i];
          weight = 0;
          merged = 1;
        }
        weight += pixelWeights[i];
      }
    }
    histogram.add(sample, weight);
    colors = histogram.colors();
    weights = histogram.weights();
  }

  /** At most so many distinct colours, and at least one. */
  public int[] palette(int most) {
    if (colors.length <= most) {
      return colors.length == 0 ? new int[] {Rgb.OPAQUE} : colors.clone();
    }
    // Merging takes quadratic time, which would be out of proportion for a small picture.
    int groups = Math.max(most, Math.min(OVERSPLIT * most, colors.length / COLORS_PER_GROUP));
    int[] palette = GroupMerger.merge(split(groups), most);
    long error = Long.MAX_VALUE;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      long before = error;
      error = refine(palette);
      if (before - error <= error / 500) {
        break;
      }
    }
    favorFlatColors(palette);
    return ColorIndex.of(palette).toArray();
  }

  /** As {@link #palette}, in a fraction of the time and with a little more error. */
  public int[] quickPalette(int most) {
    if (colors.length <= most) {
      return palette(most);
    }
    int[] palette = split(most).stream().mapToInt(GroupMerger.Weighted::color).toArray();
    refine(palette);
    favorFlatColors(palette);
    return ColorIndex.of(palette).toArray();
  }

  /** How many colours it tells apart. */
  int size() {
    return colors.length;
  }

  /** The summed squared error that a palette leaves. */
  public long error(int[] palette) {
    NearestColor nearest = new NearestColor(palette);
    long error = 0;
    for (int i = 0; i < colors.length; i++) {
      error += weights[i] * Rgb.distance(colors[i], nearest.colorOf(colors[i]));
    }
    return error;
  }

  /** A summed error as that of the average pixel. */
  public float mean(long error) {
    return error / (float) Math.max(1, Arrays.stream(weights).sum());
  }

  private List<GroupMerger.Weighted> split(int most) {
    PriorityQueue<Group> groups =
        new PriorityQueue<>(Comparator.comparingLong(Group::error).reversed());
    groups.add(group(0, colors.length));
    while (groups.size() < most && groups.element().error() > 0) {
      Group worst = groups.remove();
      int middle = partition(worst);
      groups.add(group(worst.start(), middle));
      groups.add(group(middle, worst.end()));
    }
    return groups.stream()
        .map(group -> new GroupMerger.Weighted(group.mean(), group.weight()))
        .toList();
  }

  private Group group(int start, int end) {
    ColorSums sums = new ColorSums(1);
    for (int i = start; i < end; i++) {
      sums.add(0, colors[i], weights[i]);
    }
    int mean = sums.mean(0);
    long error = 0;
    for (int i = start; i < end; i++) {
      error += weights[i] * Rgb.distance(colors[i], mean);
    }
    return new Group(start, end, mean, sums.weight(0), error);
  }

  /** Sorts a group's colours to the two sides of its mean, neither of which stays empty. */
  private int partition(Group group) {
    double[] axis = principalAxis(group);
    int middle = group.start();
    for (int i = middle; i < group.end(); i++) {
      if (along(axis, colors[i], group.mean()) > 0) {
        swap(i, middle++);
      }
    }
    return Math.max(group.start() + 1, Math.min(middle, group.end() - 1));
  }

  /** Power iteration, from a direction to which no natural spread of colours is perpendicular. */
  private double[] principalAxis(Group group) {
    int mean = group.mean();
    double[] axis = {0.53, 0.79, 0.31};
    for (int round = 0; round < 3; round++) {
      double[] next = new double[3];
      for (int i = group.start(); i < group.end(); i++) {
        double pull = weights[i] * along(axis, colors[i], mean);
        next[0] += pull * (Rgb.red(colors[i]) - Rgb.red(mean));
        next[1] += pull * (Rgb.green(colors[i]) - Rgb.green(mean));
        next[2] += pull * (Rgb.blue(colors[i]) - Rgb.blue(mean));
      }
      axis = next;
    }
    return axis;
  }

  private static double along(double[] axis, int color, int origin) {
    return axis[0] * (Rgb.red(color) - Rgb.red(origin))
        + axis[1] * (Rgb.green(color) - Rgb.green(origin))
        + axis[2] * (Rgb.blue(color) - Rgb.blue(origin));
  }

  private void swap(int i, int j) {
    int color = colors[i];
    colors[i] = colors[j];
    colors[j] = color;
    long weight = weights[i];
    weights[i] = weights[j];
    weights[j] = weight;
  }

  /** One round of k-means. Returns the error before it. */
  private long refine(int[] palette) {
    NearestColor nearest = new NearestColor(palette);
    ColorSums sums = new ColorSums(palette.length);
    long error = 0;
    long worstError = -1;
    int worstServed = 0;
    for (int i = 0; i < colors.length; i++) {
      int index = nearest.indexOf(colors[i]);
      long own = weights[i] * Rgb.distance(colors[i], palette[index]);
      sums.add(index, colors[i], weights[i]);
      error += own;
      if (own > worstError) {
        worstError = own;
        worstServed = colors[i];
      }
    }
    for (int index = 0; index < palette.length; index++) {
      palette[index] = sums.weight(index) > 0 ? sums.mean(index) : worstServed;
    }
    return error;
  }

  /** An entry that mostly serves one colour becomes that colour, so flat areas need no dither. */
  private void favorFlatColors(int[] palette) {
    NearestColor nearest = new NearestColor(palette);
    int[] indexes = Arrays.stream(colors).map(nearest::indexOf).toArray();
    long[] served = new long[palette.length];
    for (int i = 0; i < colors.length; i++) {
      served[indexes[i]] += weights[i];
    }
    for (int i = 0; i < colors.length; i++) {
      if (2 * weights[i] > served[indexes[i]]) {
        palette[indexes[i]] = colors[i];
      }
    }
  }
}

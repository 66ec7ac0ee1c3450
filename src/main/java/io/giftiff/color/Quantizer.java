package io.giftiff.color;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.PriorityQueue;

/**
 * Builds a palette for a picture. The group of colours with the largest error is split across its
 * principal axis until there are several times too many groups. The closest are merged again, which
 * undoes poor early cuts, and k-means refines what is left.
 */
public final class Quantizer {
  /** Splitting makes up to this many times the groups that are wanted. */
  private static final int OVERSPLIT = 4;

  private static final int COLORS_PER_GROUP = 8;
  private static final int MOST_ROUNDS = 16;

  /** Refining ends once a round gains less than one part in this many. */
  private static final int CONVERGED = 500;

  /** A range of the colours. Those of the larger error come first. */
  private record Group(int start, int end, Moments moments, double error)
      implements Comparable<Group> {
    @Override
    public int compareTo(Group other) {
      return Double.compare(other.error, error);
    }
  }

  /** A palette, and about the summed squared error that it leaves. */
  public record Sketch(int[] palette, long error) {}

  private final int[] colors;
  private final long[] weights;

  /** For each colour, the palette entry that served it in the last round of k-means. */
  private final int[] servers;

  /** Counts the colours of the opaque {@code pixels}. */
  public Quantizer(int[] pixels) throws IOException {
    this(Histogram.of(pixels));
  }

  /**
   * Roughly counts the colours of opaque pixels that each have a weight, which may be 0.
   *
   * @param alike the squared distance within which one pixel may stand for a few that follow it
   */
  public Quantizer(int[] pixels, byte[] pixelWeights, float alike) throws IOException {
    this(Histogram.sampled(pixels, pixelWeights, alike));
  }

  private Quantizer(Histogram histogram) {
    colors = histogram.colors();
    weights = histogram.weights();
    servers = new int[colors.length];
  }

  /** A palette of 1 to {@code most} distinct colours. */
  public int[] palette(int most) {
    if (colors.length <= most) {
      return colors.length == 0 ? new int[] {Rgb.OPAQUE} : colors.clone();
    }
    // Merging takes quadratic time, which would be out of proportion for a small picture.
    int groups = Math.max(most, Math.min(OVERSPLIT * most, colors.length / COLORS_PER_GROUP));
    int[] palette = GroupMerger.merge(split(groups).stream().map(Group::moments).toList(), most);
    long error = Long.MAX_VALUE;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      long before = error;
      error = refine(palette);
      if (before - error <= error / CONVERGED) {
        break;
      }
    }
    return favorFlatColors(palette);
  }

  /** As {@link #palette}, in a fraction of the time and with a little more error. */
  public Sketch sketch(int most) {
    if (colors.length <= most) {
      return new Sketch(palette(most), 0);
    }
    int[] palette = split(most).stream().mapToInt(group -> group.moments().mean()).toArray();
    long error = refine(palette);
    return new Sketch(favorFlatColors(palette), error);
  }

  /** How many colours it tells apart. */
  int size() {
    return colors.length;
  }

  /** The summed squared error that {@code palette} leaves. */
  public long error(int[] palette) {
    NearestColor nearest = new NearestColor(palette);
    long error = 0;
    for (int i = 0; i < colors.length; i++) {
      error += weights[i] * Rgb.distance(colors[i], nearest.colorOf(colors[i]));
    }
    return error;
  }

  /** The summed {@code error} divided by the total weight of the pixels. */
  public float mean(long error) {
    return error / (float) Math.max(1, Arrays.stream(weights).sum());
  }

  private Collection<Group> split(int most) {
    PriorityQueue<Group> groups = new PriorityQueue<>();
    groups.add(group(0, colors.length));
    while (groups.size() < most && groups.element().error() > 0) {
      Group worst = groups.remove();
      int middle = partition(worst);
      groups.add(group(worst.start(), middle));
      groups.add(group(middle, worst.end()));
    }
    return groups;
  }

  private Group group(int start, int end) {
    Moments moments = new Moments();
    for (int i = start; i < end; i++) {
      moments.add(colors[i], (double) weights[i]);
    }
    return new Group(start, end, moments, end - start > 1 ? moments.error() : 0);
  }

  /** Sorts a group's colours to the two sides of its mean, neither of which stays empty. */
  private int partition(Group group) {
    Moments.Plane cut = group.moments().widestCut();
    int middle = group.start();
    for (int i = middle; i < group.end(); i++) {
      if (cut.faces(colors[i])) {
        swap(i, middle++);
      }
    }
    return Math.max(group.start() + 1, Math.min(middle, group.end() - 1));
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
      servers[i] = index;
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
  private int[] favorFlatColors(int[] palette) {
    long[] served = new long[palette.length];
    for (int i = 0; i < colors.length; i++) {
      served[servers[i]] += weights[i];
    }
    for (int i = 0; i < colors.length; i++) {
      if (2 * weights[i] > served[servers[i]]) {
        palette[servers[i]] = colors[i];
      }
    }
    return ColorIndex.of(palette).toArray();
  }
}

package io.giftiff.color;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Merges groups of colours two at a time, always the pair that adds the least error (Ward). */
final class GroupMerger {

  private final ColorSums sums;
  private final int[] means;
  private final float[] weights;

  // For each group, the cheapest other one to merge with. A cost can be out of date, and too low.
  private final int[] partners;
  private final float[] costs;

  /** The groups that are left are the first {@link #count} of these. */
  private final int[] alive;

  private int count;

  private GroupMerger(List<Moments> groups) {
    count = groups.size();
    sums = new ColorSums(count);
    means = groups.stream().mapToInt(Moments::mean).toArray();
    weights = new float[count];
    partners = new int[count];
    costs = new float[count];
    alive = IntStream.range(0, count).toArray();
    for (int group = 0; group < count; group++) {
      weights[group] = groups.get(group).weight();
      sums.add(group, means[group], groups.get(group).weight());
    }
  }

  /** Merges {@code groups} until no more than {@code most} are left, and returns their means. */
  static int[] merge(List<Moments> groups, int most) {
    GroupMerger merger = new GroupMerger(groups);
    while (merger.count > most) {
      merger.step();
    }
    return Arrays.stream(merger.alive, 0, merger.count).map(group -> merger.means[group]).toArray();
  }

  /** Merges the cheapest pair, or brings its cost up to date. Merging never lowers a cost. */
  private void step() {
    int place = 0;
    for (int i = 1; i < count; i++) {
      place = costs[alive[i]] < costs[alive[place]] ? i : place;
    }
    int group = alive[place];
    int partner = partners[group];
    if (partner == group || weights[partner] == 0 || cost(group, partner) > costs[group]) {
      findPartner(group);
      return;
    }
    sums.move(group, partner);
    means[partner] = sums.mean(partner);
    weights[partner] += weights[group];
    weights[group] = 0;
    alive[place] = alive[--count];
  }

  private void findPartner(int group) {
    costs[group] = Float.MAX_VALUE;
    for (int i = 0; i < count; i++) {
      float cost = cost(group, alive[i]);
      if (cost < costs[group] && alive[i] != group) {
        costs[group] = cost;
        partners[group] = alive[i];
      }
    }
  }

  private float cost(int a, int b) {
    return Rgb.distance(means[a], means[b]) * weights[a] * weights[b] / (weights[a] + weights[b]);
  }
}

package io.giftiff.metadata;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The planes chosen from a stack that has channels, slices and frames, in the order chosen. */
final class PlaneSelection {
  /** A plane's index along each axis, from 0. */
  record Plane(int channel, int slice, int frame) {}

  /** Maps each selected index along one axis to its new index. */
  record Axis(Map<Integer, Integer> places) {
    private Axis() {
      this(new LinkedHashMap<>());
    }

    int size() {
      return places.size();
    }

    /** The old indexes, in their new order. */
    List<Integer> kept() {
      return List.copyOf(places.keySet());
    }

    /** The new index of {@code old}, or -1 if it is not selected. */
    int placeOf(int old) {
      return places.getOrDefault(old, -1);
    }

    /** The difference between adjacent old indexes, or NaN if that varies. */
    double step() {
      List<Integer> kept = kept();
      int step = kept.size() > 1 ? kept.get(1) - kept.get(0) : 1;
      for (int i = 2; i < kept.size(); i++) {
        if (kept.get(i) - kept.get(i - 1) != step) {
          return Double.NaN;
        }
      }
      return step;
    }
  }

  private final List<Plane> planes;
  private final Axis channels = new Axis();
  private final Axis slices = new Axis();
  private final Axis frames = new Axis();

  PlaneSelection(List<Plane> planes) {
    this.planes = planes;
    for (Plane plane : planes) {
      channels.places().putIfAbsent(plane.channel(), channels.size());
      slices.places().putIfAbsent(plane.slice(), slices.size());
      frames.places().putIfAbsent(plane.frame(), frames.size());
    }
  }

  Axis channels() {
    return channels;
  }

  Axis slices() {
    return slices;
  }

  Axis frames() {
    return frames;
  }

  /** The indexes of {@code old} in the new stack; -1 along an axis where it is not selected. */
  Plane renumber(Plane old) {
    return new Plane(
        channels.placeOf(old.channel()), slices.placeOf(old.slice()), frames.placeOf(old.frame()));
  }

  /** Whether the planes form a full stack: each combination of indexes occurs exactly once. */
  boolean isStack() {
    return (double) channels.size() * slices.size() * frames.size() == planes.size()
        && new HashSet<>(planes).size() == planes.size();
  }

  /** Whether they make a stack in which channels vary fastest, then slices, then frames. */
  boolean isStackInImageJOrder() {
    for (int i = 0; i < planes.size(); i++) {
      if (!renumber(planes.get(i)).equals(inImageJOrder(i, channels.size(), slices.size()))) {
        return false;
      }
    }
    return isStack();
  }

  /** The plane at {@code index} in such a stack of {@code channels} and {@code slices}. */
  static Plane inImageJOrder(int index, int channels, int slices) {
    return new Plane(index % channels, index / channels % slices, index / channels / slices);
  }
}

package io.giftiff.metadata;

import io.giftiff.metadata.PlaneSelection.Plane;
import io.giftiff.plugin.support.Allocation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Rewrites the parts of OME's Pixels elements that count planes and tie them to IFDs. */
final class OmePlanes {
  /** A {@code page} that the TiffData element {@code data} says is {@code plane}. */
  record Written(Plane plane, PageSet.Entry page, Element data) {}

  /** The pages that no image has claimed yet, by their IFD in the source. */
  private final NavigableMap<Long, List<PageSet.Entry>> unclaimed = new TreeMap<>();

  private final Predicate<Element> namesThisFile;
  private final Consumer<String> warnings;
  private boolean renumbered;

  /**
   * Those of the axes C, Z and T along which any image has lost planes or has them in a new order.
   */
  private final Set<String> changedAxes = new HashSet<>();

  OmePlanes(
      List<PageSet.Entry> pages, Predicate<Element> namesThisFile, Consumer<String> warnings) {
    this.namesThisFile = namesThisFile;
    this.warnings = warnings;
    for (PageSet.Entry page : pages) {
      unclaimed.computeIfAbsent((long) page.sourceDirectory(), key -> new ArrayList<>()).add(page);
    }
  }

  /** Whether any plane has been removed from its image, or has another index in it. */
  boolean renumbered() {
    return renumbered;
  }

  /**
   * Whether any image has other planes than before along {@code axis}, which is "C", "Z" or "T".
   */
  boolean changed(String axis) {
    return changedAxes.contains(axis);
  }

  /**
   * How many planes of the image {@code pixels} are said to lie in the file that {@code
   * namesThisFile} accepts.
   */
  static long countInFile(Element pixels, Predicate<Element> namesThisFile) {
    Plane sizes = sizesOf(pixels);
    long all = Allocation.product((long) sizes.channel() * sizes.slice(), sizes.frame());
    long planes = 0;
    for (Element data : Xml.all(pixels, "TiffData")) {
      planes += Xml.all(data, "UUID").stream().allMatch(namesThisFile) ? planeCount(data) : 0;
    }
    return Math.min(planes, all);
  }

  /** SizeC counts samples, and a channel of RGB has three in each plane. */
  private static int samplesOf(Element pixels) {
    List<Element> channels = Xml.all(pixels, "Channel");
    return channels.isEmpty() ? 1 : Math.max(1, count(channels.get(0), "SamplesPerPixel", 1));
  }

  private static Plane sizesOf(Element pixels) {
    return new Plane(
        Math.max(1, count(pixels, "SizeC", 1) / samplesOf(pixels)),
        Math.max(1, count(pixels, "SizeZ", 1)),
        Math.max(1, count(pixels, "SizeT", 1)));
  }

  /** A TiffData element that names neither an IFD nor a count stands for all the planes. */
  private static int planeCount(Element data) {
    int implied = count(data, "NumPlanes", data.hasAttribute("IFD") ? 1 : Integer.MAX_VALUE);
    return count(data, "PlaneCount", implied);
  }

  /** Updates one image, and returns what happened to its planes; null if none was written. */
  @Nullable Change update(Element pixels) {
    List<Element> channels = Xml.all(pixels, "Channel");
    int samples = samplesOf(pixels);
    Plane sizes = sizesOf(pixels);
    List<Written> written = claim(pixels);
    if (written.isEmpty()) {
      return null;
    }
    List<Plane> planes = written.stream().map(Written::plane).toList();
    PlaneSelection selection = new PlaneSelection(planes);
    if (selection.isStack()) {
      select(pixels, selection, channels);
      noteChange("C", selection.channels(), sizes.channel());
      noteChange("Z", selection.slices(), sizes.slice());
      noteChange("T", selection.frames(), sizes.frame());
      planes = planes.stream().map(selection::renumber).toList();
      setSizes(
          pixels,
          selection.channels().size() * samples,
          selection.slices().size(),
          selection.frames().size());
    } else {
      planes = flatten(pixels, planes.size(), channels, samples);
      changedAxes.addAll(List.of("C", "Z", "T"));
    }
    renumbered |= planes.size() != (double) sizes.channel() * sizes.slice() * sizes.frame();
    List<Element> old = Xml.all(pixels, "TiffData");
    for (int i = 0; i < planes.size(); i++) {
      renumbered |= !planes.get(i).equals(written.get(i).plane());
      addTiffData(old.get(0), planes.get(i), written.get(i).page().directory());
    }
    old.forEach(Xml::remove);
    return written.get(0).page().change();
  }

  private void noteChange(String name, PlaneSelection.Axis axis, int oldSize) {
    if (axis.size() != oldSize || axis.step() != 1) {
      changedAxes.add(name);
    }
  }

  /** The image's pages among those written, in their new order (OME-TIFF, "TiffData"). */
  List<Written> claim(Element pixels) {
    Plane sizes = sizesOf(pixels);
    String order = pixels.getAttribute("DimensionOrder");
    String axes = order.matches("XY(CZT|CTZ|ZCT|ZTC|TCZ|TZC)") ? order.substring(2) : "CZT";
    List<Written> written = new ArrayList<>();
    for (Element data : Xml.all(pixels, "TiffData")) {
      long first = count(data, "IFD", 0);
      long end = first + planeCount(data);
      if (!Xml.all(data, "UUID").stream().allMatch(namesThisFile)) {
        continue;
      }
      Plane start =
          new Plane(count(data, "FirstC", 0), count(data, "FirstZ", 0), count(data, "FirstT", 0));
      for (Long at = unclaimed.ceilingKey(first);
          at != null && at < end;
          at = unclaimed.higherKey(at)) {
        Plane plane = advance(start, at - first, sizes, axes);
        if (plane == null) {
          break;
        }
        Objects.requireNonNull(unclaimed.remove(at))
            .forEach(page -> written.add(new Written(plane, page, data)));
      }
    }
    written.sort(Comparator.comparingInt(one -> one.page().directory()));
    return written;
  }

  /**
   * The plane that comes {@code steps} planes after {@code start}, where the first of {@code axes}
   * varies fastest; null if that is past the last plane.
   */
  private static @Nullable Plane advance(Plane start, long steps, Plane sizes, String axes) {
    int[] place = {start.channel(), start.slice(), start.frame()};
    int[] size = {sizes.channel(), sizes.slice(), sizes.frame()};
    long carry = steps;
    for (int i = 0; i < place.length; i++) {
      int axis = "CZT".indexOf(axes.charAt(i));
      carry += place[axis];
      place[axis] = (int) (carry % size[axis]);
      carry /= size[axis];
    }
    return carry == 0 ? new Plane(place[0], place[1], place[2]) : null;
  }

  private void select(Element pixels, PlaneSelection selection, List<Element> channels) {
    Node afterChannels = Xml.all(pixels, "TiffData").get(0);
    channels.forEach(Xml::remove);
    for (int channel : selection.channels().kept()) {
      if (channel < channels.size() && pixels.equals(afterChannels.getParentNode())) {
        pixels.insertBefore(channels.get(channel), afterChannels);
      }
    }
    for (Element element : Xml.all(pixels, "Plane")) {
      Plane plane = selection.renumber(placeOf(element));
      if (plane.channel() < 0 || plane.slice() < 0 || plane.frame() < 0) {
        Xml.remove(element);
      } else {
        setPlace(element, "The", plane);
      }
    }
    stretch(pixels, "PhysicalSizeZ", selection.slices().step());
    stretch(pixels, "TimeIncrement", selection.frames().step());
  }

  /** The plane that a Plane {@code element} describes. */
  static Plane placeOf(Element element) {
    return new Plane(
        count(element, "TheC", 0), count(element, "TheZ", 0), count(element, "TheT", 0));
  }

  private void stretch(Element pixels, String name, double step) {
    if (Double.isNaN(step) && pixels.hasAttribute(name)) {
      warnings.accept("the planes are no longer evenly spaced, so OME's " + name + " is left out");
    }
    multiply(pixels, name, Math.abs(step));
  }

  /** Makes the planes a plain series of slices, with one channel that has no name. */
  private List<Plane> flatten(Element pixels, int count, List<Element> channels, int samples) {
    warnings.accept(
        "the pages no longer fit OME's channels, slices and times, and become a plain stack");
    if (!channels.isEmpty()) {
      Element plain = addSibling(channels.get(0));
      plain.setAttribute("ID", channels.get(0).getAttribute("ID"));
      plain.setAttribute("SamplesPerPixel", String.valueOf(samples));
    }
    channels.forEach(Xml::remove);
    Xml.all(pixels, "Plane").forEach(Xml::remove);
    pixels.removeAttribute("PhysicalSizeZ");
    pixels.removeAttribute("TimeIncrement");
    setSizes(pixels, samples, count, 1);
    List<Plane> planes = new ArrayList<>();
    while (planes.size() < count) {
      planes.add(new Plane(0, planes.size(), 0));
    }
    return planes;
  }

  private static void addTiffData(Element before, Plane plane, int directory) {
    Element data = addSibling(before);
    setPlace(data, "First", plane);
    data.setAttribute("IFD", String.valueOf(directory));
    data.setAttribute("PlaneCount", "1");
  }

  /** Inserts an empty element before {@code like}, with the same name. */
  private static Element addSibling(Element like) {
    Element added =
        like.getOwnerDocument().createElementNS(like.getNamespaceURI(), like.getTagName());
    like.getParentNode().insertBefore(added, like);
    return added;
  }

  private static void setSizes(Element pixels, int samples, int slices, int frames) {
    setPlace(pixels, "Size", new Plane(samples, slices, frames));
  }

  private static void setPlace(Element element, String prefix, Plane plane) {
    element.setAttribute(prefix + "C", String.valueOf(plane.channel()));
    element.setAttribute(prefix + "Z", String.valueOf(plane.slice()));
    element.setAttribute(prefix + "T", String.valueOf(plane.frame()));
  }

  /**
   * Multiplies the attribute {@code name} by {@code factor}, or removes it if either is unknown.
   */
  static void multiply(Element element, String name, double factor) {
    double product = Xml.number(element.getAttribute(name)) * factor;
    if (!Double.isFinite(product)) {
      element.removeAttribute(name);
    } else if (factor != 1) {
      element.setAttribute(name, Xml.text(product));
    }
  }

  private static int count(Element element, String name, int otherwise) {
    double value = Xml.number(element.getAttribute(name));
    return value >= 0 ? (int) value : otherwise;
  }
}

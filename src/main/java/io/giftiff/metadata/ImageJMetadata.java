package io.giftiff.metadata;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * ImageJ's two private tags. One holds a header that counts the entries of each type, and then the
 * entries; the other holds the length of each. Though they are typed as bytes, the header, the text
 * and the numbers are in the file's byte order.
 */
final class ImageJMetadata {
  // Each is four letters: IJIJ, info, labl, prop, rang, luts, "roi " and over.
  private static final int MAGIC = 0x494a494a;
  private static final int INFO = 0x696e666f;
  private static final int LABELS = 0x6c61626c;
  private static final int PROPERTIES = 0x70726f70;
  private static final int RANGES = 0x72616e67;
  private static final int LUTS = 0x6c757473;
  private static final int SELECTION = 0x726f6920;
  private static final int OVERLAY = 0x6f766572;

  private static final int RANGE_BYTES = 2 * Double.BYTES;

  private final ByteOrder order;
  private final Map<Integer, List<byte[]>> entries = new LinkedHashMap<>();

  private ImageJMetadata(ByteOrder order) {
    this.order = order;
  }

  /**
   * The two fields for the pages that were written, or none.
   *
   * @param planes null unless the pages make a stack with the source's axes
   */
  static Fields update(
      Fields given, PageSet pages, @Nullable PlaneSelection planes, Consumer<String> warnings) {
    Field lengths = given.get(Tags.IMAGEJ_BYTE_COUNTS);
    Field data = given.get(Tags.IMAGEJ_METADATA);
    if (lengths == null || data == null) {
      return new Fields();
    }
    ImageJMetadata metadata = parse(lengths, data.bytes());
    if (metadata == null) {
      warnings.accept("ImageJ's labels, colour tables and overlays are damaged, and are left out");
      return new Fields();
    }
    if (!pages.isWhole()) {
      metadata.selectLabels(pages);
      metadata.selectChannels(planes == null ? List.of() : planes.channels().kept());
    }
    if (!pages.change().keepsValues()) {
      metadata.entries.remove(RANGES);
    }
    // A shape has pixel coordinates and a plane number, and an overlay may hold an image.
    boolean shapesLost =
        !pages.isWhole() && metadata.entries.keySet().removeAll(List.of(SELECTION, OVERLAY));
    shapesLost |=
        !pages.keepsPixels()
            && metadata.entries.keySet().retainAll(List.of(INFO, LABELS, PROPERTIES, RANGES, LUTS));
    if (shapesLost) {
      warnings.accept("ImageJ's selection, overlay and other data on the old planes are left out");
    }
    if (!pages.isOneRun()
        && Stream.of(LABELS, SELECTION, OVERLAY).anyMatch(metadata.entries::containsKey)) {
      warnings.accept(
          "the labels and overlays are kept, but ImageJ shows them only in an uncompressed stack");
    }
    return metadata.toFields(pages.order());
  }

  private static @Nullable ImageJMetadata parse(Field lengths, byte[] data) {
    long headerBytes = lengths.count() > 0 ? lengths.integer(0) : 0;
    if (headerBytes < Integer.BYTES
        || headerBytes > data.length
        || lengths.type() != FieldType.LONG) {
      return null;
    }
    ByteBuffer header = ByteBuffer.wrap(data, 0, (int) headerBytes);
    header.order(header.getInt(0) == MAGIC ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    if (header.getInt() != MAGIC) {
      return null;
    }
    ImageJMetadata metadata = new ImageJMetadata(header.order());
    int start = (int) headerBytes;
    int next = 1;
    while (header.remaining() >= 2 * Integer.BYTES) {
      List<byte[]> ofType =
          metadata.entries.computeIfAbsent(header.getInt(), type -> new ArrayList<>());
      for (int left = header.getInt(); left > 0; left--) {
        if (next == lengths.count() || lengths.integer(next) > data.length - start) {
          return null;
        }
        int end = start + (int) lengths.integer(next++);
        ofType.add(Arrays.copyOfRange(data, start, end));
        start = end;
      }
    }
    return metadata;
  }

  private void selectLabels(PageSet pages) {
    entries.computeIfPresent(
        LABELS,
        (type, labels) ->
            pages.pages().stream()
                .map(PageSet.Entry::sourcePage)
                .map(page -> page >= 0 && page < labels.size() ? labels.get(page) : new byte[0])
                .toList());
  }

  private void selectChannels(List<Integer> channels) {
    int needed = channels.stream().mapToInt(channel -> channel + 1).max().orElse(Integer.MAX_VALUE);
    entries.computeIfPresent(
        LUTS,
        (type, luts) -> luts.size() < needed ? null : channels.stream().map(luts::get).toList());
    List<byte[]> ranges = entries.remove(RANGES);
    if (ranges != null && !ranges.isEmpty() && ranges.get(0).length / RANGE_BYTES >= needed) {
      ByteArrayOutputStream kept = new ByteArrayOutputStream();
      channels.forEach(channel -> kept.write(ranges.get(0), channel * RANGE_BYTES, RANGE_BYTES));
      entries.put(RANGES, List.of(kept.toByteArray()));
    }
  }

  private Fields toFields(ByteOrder newOrder) {
    entries.values().removeIf(List::isEmpty);
    if (entries.isEmpty()) {
      return new Fields();
    }
    ByteBuffer header =
        ByteBuffer.allocate((1 + 2 * entries.size()) * Integer.BYTES).order(newOrder);
    header.putInt(MAGIC);
    List<byte[]> parts = new ArrayList<>(List.of(header.array()));
    entries.forEach(
        (type, ofType) -> {
          header.putInt(type).putInt(ofType.size());
          ofType.forEach(entry -> parts.add(newOrder == order ? entry : swapped(entry, type)));
        });
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    parts.forEach(data::writeBytes);
    long[] lengths = parts.stream().mapToLong(part -> part.length).toArray();
    return new Fields()
        .put(Field.ofLongs(Tags.IMAGEJ_BYTE_COUNTS, lengths))
        .put(Field.ofBytes(Tags.IMAGEJ_METADATA, FieldType.BYTE, data.toByteArray()));
  }

  /** Text is UTF-16 and ranges are doubles. The other types are the same in either order. */
  private static byte[] swapped(byte[] entry, int type) {
    int word =
        switch (type) {
          case INFO, LABELS, PROPERTIES -> Character.BYTES;
          case RANGES -> Double.BYTES;
          default -> 1;
        };
    return Field.swap(Arrays.copyOf(entry, entry.length / word * word), word);
  }
}

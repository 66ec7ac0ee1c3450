package io.giftiff.tiff.write;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Tags;
import io.giftiff.tiff.directory.DirectoryEncoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.imageio.stream.ImageInputStream;

/**
 * Ends a file: writes all directories, then the pixels that waited in a spool, and then the one
 * link that makes them part of the file. Directories first and the smallest image's pixels next is
 * the order of a Cloud Optimized GeoTIFF (OGC 21-026).
 */
final class ChainWriter {
  private static final int BUFFER_BYTES = 1 << 18;

  private final TiffOutput output;
  private final PageSequence sequence;
  private final FieldSpool directories;

  /** The spooled images in the order of their pixels, each with its distance from the first. */
  private final Map<WrittenImage, Long> spooled = new LinkedHashMap<>();

  private long spooledBytes;

  ChainWriter(
      TiffOutput output, List<WrittenPage> pages, PageSequence sequence, FieldSpool directories) {
    this.output = output;
    this.sequence = sequence;
    this.directories = directories;
    for (WrittenPage page : pages) {
      List<WrittenImage> images = new ArrayList<>(page.spooled() ? page.images() : List.of());
      images.sort(Comparator.comparingLong(WrittenImage::width));
      for (WrittenImage image : images) {
        spooled.put(image, spooledBytes);
        spooledBytes += image.end() - image.start();
      }
    }
  }

  void write(ImageInputStream spool) throws IOException {
    long dataStart = endOfDirectories();
    if (output.widenToReach(dataStart + spooledBytes)) {
      dataStart = endOfDirectories();
    }
    List<PageSequence.Link> chain = sequence.chain();
    List<TiffOutput.Position> positions = new ArrayList<>();
    for (PageSequence.Link link : chain) {
      long start = output.end();
      DirectoryEncoder.Block block = encode(link, start, dataStart);
      if (positions.size() + 1 < chain.size()) {
        long end = start + block.bytes().length;
        ByteBuffer bytes = ByteBuffer.wrap(block.bytes()).order(output.order());
        // The next directory begins at the next even offset.
        output.flavor().putOffset(bytes.position((int) (block.nextLink() - start)), end + end % 2);
      }
      output.append(block.bytes(), block.bytes().length);
      positions.add(new TiffOutput.Position(block.offset(), block.nextLink()));
    }
    byte[] buffer = new byte[spooled.isEmpty() ? 0 : BUFFER_BYTES];
    for (WrittenImage image : spooled.keySet()) {
      spool.seek(image.start());
      for (long left = image.end() - image.start(); left > 0; left -= buffer.length) {
        int length = (int) Math.min(left, buffer.length);
        spool.readFully(buffer, 0, length);
        output.append(buffer, length);
      }
    }
    output.attach(positions);
  }

  /** A directory's size does not depend on the offsets in it, so a trial with any will do. */
  private long endOfDirectories() throws IOException {
    long end = output.end();
    for (PageSequence.Link link : sequence.chain()) {
      end += encode(link, end, 0).bytes().length;
    }
    return end;
  }

  private DirectoryEncoder.Block encode(PageSequence.Link link, long start, long dataStart)
      throws IOException {
    Fields fields = moved(sequence.fieldsOf(link), link.image(), dataStart);
    List<Fields> children = new ArrayList<>();
    for (WrittenImage child : link.subImages()) {
      children.add(moved(directories.get(child.fields()), child, dataStart));
    }
    if (!children.isEmpty()) {
      fields.put(Field.ofChildren(Tags.SUB_IFDS, children));
    }
    return DirectoryEncoder.encode(fields, output.flavor(), start, 0);
  }

  /** Points a spooled image's fields at the place that its pixels will have in the file. */
  private Fields moved(Fields fields, WrittenImage image, long dataStart) {
    Long distance = spooled.get(image);
    Field offsets =
        fields.get(fields.has(Tags.TILE_OFFSETS) ? Tags.TILE_OFFSETS : Tags.STRIP_OFFSETS);
    if (distance == null || offsets == null) {
      return fields;
    }
    long shift = dataStart + distance - image.start();
    long[] moved = Arrays.stream(offsets.integers()).map(at -> at == 0 ? 0 : at + shift).toArray();
    FieldType type = output.flavor().big() ? FieldType.LONG8 : FieldType.LONG;
    return fields.put(Field.ofWords(offsets.tag(), type, moved));
  }
}

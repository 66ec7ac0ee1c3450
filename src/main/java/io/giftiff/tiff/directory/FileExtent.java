package io.giftiff.tiff.directory;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Tags;
import java.io.IOException;
import java.util.Map;

/** Finds the end of all that an IFD refers to: its values, its child IFDs and their pixels. */
public final class FileExtent {
  /** The result may be short by this much: the rest of a child IFD's last entry, and its link. */
  public static final int SLACK = 16;

  /** The tags of offsets, each with the tag of its lengths. */
  private static final Map<Integer, Integer> RANGES =
      Map.of(
          Tags.STRIP_OFFSETS,
          Tags.STRIP_BYTE_COUNTS,
          Tags.TILE_OFFSETS,
          Tags.TILE_BYTE_COUNTS,
          Tags.JPEG_INTERCHANGE,
          Tags.JPEG_INTERCHANGE_LENGTH);

  private FileExtent() {}

  /** The offset after the last byte of {@code directory}. */
  public static long of(Directory directory) throws IOException {
    return Math.max(
        directory.nextLink() + directory.source().flavor().offsetSize(),
        of(DirectoryWalk.load(directory)));
  }

  private static long of(Fields fields) {
    long end = 0;
    for (Field field : fields) {
      end = Math.max(end, field.origin() + field.bytes().length);
      for (Fields child : field.children()) {
        end = Math.max(end, of(child));
      }
      Field lengths = fields.get(RANGES.getOrDefault(field.tag(), -1));
      for (int i = 0; lengths != null && i < Math.min(field.count(), lengths.count()); i++) {
        end = Math.max(end, field.integer(i) + lengths.integer(i));
      }
    }
    return end;
  }
}

package io.giftiff.tiff.directory;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Set;

/** Lays out a directory, its values and its children as one block: tags sorted, offsets even. */
public final class DirectoryEncoder {
  /**
   * The bytes to write.
   *
   * @param offset where in the file the directory itself begins
   * @param nextLink where its link to the next stands
   */
  public record Block(byte[] bytes, long offset, long nextLink) {}

  private final Flavor flavor;
  private final long start;
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  private DirectoryEncoder(Flavor flavor, long start) {
    this.flavor = flavor;
    this.start = start;
  }

  /** Encodes fields for a place in a file, linked to the directory at {@code next}, or 0. */
  public static Block encode(Fields fields, Flavor flavor, long start, long next) {
    DirectoryEncoder encoder = new DirectoryEncoder(flavor, start);
    long offset = encoder.directory(fields, next);
    return new Block(
        encoder.bytes.toByteArray(), offset, offset + flavor.linkDistance(fields.size()));
  }

  private long directory(Fields fields, long next) {
    ByteBuffer table =
        flavor.buffer((int) flavor.linkDistance(fields.size()) + flavor.offsetSize());
    if (flavor.big()) {
      table.putLong(fields.size());
    } else {
      table.putShort((short) fields.size());
    }
    for (Field given : fields) {
      Field field = given.children().isEmpty() ? given : pointer(given);
      byte[] values = field.bytesIn(flavor.order());
      table.putShort((short) field.tag()).putShort((short) field.type().code());
      flavor.putOffset(table, field.count());
      if (values.length <= flavor.offsetSize()) {
        table.put(Arrays.copyOf(values, flavor.offsetSize()));
      } else {
        flavor.putOffset(table, append(values));
      }
    }
    return append(flavor.putOffset(table, next).array());
  }

  private Field pointer(Field field) {
    long[] offsets = field.children().stream().mapToLong(child -> directory(child, 0)).toArray();
    // Exif specifies LONG. Nothing but the type tells a reader that a private tag is a pointer.
    boolean exif =
        Set.of(Tags.EXIF_IFD, Tags.GPS_IFD, Tags.INTEROPERABILITY_IFD).contains(field.tag());
    return Field.ofWords(
        field.tag(),
        flavor.big() ? FieldType.IFD8 : exif ? FieldType.LONG : FieldType.IFD,
        offsets);
  }

  private long append(byte[] part) {
    if ((start + bytes.size()) % 2 != 0) {
      bytes.write(0);
    }
    long offset = start + bytes.size();
    bytes.writeBytes(part);
    return offset;
  }
}

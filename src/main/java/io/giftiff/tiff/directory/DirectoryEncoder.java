package io.giftiff.tiff.directory;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Flavor;
import io.giftiff.metadata.MakerNote;
import io.giftiff.metadata.Tags;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * Lays out an IFD, its values and its child IFDs as one block, with sorted tags and even offsets.
 */
public final class DirectoryEncoder {
  /**
   * The bytes to write.
   *
   * @param offset the file offset of the IFD itself
   * @param nextLink the file offset of its link to the next IFD
   */
  public record Block(byte[] bytes, long offset, long nextLink) {}

  private final Flavor flavor;
  private final long start;
  private final List<byte[]> parts = new ArrayList<>();
  private int size;

  private DirectoryEncoder(Flavor flavor, long start) {
    this.flavor = flavor;
    this.start = start;
  }

  /** Encodes {@code fields} for the file offset {@code start}, linked to {@code next} or 0. */
  public static Block encode(Fields fields, Flavor flavor, long start, long next) {
    DirectoryEncoder encoder = new DirectoryEncoder(flavor, start);
    long offset = encoder.directory(fields, next);
    ByteBuffer block = ByteBuffer.allocate(encoder.size);
    for (byte[] part : encoder.parts) {
      block.put(part);
    }
    return new Block(block.array(), offset, offset + flavor.linkDistance(fields.size()));
  }

  @SuppressWarnings("ByteBufferBackingArray") // the buffer is new
  private long directory(Fields fields, long next) {
    ByteBuffer table =
        flavor.buffer((int) flavor.linkDistance(fields.size()) + flavor.offsetSize());
    // The table's space is reserved first, and it is filled in as its values get their offsets.
    long offset = append(table.array());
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
        boolean note = field.tag() == Tags.MAKER_NOTE && field.type().size() == 1;
        flavor.putOffset(table, append(note ? MakerNote.movedTo(field, nextOffset()) : values));
      }
    }
    flavor.putOffset(table, next);
    return offset;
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

  private long nextOffset() {
    return start + size + (start + size) % 2;
  }

  private long append(byte[] part) {
    long offset = nextOffset();
    parts.add(new byte[(int) (offset - start - size)]);
    parts.add(part);
    size = (int) (offset - start) + part.length;
    return offset;
  }
}

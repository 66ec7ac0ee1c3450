package io.giftiff.metadata;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** A file's byte order, and whether it is BigTIFF, which widens counts and offsets to 64 bits. */
public record Flavor(ByteOrder order, boolean big) {
  private static final int CLASSIC_MAGIC = 42;
  private static final int BIG_MAGIC = 43;

  /** The flavor that a file's first four bytes announce, if it is a TIFF. */
  public static @Nullable Flavor of(byte[] start) {
    if (start.length < 4 || start[0] != start[1] || start[0] != 'I' && start[0] != 'M') {
      return null;
    }
    ByteOrder order = start[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    int magic = ByteBuffer.wrap(start).order(order).getShort(2);
    return magic == CLASSIC_MAGIC || magic == BIG_MAGIC
        ? new Flavor(order, magic == BIG_MAGIC)
        : null;
  }

  /** The file's header, which points to the IFD at the offset {@code firstDirectory}. */
  public byte[] header(long firstDirectory) {
    ByteBuffer header = buffer(2 * offsetSize());
    header.putShort((short) (order == ByteOrder.LITTLE_ENDIAN ? 0x4949 : 0x4d4d));
    header.putShort((short) (big ? BIG_MAGIC : CLASSIC_MAGIC));
    if (big) {
      header.putShort((short) offsetSize()).putShort((short) 0);
    }
    return putOffset(header, firstDirectory).array();
  }

  /** The bytes in an offset. The header's offset to the first IFD also starts at this byte. */
  public int offsetSize() {
    return big ? 8 : 4;
  }

  /** The bytes in an IFD's count of entries. */
  public int countSize() {
    return big ? 8 : 2;
  }

  public int entrySize() {
    return 4 + 2 * offsetSize();
  }

  /** The bytes from the start of an IFD of {@code entries} entries to its link to the next IFD. */
  public long linkDistance(long entries) {
    return countSize() + entries * entrySize();
  }

  public ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(order);
  }

  public long getOffset(ByteBuffer from) {
    return big ? from.getLong() : Integer.toUnsignedLong(from.getInt());
  }

  public ByteBuffer putOffset(ByteBuffer to, long offset) {
    return big ? to.putLong(offset) : to.putInt((int) offset);
  }
}

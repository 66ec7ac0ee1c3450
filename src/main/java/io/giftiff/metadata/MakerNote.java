package io.giftiff.metadata;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Exif's MakerNote, which is mostly an IFD after a maker's signature. Canon, Sony, Panasonic and
 * others count its offsets from the start of the file, so these must move with it.
 */
public final class MakerNote {
  /**
   * The signatures of notes that have no offsets or count them from themselves, and so move freely.
   */
  private static final List<String> SELF_CONTAINED =
      List.of(
          "Nikon\0\2",
          "FUJIFILM",
          "GENERALE",
          "OLYMPUS\0",
          "OM SYSTEM",
          "Apple iOS",
          "PENTAX \0",
          "KDK",
          "IIII",
          "MMMM",
          "RECONYX",
          "\1\361");

  private static final int LONGEST_SIGNATURE = 32;

  /** No maker's IFD has more entries. */
  private static final int MOST_ENTRIES = 400;

  /** A note that is no IFD is searched this far for offsets. */
  private static final int LONGEST_HEADER = 256;

  /** The values follow an IFD's entries within this many bytes. */
  private static final int LONGEST_GAP = 16;

  private static final int ENTRY_BYTES = 12;
  private static final byte START_OF_JPEG = (byte) 0xd8;

  /** Canon ends a note with a TIFF header that holds the note's original file offset. */
  private static final int FOOTER_BYTES = 8;

  /**
   * An entry's value that lies outside it: the index {@code at} which its {@code offset} is stored,
   * and its size.
   */
  private record Pointer(int at, long offset, long size) {}

  private final Field field;
  private final ByteBuffer bytes;
  private final List<Pointer> pointers = new ArrayList<>();

  /** The entries' single LONG values, of which any could be an offset. */
  private final List<Long> numbers = new ArrayList<>();

  /** The length of the IFD's entries, and the index after them. */
  private int tableBytes;

  private int tableEnd;

  private boolean linksIfd;

  private MakerNote(Field field, ByteOrder order) {
    this.field = field;
    this.bytes = ByteBuffer.wrap(field.bytes()).order(order);
  }

  /**
   * Removes the note from the Exif IFD of {@code page}, with a warning, unless it stays valid when
   * {@link #movedTo} relocates it.
   */
  public static void dropUnlessMovable(Fields page, Consumer<String> warnings) {
    Fields exif = page.child(Tags.EXIF_IFD);
    Field note = exif == null ? null : exif.get(Tags.MAKER_NOTE);
    if (exif != null && note != null && !canMove(note)) {
      page.put(Field.ofChildren(Tags.EXIF_IFD, List.of(exif.copy().remove(Tags.MAKER_NOTE))));
      warnings.accept("the camera's maker note points into the old file, and is left out");
    }
  }

  private static boolean canMove(Field field) {
    if (isSelfContained(field)) {
      return true;
    }
    MakerNote note = parse(field, 0);
    if (note == null) {
      return !pointsIntoItself(field);
    }
    return note.countsFromItself()
        || note.pointers.stream().allMatch(pointer -> note.holds(pointer.offset(), pointer.size()))
            && !note.hasFurtherOffsets();
  }

  /** The bytes of the note in {@code field}, with its offsets fixed for the file {@code offset}. */
  public static byte[] movedTo(Field field, long offset) {
    MakerNote note = parseStored(field);
    if (note == null || note.countsFromItself()) {
      return field.bytes();
    }
    ByteBuffer moved = ByteBuffer.wrap(field.bytes().clone()).order(note.bytes.order());
    for (Pointer pointer : note.pointers) {
      moved.putInt(pointer.at(), (int) (pointer.offset() + offset - field.origin()));
    }
    int footer = moved.capacity() - FOOTER_BYTES;
    byte[] header = new Flavor(moved.order(), false).header(field.origin());
    if (moved.slice(footer, FOOTER_BYTES).equals(ByteBuffer.wrap(header))) {
      moved.putInt(footer + Integer.BYTES, (int) offset);
    }
    return moved.array();
  }

  /**
   * The IFD of a note that was read from a file; null if it has none whose offsets could depend on
   * its position.
   */
  private static @Nullable MakerNote parseStored(Field field) {
    return field.origin() == Field.NO_ORIGIN || isSelfContained(field) ? null : parse(field, 0);
  }

  /**
   * The IFD that begins at the index {@code first} in the note, or after a signature there; or
   * null.
   */
  private static @Nullable MakerNote parse(Field field, int first) {
    for (int start = first; start <= first + LONGEST_SIGNATURE; start += 2) {
      for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
        MakerNote note = new MakerNote(field, order);
        if (note.readDirectory(start)) {
          return note;
        }
      }
    }
    return null;
  }

  private static boolean isSelfContained(Field field) {
    int length = Math.min(LONGEST_SIGNATURE, field.bytes().length);
    return SELF_CONTAINED.stream()
        .anyMatch(new String(field.bytes(), 0, length, StandardCharsets.ISO_8859_1)::startsWith);
  }

  /**
   * Whether the header of a note of unknown form has a number that is a file offset of the note's
   * own bytes.
   */
  private static boolean pointsIntoItself(Field field) {
    for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
      MakerNote note = new MakerNote(field, order);
      for (int at = 0; at + Integer.BYTES <= Math.min(LONGEST_HEADER, field.bytes().length); at++) {
        if (note.holds(Integer.toUnsignedLong(note.bytes.getInt(at)), 1)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether the {@code size} bytes at the file {@code offset} lie in the note. */
  private boolean holds(long offset, long size) {
    return field.origin() != Field.NO_ORIGIN
        && offset >= field.origin()
        && offset + size <= field.origin() + bytes.capacity();
  }

  /** The first value follows the entries, so its offset tells where the offsets count from. */
  private boolean countsFromItself() {
    long first = pointers.stream().mapToLong(Pointer::offset).min().orElse(-1);
    long slack = field.origin() == Field.NO_ORIGIN ? LONGEST_GAP : field.origin() / 2;
    return first >= tableBytes
        && first <= tableEnd + slack
        && pointers.stream()
            .allMatch(pointer -> pointer.offset() + pointer.size() <= bytes.capacity());
  }

  /**
   * Whether there are offsets beyond the pointers: in a linked or nested IFD, as Ricoh's and
   * Olympus's notes have, or as a plain number that points to one or to a preview.
   */
  private boolean hasFurtherOffsets() {
    for (Pointer pointer : pointers) {
      int at = (int) (pointer.offset() - field.origin());
      MakerNote nested = parse(field, at);
      if (nested != null
          && nested.tableEnd <= at + pointer.size()
          && nested.pointers.stream().anyMatch(inner -> holds(inner.offset(), inner.size()))) {
        return true;
      }
    }
    return linksIfd
        || numbers.stream()
            .filter(number -> holds(number, Short.BYTES))
            .mapToInt(number -> (int) (number - field.origin()))
            .anyMatch(
                at ->
                    bytes.get(at) == -1 && bytes.get(at + 1) == START_OF_JPEG
                        || new MakerNote(field, bytes.order()).readDirectory(at));
  }

  /** Whether an IFD begins at {@code start}. It also collects the IFD's offsets. */
  private boolean readDirectory(int start) {
    int entries = start + Short.BYTES <= bytes.capacity() ? bytes.getChar(start) : 0;
    tableBytes = entries * ENTRY_BYTES;
    tableEnd = start + Short.BYTES + tableBytes;
    if (entries == 0 || entries > MOST_ENTRIES || tableEnd > bytes.capacity()) {
      return false;
    }
    int known = 0;
    for (int at = start + Short.BYTES; at < tableEnd; at += ENTRY_BYTES) {
      // Some Canon and Sony models leave an entry blank.
      FieldType type = FieldType.of(bytes.getChar(at + Short.BYTES));
      if (type != null) {
        known++;
        readEntry(at, type);
      }
    }
    return known > entries * 3 / 4;
  }

  private void readEntry(int at, FieldType type) {

    long size = Integer.toUnsignedLong(bytes.getInt(at + 4)) * type.size();
    long offset = Integer.toUnsignedLong(bytes.getInt(at + 8));
    linksIfd |= type == FieldType.IFD;
    if (size > Integer.BYTES) {
      pointers.add(new Pointer(at + 8, offset, size));
    } else if (size > 0 && type == FieldType.LONG) {
      numbers.add(offset);
    }
  }
}

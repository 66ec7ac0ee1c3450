package io.giftiff.metadata;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Exif's MakerNote, which is mostly an IFD after a maker's signature. Canon, Sony, Panasonic and
 * others count its offsets from the start of the file, so these must move with it.
 */
public final class MakerNote {
  /** The signatures of notes whose offsets are relative to the note, which can move freely. */
  private static final List<String> SELF_CONTAINED =
      List.of(
          "Nikon\0\2", "FUJIFILM", "GENERALE", "OLYMPUS\0", "OM SYSTEM", "Apple iOS", "PENTAX \0");

  /** Olympus's older notes have IFDs under these tags, whatever the tags' type. */
  private static final int FIRST_OLYMPUS_DIRECTORY = 0x2010;

  private static final int LAST_OLYMPUS_DIRECTORY = 0x5000;

  private static final int LONGEST_SIGNATURE = 20;
  private static final int ENTRY_BYTES = 12;

  /** Canon ends a note with a TIFF header that holds the note's original file offset. */
  private static final int FOOTER_BYTES = 8;

  private final Field field;
  private final ByteBuffer bytes;

  /** The index of each offset within the note. */
  private final List<Integer> pointers = new ArrayList<>();

  private boolean fitsFile = true;
  private boolean fitsItself = true;
  private boolean hasDirectories;

  private MakerNote(Field field, ByteOrder order) {
    this.field = field;
    this.bytes = ByteBuffer.wrap(field.bytes()).order(order);
  }

  /** Whether the note in {@code field} stays valid when {@link #movedTo} relocates it. */
  public static boolean canMove(Field field) {
    MakerNote note = parse(field);
    return note == null
        || note.fitsFile && !note.hasDirectories
        || !note.fitsFile && note.fitsItself;
  }

  /**
   * The byte order that some readers need the file to have for the note in {@code page}, or null.
   */
  public static @Nullable ByteOrder orderOf(Fields page) {
    Fields exif = page.child(Tags.EXIF_IFD);
    Field field = exif == null ? null : exif.get(Tags.MAKER_NOTE);
    MakerNote note = field == null ? null : parse(field);
    return note == null ? null : note.bytes.order();
  }

  /** The bytes of the note in {@code field}, with its offsets fixed for the file {@code offset}. */
  public static byte[] movedTo(Field field, long offset) {
    MakerNote note = parse(field);
    if (note == null || !note.fitsFile) {
      return field.bytes();
    }
    ByteBuffer moved = ByteBuffer.wrap(field.bytes().clone()).order(note.bytes.order());
    for (int at : note.pointers) {
      moved.putInt(at, (int) (moved.getInt(at) + offset - field.origin()));
    }
    int footer = moved.capacity() - FOOTER_BYTES;
    byte[] header = new Flavor(moved.order(), false).header(field.origin());
    if (moved.slice(footer, FOOTER_BYTES).equals(ByteBuffer.wrap(header))) {
      moved.putInt(footer + Integer.BYTES, (int) offset);
    }
    return moved.array();
  }

  /** Parses the note's IFD; null if it has none whose offsets could depend on its position. */
  private static @Nullable MakerNote parse(Field field) {
    String signature = signature(field);
    if (field.origin() == Field.NO_ORIGIN
        || SELF_CONTAINED.stream().anyMatch(signature::startsWith)) {
      return null;
    }
    for (int start = 0; start <= LONGEST_SIGNATURE; start += 2) {
      for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
        MakerNote note = new MakerNote(field, order);
        if (note.readDirectory(start)) {
          return note;
        }
      }
    }
    return null;
  }

  private static String signature(Field field) {
    int length = Math.min(LONGEST_SIGNATURE, field.bytes().length);
    return new String(field.bytes(), 0, length, StandardCharsets.ISO_8859_1);
  }

  /** Whether an IFD begins at {@code start}. It also collects the IFD's offsets. */
  private boolean readDirectory(int start) {
    int entries = start + Short.BYTES <= bytes.capacity() ? bytes.getChar(start) : 0;
    int end = start + Short.BYTES + entries * ENTRY_BYTES;
    if (entries == 0 || end > bytes.capacity()) {
      return false;
    }
    int known = 0;
    for (int at = start + Short.BYTES; at < end; at += ENTRY_BYTES) {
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
    int tag = bytes.getChar(at);
    long size = Integer.toUnsignedLong(bytes.getInt(at + 4)) * type.size();
    long offset = Integer.toUnsignedLong(bytes.getInt(at + 8));
    hasDirectories |=
        type == FieldType.IFD
            || tag >= FIRST_OLYMPUS_DIRECTORY
                && tag <= LAST_OLYMPUS_DIRECTORY
                && signature(field).startsWith("OLYMP\0");
    if (size > Integer.BYTES) {
      pointers.add(at + 8);
      fitsFile &= offset >= field.origin() && offset + size <= field.origin() + bytes.capacity();
      fitsItself &= offset + size <= bytes.capacity();
    }
  }
}

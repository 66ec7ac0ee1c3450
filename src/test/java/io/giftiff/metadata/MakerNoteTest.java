package io.giftiff.metadata;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A maker note's offsets move with it, or it is left out. */
class MakerNoteTest {
  private static final int ORIGIN = 100;
  private static final int TABLE = 2 + 12 + 4;

  private final List<String> warnings = new ArrayList<>();

  /** A note of 400 bytes with an IFD of one entry at {@code start}. */
  private static ByteBuffer note(int start, FieldType type, int count, int value) {
    return withIfd(
        ByteBuffer.allocate(400).order(ByteOrder.LITTLE_ENDIAN), start, type, count, value);
  }

  private static ByteBuffer withIfd(
      ByteBuffer note, int start, FieldType type, int count, int value) {
    return note.position(start)
        .putShort((short) 1)
        .putShort((short) 0x2009)
        .putShort((short) type.code())
        .putInt(count)
        .putInt(value);
  }

  /** The note as it would be written at the offset 5000, or null if it is left out. */
  private ByteBuffer moved(ByteBuffer note, long origin) {
    Field field = new Field(Tags.MAKER_NOTE, FieldType.UNDEFINED, note.array(), List.of(), origin);
    Fields page =
        new Fields().put(Field.ofChildren(Tags.EXIF_IFD, List.of(new Fields().put(field))));
    warnings.clear();
    MakerNote.dropUnlessMovable(page, warnings::add);
    boolean kept = page.child(Tags.EXIF_IFD).has(Tags.MAKER_NOTE);
    assertThat(warnings).hasSize(kept ? 0 : 1);
    return kept
        ? ByteBuffer.wrap(MakerNote.movedTo(field, 5000)).order(ByteOrder.LITTLE_ENDIAN)
        : null;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 12, 22})
  void offsetsFromTheFileMove(int start) {
    assertThat(
            moved(note(start, FieldType.ASCII, 9, ORIGIN + start + TABLE), ORIGIN)
                .getInt(start + 10))
        .isEqualTo(5000 + start + TABLE);
  }

  @Test
  void offsetsFromTheNoteStayThoughTheyWouldFitTheFileToo() {
    assertThat(moved(note(0, FieldType.ASCII, 9, TABLE), 14).getInt(10)).isEqualTo(TABLE);
    assertThat(moved(note(0, FieldType.ASCII, 9, TABLE), Field.NO_ORIGIN).getInt(10))
        .isEqualTo(TABLE);
  }

  @Test
  void aNoteWithoutOffsetsStays() {
    assertThat(moved(ByteBuffer.wrap("Rev0220;Rv0166;Rg11C5".getBytes(US_ASCII)), ORIGIN))
        .isNotNull();
    assertThat(moved(note(0, FieldType.SHORT, 1, 7), Field.NO_ORIGIN)).isNotNull();
  }

  @Test
  void offsetsThatCannotBeMovedDropIt() {
    assertThat(moved(note(0, FieldType.ASCII, 9, 9000), ORIGIN)).as("outside").isNull();
    assertThat(moved(note(0, FieldType.IFD, 1, 9000), ORIGIN)).as("an IFD outside").isNull();
    assertThat(moved(note(51, FieldType.ASCII, 9, ORIGIN + 80), ORIGIN))
        .as("an unknown form")
        .isNull();
    assertThat(moved(note(0, FieldType.ASCII, 9, ORIGIN + TABLE), Field.NO_ORIGIN))
        .as("from an unknown place")
        .isNull();
    assertThat(moved(note(0, FieldType.LONG, 1, ORIGIN + 50).putShort(50, (short) 0xd8ff), ORIGIN))
        .as("a preview")
        .isNull();
    assertThat(
            moved(
                withIfd(note(0, FieldType.LONG, 1, ORIGIN + 50), 50, FieldType.SHORT, 1, 7),
                ORIGIN))
        .as("a linked IFD")
        .isNull();
    assertThat(
            moved(
                withIfd(
                    note(0, FieldType.UNDEFINED, 100, ORIGIN + TABLE),
                    TABLE + 20,
                    FieldType.ASCII,
                    9,
                    ORIGIN + 80),
                ORIGIN))
        .as("a nested IFD")
        .isNull();
  }
}

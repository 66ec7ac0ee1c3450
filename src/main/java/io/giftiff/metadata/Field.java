package io.giftiff.metadata;

import io.giftiff.text.Text;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A tag with its values, independent of any file.
 *
 * @param bytes the values, big-endian; never changed
 * @param children the IFDs that the field points to, in place of values
 * @param origin the values' offset in their file, which offsets inside a maker note depend on; or
 *     {@link #NO_ORIGIN}
 */
public record Field(int tag, FieldType type, byte[] bytes, List<Fields> children, long origin) {
  /** The origin of a field that was not read from a file. */
  public static final long NO_ORIGIN = -1;

  private static final long MAX_LONG = 0xffff_ffffL;

  /** A field from a file's {@code bytes} in {@code order}. It keeps and may modify the array. */
  public static Field stored(int tag, FieldType type, byte[] bytes, ByteOrder order, long origin) {
    // IPTC is a byte stream that Photoshop labels LONG: swapping would scramble it.
    FieldType kept = tag == Tags.IPTC && type.size() > 1 ? FieldType.UNDEFINED : type;
    byte[] values = order == ByteOrder.BIG_ENDIAN ? bytes : swap(bytes, kept.wordSize());
    return new Field(tag, kept, values, List.of(), origin);
  }

  public static Field ofBytes(int tag, FieldType type, byte[] bytes) {
    return new Field(tag, type, bytes, List.of(), NO_ORIGIN);
  }

  /** From {@code words}: integers, numerator and denominator pairs, or the bits of floats. */
  public static Field ofWords(int tag, FieldType type, long... words) {
    int size = type.wordSize();
    byte[] bytes = new byte[words.length * size];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (words[i / size] >>> 8 * (size - 1 - i % size));
    }
    return ofBytes(tag, type, bytes);
  }

  public static Field ofShorts(int tag, int... values) {
    ByteBuffer shorts = ByteBuffer.allocate(2 * values.length);
    for (int value : values) {
      shorts.putShort((short) value);
    }
    return ofBytes(tag, FieldType.SHORT, shorts.array());
  }

  /** As LONG if the values fit, or else as LONG8. */
  public static Field ofLongs(int tag, long... values) {
    long bits = 0;
    for (long value : values) {
      bits |= value;
    }
    return ofWords(tag, bits >>> Integer.SIZE == 0 ? FieldType.LONG : FieldType.LONG8, values);
  }

  public static Field ofDoubles(int tag, double... values) {
    return ofWords(
        tag, FieldType.DOUBLE, Arrays.stream(values).mapToLong(Double::doubleToLongBits).toArray());
  }

  /** {@code values} as the nearest fractions whose denominators are powers of ten. */
  public static Field ofRationals(int tag, FieldType type, double... values) {
    long most = type == FieldType.RATIONAL ? MAX_LONG : Integer.MAX_VALUE;
    long[] words = new long[2 * values.length];
    for (int i = 0; i < values.length; i++) {
      long scale = 1;
      while (scale < (Math.abs(values[i]) < 1 ? 1_000_000_000 : 1_000_000)
          && Math.abs(values[i]) * scale * 10 <= most
          && values[i] * scale != Math.rint(values[i] * scale)) {
        scale *= 10;
      }
      words[2 * i] =
          Math.max(
              type == FieldType.RATIONAL ? 0 : -most,
              Math.min(most, Math.round(values[i] * scale)));
      words[2 * i + 1] = scale;
    }
    return ofWords(tag, type, words);
  }

  /** Text in UTF-8, of which ASCII is a part, with a NUL after each string. */
  public static Field ofText(int tag, String... strings) {
    StringBuilder text = new StringBuilder();
    for (String string : strings) {
      text.append(string).append(string.endsWith("\0") ? "" : "\0");
    }
    return ofBytes(tag, FieldType.ASCII, text.toString().getBytes(StandardCharsets.UTF_8));
  }

  public static Field ofChildren(int tag, List<Fields> children) {
    return new Field(tag, FieldType.LONG, new byte[0], List.copyOf(children), NO_ORIGIN);
  }

  public int count() {
    return bytes.length / type.size();
  }

  /** Word number {@code index}: an integer, half of a rational, or the bits of a float. */
  public long word(int index) {
    int size = type.wordSize();
    long word = type.isSigned() ? bytes[index * size] : bytes[index * size] & 0xff;
    for (int i = 1; i < size; i++) {
      word = word << 8 | bytes[index * size + i] & 0xff;
    }
    return word;
  }

  /** A value of any type as a whole number. */
  public long integer(int index) {
    return type.isInteger() ? word(index) : (long) real(index);
  }

  /** A value of any type; a zero denominator gives infinity or NaN. */
  public double real(int index) {
    return switch (type) {
      case RATIONAL, SRATIONAL -> (double) word(2 * index) / word(2 * index + 1);
      case FLOAT -> Float.intBitsToFloat((int) word(index));
      case DOUBLE -> Double.longBitsToDouble(word(index));
      default -> (double) word(index);
    };
  }

  public long[] integers() {
    long[] values = new long[count()];
    for (int i = 0; i < values.length; i++) {
      values[i] = integer(i);
    }
    return values;
  }

  public double[] reals() {
    return IntStream.range(0, count()).mapToDouble(this::real).toArray();
  }

  /** The strings between NULs, at least one. Real files hold UTF-8 or Latin-1 as well as ASCII. */
  public List<String> strings() {
    List<String> strings =
        Pattern.compile("\0+")
            .splitAsStream(Text.decode(bytes))
            .filter(string -> !string.isEmpty())
            .toList();
    return strings.isEmpty() ? List.of("") : strings;
  }

  /** The first of the {@link #strings}, without the memory that millions of others would take. */
  public String firstString() {
    int end = 0;
    while (end < bytes.length && (bytes[end] != 0 || end == 0 || bytes[end - 1] == 0)) {
      end++;
    }
    return ofBytes(tag, type, Arrays.copyOf(bytes, end)).strings().get(0);
  }

  /** How many {@link #strings} there are, without making them. */
  public int stringCount() {
    int count = 0;
    for (int i = 0; i < bytes.length; i++) {
      count += bytes[i] != 0 && (i == 0 || bytes[i - 1] == 0) ? 1 : 0;
    }
    return Math.max(1, count);
  }

  /** The values as a file in the byte order {@code order} stores them. */
  public byte[] bytesIn(ByteOrder order) {
    return order == ByteOrder.BIG_ENDIAN ? bytes : swap(bytes.clone(), type.wordSize());
  }

  /** Reverses each word of {@code wordSize} bytes in the array, in place. */
  public static byte[] swap(byte[] bytes, int wordSize) {
    for (int word = 0; wordSize > 1 && word < bytes.length; word += wordSize) {
      for (int low = word, high = word + wordSize - 1; low < high; low++, high--) {
        byte kept = bytes[low];
        bytes[low] = bytes[high];
        bytes[high] = kept;
      }
    }
    return bytes;
  }
}

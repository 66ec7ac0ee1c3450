package io.giftiff.tiff.imageio;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.FieldType;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.TagSets;
import io.giftiff.metadata.Tags;
import io.giftiff.plugin.support.Trees;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringTokenizer;
import java.util.stream.LongStream;
import javax.imageio.metadata.IIOInvalidTreeException;
import javax.imageio.plugins.tiff.TIFFTag;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Node;

/**
 * Reads the fields in a native tree of any TIFF plugin. Tags are known by their numbers alone,
 * since each plugin has names and tag sets of its own.
 */
final class FieldTrees {
  /** How the name of each plugin's native image format ends. */
  static final String NAME_ENDING = "_tiff_image_1.0";

  private FieldTrees() {}

  static Fields parse(Node root) throws IIOInvalidTreeException {
    Node ifd = Trees.find(root, "TIFFIFD");
    if (!root.getNodeName().endsWith(NAME_ENDING) || ifd == null) {
      throw new IIOInvalidTreeException(
          "the root must be named for its format, and hold a TIFFIFD", root);
    }
    return parseIfd(ifd, TagSets.PAGE);
  }

  private static Fields parseIfd(Node ifd, int pointerTag) throws IIOInvalidTreeException {
    Fields fields = new Fields();
    for (Node node : Trees.children(ifd)) {
      try {
        Field field =
            switch (node.getNodeName()) {
              case "TIFFIFD" -> parseChild(node, pointerTag);
              case "TIFFField" -> parseField(node, pointerTag);
              default -> throw new IllegalArgumentException("it must be a TIFFField or a TIFFIFD");
            };
        if (field != null) {
          fields.put(field);
        }
      } catch (IllegalArgumentException e) {
        String number = Objects.requireNonNullElse(Trees.attribute(node, "number"), "node");
        throw new IIOInvalidTreeException(
            node.getNodeName() + " " + number + " is invalid: " + e.getMessage(), e, node);
      }
    }
    return fields;
  }

  /** The JDK and jai-imageio let a child IFD be named in place of numbered. */
  private static Field parseChild(Node node, int pointerTag) throws IIOInvalidTreeException {
    String name = Trees.attribute(node, "parentTagName");
    int tag =
        Trees.attribute(node, "parentTagNumber") != null
            ? tagNumber(node, "parentTagNumber")
            : TagSets.named(pointerTag).stream()
                .filter(known -> TagSets.name(pointerTag, known).equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("it lacks a parentTagNumber"));
    return Field.ofChildren(tag, List.of(parseIfd(node, tag)));
  }

  /** Null for a field that has no values, or only the offset of an IFD in another file. */
  private static @Nullable Field parseField(Node node, int pointerTag)
      throws IIOInvalidTreeException {
    int tag = tagNumber(node, "number");
    TIFFTag known = TagSets.find(TagSets.under(pointerTag), tag);
    Node list = Trees.children(node).stream().findFirst().orElse(null);
    if (tag == Tags.SUB_IFDS) {
      // TwelveMonkeys gives several SubIFDs as text. An offset has the writer warn of their loss.
      return Field.ofLongs(tag, 0);
    }
    if (list == null
        || list.getNodeName().equals("TIFFIFDPointers")
        || known != null && known.isIFDPointer()) {
      return null;
    }
    if (list.getNodeName().equals("TIFFUndefined")) {
      return Field.ofBytes(tag, FieldType.UNDEFINED, bytes(Trees.required(list, "value")));
    }
    List<String> values = new ArrayList<>();
    for (Node value : Trees.children(list)) {
      values.add(Trees.required(value, "value"));
    }
    FieldType type =
        FieldType.valueOf(list.getNodeName().replaceAll("^TIFF|s$", "").toUpperCase(Locale.ROOT));
    return type == FieldType.ASCII
        ? Field.ofText(tag, values.toArray(String[]::new))
        : Field.ofWords(
            tag,
            type,
            values.stream().flatMapToLong(value -> words(value.strip(), type)).toArray());
  }

  private static int tagNumber(Node node, String attribute) throws IIOInvalidTreeException {
    int tag = Integer.parseInt(Trees.required(node, attribute));
    if (tag != (char) tag) {
      throw new IllegalArgumentException("a tag's number must be from 0 to 65535");
    }
    return tag;
  }

  /** The bytes in {@code list}, the value of a TIFFUndefined node. */
  static byte[] bytes(String list) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (StringTokenizer values = new StringTokenizer(list, ", "); values.hasMoreTokens(); ) {
      bytes.write((int) integer(values.nextToken(), Byte.SIZE));
    }
    return bytes.toByteArray();
  }

  private static LongStream words(String value, FieldType type) {
    return switch (type) {
      case FLOAT -> LongStream.of(Float.floatToRawIntBits(Float.parseFloat(value)));
      case DOUBLE -> LongStream.of(Double.doubleToRawLongBits(Double.parseDouble(value)));
      case RATIONAL, SRATIONAL -> fraction(value);
      default -> LongStream.of(integer(value, Byte.SIZE * type.size()));
    };
  }

  /** TwelveMonkeys takes a whole number for a fraction, and gives a zero denominator as NaN. */
  private static LongStream fraction(String value) {
    String[] parts = (value.equals("NaN") ? "0/0" : value).split("/", 2);
    return LongStream.of(
        integer(parts[0], Integer.SIZE), parts.length == 1 ? 1 : integer(parts[1], Integer.SIZE));
  }

  /** A number that fits in {@code bits} bits, signed or not: plugins differ on which they give. */
  private static long integer(String text, int bits) {
    long value = Long.parseLong(text.strip());
    if (bits < Long.SIZE && (value >= 1L << bits || value < -(1L << bits - 1))) {
      throw new IllegalArgumentException(value + " does not fit in " + bits + " bits");
    }
    return value;
  }
}

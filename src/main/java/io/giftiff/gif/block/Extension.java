package io.giftiff.gif.block;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/**
 * An extension other than a graphic control.
 *
 * @param blocks its whole sub-blocks as stored, without the terminator. The boundaries between them
 *     matter to XMP and to the loop count
 */
public record Extension(int label, byte[] blocks) {
  public static final int PLAIN_TEXT = 0x01;
  public static final int COMMENT = 0xfe;
  public static final int APPLICATION = 0xff;
  static final int CONTROL = 0xf9;

  public static final int PLAIN_TEXT_HEADER = 12;
  public static final int APPLICATION_HEADER = 11;

  private static final List<String> LOOP_NAMES = List.of("NETSCAPE2.0", "ANIMEXTS1.0");

  private static final String XMP_NAME = "XMP DataXMP";
  private static final String PROFILE_NAME = "ICCRGBG1012";

  /** An extension in which each of {@code parts} begins a new sub-block. */
  public static Extension of(int label, byte[]... parts) {
    ByteArrayOutputStream blocks = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      for (int at = 0; at < part.length; at += Syntax.MAX_SUB_BLOCK) {
        int length = Math.min(Syntax.MAX_SUB_BLOCK, part.length - at);
        blocks.write(length);
        blocks.write(part, at, length);
      }
    }
    return new Extension(label, blocks.toByteArray());
  }

  /** Netscape's extension, which repeats an animation {@code count} times, or forever for 0. */
  public static Extension loop(int count) {
    return of(
        APPLICATION,
        LOOP_NAMES.get(0).getBytes(StandardCharsets.US_ASCII),
        new byte[] {1, (byte) count, (byte) (count >> 8)});
  }

  /** A comment extension that holds {@code text} as UTF-8. */
  public static Extension comment(String text) {
    return of(COMMENT, text.getBytes(StandardCharsets.UTF_8));
  }

  /** The content of all sub-blocks, joined. */
  public byte[] data() {
    ByteArrayOutputStream data = new ByteArrayOutputStream(blocks.length);
    for (int at = 0; at < blocks.length; at = next(at)) {
      data.write(blocks, at + 1, blocks[at] & 0xff);
    }
    return data.toByteArray();
  }

  /** The first sub-block, cut or padded with zeros to {@code size} bytes. */
  public byte[] header(int size) {
    return Arrays.copyOf(Arrays.copyOf(data(), headerLength(size)), size);
  }

  /** All that follows the {@link #header}. */
  public byte[] body(int headerSize) {
    byte[] data = data();
    return Arrays.copyOfRange(data, headerLength(headerSize), data.length);
  }

  /** The extension as it may be written: with a header of the right size. */
  Extension repaired() {
    int size = label == APPLICATION ? APPLICATION_HEADER : PLAIN_TEXT_HEADER;
    boolean sound =
        label != APPLICATION && label != PLAIN_TEXT || blocks.length > 0 && blocks[0] == size;
    return sound ? this : of(label, header(size), body(size));
  }

  /** The loop count, if this is the extension that has one. */
  public OptionalInt loopCount() {
    if (LOOP_NAMES.contains(applicationName())) {
      for (int at = next(0); at < blocks.length; at = next(at)) {
        if ((blocks[at] & 0xff) >= 3 && blocks[at + 1] == 1) {
          return OptionalInt.of(Syntax.shortAt(blocks, at + 2));
        }
      }
    }
    return OptionalInt.empty();
  }

  /**
   * The XMP packet, or no bytes if this is another extension. The packet is not cut into
   * sub-blocks. A trailer that begins with a 1 leads any reader to the end (XMP part 3, section
   * 1.1.2).
   */
  public byte[] xmp() {
    String text = label == APPLICATION ? new String(blocks, StandardCharsets.ISO_8859_1) : "";
    int end = text.indexOf('\1');
    return text.startsWith(XMP_NAME, 1) && end > XMP_NAME.length()
        ? Arrays.copyOfRange(blocks, 1 + XMP_NAME.length(), end)
        : new byte[0];
  }

  /** The ICC profile (ICC.1 annex B.6), or no bytes if this is another extension. */
  public byte[] profile() {
    return applicationName().equals(PROFILE_NAME) ? body(APPLICATION_HEADER) : new byte[0];
  }

  /** The application's identifier and code; empty for another kind of extension. */
  private String applicationName() {
    return label == APPLICATION
        ? new String(header(APPLICATION_HEADER), StandardCharsets.ISO_8859_1)
        : "";
  }

  /**
   * Roughly its bytes in memory as a node of a metadata tree, which is what the limit on metadata
   * counts.
   */
  public long weight() {
    return 256L + blocks.length;
  }

  private int headerLength(int size) {
    return blocks.length == 0 ? 0 : Math.min(size, blocks[0] & 0xff);
  }

  private int next(int at) {
    return at + 1 + (blocks[at] & 0xff);
  }
}

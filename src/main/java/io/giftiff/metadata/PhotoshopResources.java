package io.giftiff.metadata;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * Reads and updates Photoshop's image resources. Each is a signature, a number, a name, a length
 * and data, with the name and the data padded to an even length, and is big-endian in any file.
 */
public final class PhotoshopResources {
  /**
   * One resource.
   *
   * @param bytes all of it, from the signature to the padding
   * @param dataStart where the data begins in those bytes
   */
  public record Resource(int id, byte[] bytes, int dataStart, int dataLength) {
    public byte[] data() {
      return Arrays.copyOfRange(bytes, dataStart, dataStart + dataLength);
    }
  }

  /** "8BIM" */
  public static final int SIGNATURE = 0x3842494d;

  public static final int IPTC = 1028;

  private static final int RESOLUTION = 1005;
  private static final int PIXEL_SHAPE = 1064;

  private static final int FIRST_PATH = 2000;
  private static final int CLIPPING_PATH_NAME = 2999;

  /** Copies of Exif and XMP, which Photoshop would prefer to the updated ones. */
  private static final Set<Integer> COPIES = Set.of(1058, 1059, 1060);

  private static final Set<Integer> THUMBNAILS = Set.of(1033, 1036);

  /** The caption, the copyright flag, the URL and the digest of the IPTC records. */
  private static final Set<Integer> OF_THE_SUBJECT = Set.of(1008, 1034, 1035, 1061);

  /** The ICC profile, and the names, numbers and display of alpha channels. */
  private static final Set<Integer> OF_THE_MEANING = Set.of(1039, 1006, 1045, 1053, 1007, 1077);

  private static final int NAME_START = 6;
  private static final int SMALLEST_RESOURCE = 12;

  /** Each direction has a number with 16 bits of fraction, always per inch, and two units. */
  private static final int RESOLUTION_BYTES = 16;

  private PhotoshopResources() {}

  /** The resources in {@code block}, up to the first damaged one. */
  public static List<Resource> split(byte[] block, Consumer<String> warnings) {
    List<Resource> resources = new ArrayList<>();
    ByteBuffer all = ByteBuffer.wrap(block);
    int start = 0;
    while (block.length - start >= SMALLEST_RESOURCE && all.getInt(start) != 0) {
      int nameBytes = (Byte.toUnsignedInt(block[start + NAME_START]) + 2) & ~1;
      int data = NAME_START + nameBytes + Integer.BYTES;
      int length = data <= block.length - start ? all.getInt(start + data - Integer.BYTES) : -1;
      if (length < 0 || length > block.length - start - data) {
        warnings.accept("Photoshop's resources are damaged, and the last of them are left out");
        break;
      }
      int end = start + data + length + length % 2;
      int id = all.getChar(start + Integer.BYTES);
      resources.add(new Resource(id, Arrays.copyOfRange(block, start, end), data, length));
      start = end;
    }
    return resources;
  }

  /** Updates the resources in {@code page}, whose other fields must be up to date already. */
  static void update(Fields page, Change change, Sieve sieve) {
    Field field = page.get(Tags.PHOTOSHOP);
    if (field == null) {
      return;
    }

    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    for (Resource resource :
        split(field.bytes(), damage -> sieve.note("Photoshop's damaged resources"))) {
      int id = resource.id();
      if (id == RESOLUTION && (change.dpi() != null || !change.keepsGrid())) {
        kept.writeBytes(withResolution(resource, page));
      } else if (id == IPTC && !change.keepsPixels()) {
        kept.writeBytes(iptcResource(IptcRecords.sift(resource.data(), sieve)));
      } else if (!isStale(id, change) && (change.keepsPixels() || !drops(resource, sieve))) {
        kept.writeBytes(resource.bytes());
      }
    }
    page.remove(Tags.PHOTOSHOP);
    if (kept.size() > 0) {
      page.put(Field.ofBytes(Tags.PHOTOSHOP, FieldType.BYTE, kept.toByteArray()));
    }
  }

  /** The resource that holds the IPTC {@code records}, or no bytes if there are none. */
  public static byte[] iptcResource(byte[] records) {
    // An empty name takes two bytes, and the data is padded to an even length.
    return records.length == 0
        ? records
        : ByteBuffer.allocate(SMALLEST_RESOURCE + records.length + records.length % 2)
            .putInt(SIGNATURE)
            .putChar((char) IPTC)
            .putChar('\0')
            .putInt(records.length)
            .put(records)
            .array();
  }

  public static boolean isBlock(byte[] block) {
    return block.length >= Integer.BYTES && ByteBuffer.wrap(block).getInt() == SIGNATURE;
  }

  /** The IPTC records in the resource {@code block}, or no bytes if there are none. */
  public static byte[] iptc(byte[] block) {
    for (Resource resource : split(block, warning -> {})) {
      if (resource.id() == IPTC) {
        return resource.data();
      }
    }
    return new byte[0];
  }

  /** {@code block} with its IPTC records replaced by {@code iptc}, or removed if that is empty. */
  public static byte[] withIptc(byte[] block, byte[] iptc) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(iptcResource(iptc));
    for (Resource resource : split(block, warning -> {})) {
      if (resource.id() != IPTC) {
        out.writeBytes(resource.bytes());
      }
    }
    return out.toByteArray();
  }

  /**
   * {@code block} without its copies of Exif and XMP, and with its IPTC records changed by {@code
   * iptc}.
   */
  static byte[] withoutCopies(byte[] block, UnaryOperator<byte[]> iptc) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (Resource resource : split(block, warning -> {})) {
      if (!COPIES.contains(resource.id())) {
        out.writeBytes(
            resource.id() == IPTC ? iptcResource(iptc.apply(resource.data())) : resource.bytes());
      }
    }
    return out.toByteArray();
  }

  private static boolean drops(Resource resource, Sieve sieve) {
    int id = resource.id();
    if (THUMBNAILS.contains(id)) {
      sieve.note("Photoshop's thumbnail");
      return true;
    }
    boolean descriptive =
        id == RESOLUTION
            || id == PIXEL_SHAPE
            || OF_THE_SUBJECT.contains(id)
            || OF_THE_MEANING.contains(id);
    String name =
        id >= FIRST_PATH && id <= CLIPPING_PATH_NAME ? "Photoshop's paths" : "Photoshop's settings";
    return sieve.drops(name, descriptive, Sieve.content(resource.bytes()));
  }

  private static boolean isStale(int id, Change change) {
    return COPIES.contains(id)
        || OF_THE_MEANING.contains(id) && change.samples() == Change.Effect.NEW_MEANING
        || id == PIXEL_SHAPE && (change.swapsSides() || !change.keepsPixelShape());
  }

  /** The resource with the page's resolution, or nothing if it cannot hold that. */
  private static byte[] withResolution(Resource resource, Fields page) {
    int data = resource.dataStart();
    double across = Resolution.in(page).dpiAcross();
    double down = Resolution.in(page).dpiDown();
    if (resource.dataLength() < RESOLUTION_BYTES
        || !(across < Short.MAX_VALUE && down < Short.MAX_VALUE)) {
      return new byte[0];
    }
    return ByteBuffer.wrap(resource.bytes())
        .putInt(data, (int) Math.round(across * (1 << Short.SIZE)))
        .putInt(data + RESOLUTION_BYTES / 2, (int) Math.round(down * (1 << Short.SIZE)))
        .array();
  }
}

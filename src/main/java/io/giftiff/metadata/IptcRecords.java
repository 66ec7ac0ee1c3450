package io.giftiff.metadata;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Set;

/** Filters IPTC's datasets (IIM 4.2): each is a marker, two numbers, a length and data. */
final class IptcRecords {
  private static final int MARKER = 0x1c;
  private static final int HEADER = 5;

  /** If a length has this bit, its other bits give the size of the real length, which follows. */
  private static final int EXTENDED = 0x8000;

  private static final int APPLICATION_RECORD = 2;
  private static final int OBJECT_RECORD = 8;

  /**
   * In the application record: the caption as a bitmap, and the preview's format, version and data.
   */
  private static final Set<Integer> PICTURES = Set.of(125, 200, 201, 202);

  private IptcRecords() {}

  /** The envelope and application {@code records}, without previews. */
  static byte[] sift(byte[] records, Sieve sieve) {
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    int at = 0;
    for (int end; (end = endOfDataset(records, at)) > 0; at = end) {
      int record = records[at + 1] & 0xff;
      int number = records[at + 2] & 0xff;
      byte[] dataset = Arrays.copyOfRange(records, at, end);
      if (record == OBJECT_RECORD || record == APPLICATION_RECORD && PICTURES.contains(number)) {
        sieve.note("IPTC's preview");
      } else if (!sieve.drops(
          "IPTC " + record + ":" + number, record <= APPLICATION_RECORD, Sieve.content(dataset))) {
        kept.writeBytes(dataset);
      }
    }
    byte[] rest = Arrays.copyOfRange(records, at, records.length);
    boolean padding = rest.length < HEADER || Arrays.equals(rest, new byte[rest.length]);
    if (padding || !sieve.drops("unreadable IPTC data", false, Sieve.content(rest))) {
      kept.writeBytes(kept.size() == 0 && at > 0 ? new byte[0] : rest);
    }
    return kept.toByteArray();
  }

  /**
   * The {@code records} without those datasets of the application record that have the given {@code
   * numbers}.
   */
  static byte[] without(byte[] records, Set<Integer> numbers) {
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    int at = 0;
    for (int end; (end = endOfDataset(records, at)) > 0; at = end) {
      if (records[at + 1] != APPLICATION_RECORD || !numbers.contains(records[at + 2] & 0xff)) {
        kept.write(records, at, end - at);
      }
    }
    kept.write(records, at, records.length - at);
    return kept.toByteArray();
  }

  /** The end of the dataset at {@code start}, or -1 if no complete one begins there. */
  private static int endOfDataset(byte[] records, int start) {
    if (records.length - start < HEADER || records[start] != MARKER) {
      return -1;
    }
    long length = ByteBuffer.wrap(records).getChar(start + 3);
    int data = start + HEADER;
    if (length >= EXTENDED) {
      int count = (int) length - EXTENDED;
      if (count > Integer.BYTES || count > records.length - data) {
        return -1;
      }
      length = new BigInteger(1, records, data, count).longValue();
      data += count;
    }
    return length <= records.length - data ? data + (int) length : -1;
  }
}

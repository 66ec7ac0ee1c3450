package io.giftiff.fuzz;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;

/**
 * Mends the checksums in an input. A parser that verifies one refuses almost every mutation, so the
 * code behind the check would otherwise never meet bad data.
 */
final class Checksums {
  private static final int PNG_SIGNATURE_BYTES = 8;

  /** A chunk's length, type and checksum. */
  private static final int PNG_FRAMING = 12;

  private static final String LERC_SIGNATURE = "Lerc2 ";
  private static final int LERC_CHECKSUM_AT = 10;
  private static final int LERC_FIELDS_AT = 14;
  private static final int LERC_SIZE_AT = 34;

  private Checksums() {}

  /** A copy in which each PNG chunk and each bare LERC blob has the right checksum. */
  static byte[] mended(byte[] input) {
    ByteBuffer file = ByteBuffer.wrap(input.clone());
    String text = new String(input, StandardCharsets.ISO_8859_1);
    if (text.startsWith("PNG", 1)) {
      mendPng(file);
    }
    for (int at = text.indexOf(LERC_SIGNATURE);
        at >= 0;
        at = text.indexOf(LERC_SIGNATURE, at + 1)) {
      mendLerc(file.slice(at, input.length - at).order(ByteOrder.LITTLE_ENDIAN));
    }
    return file.array();
  }

  private static void mendPng(ByteBuffer file) {
    for (int at = PNG_SIGNATURE_BYTES; at <= file.limit() - PNG_FRAMING; ) {
      int length = file.getInt(at);
      if (length < 0 || length > file.limit() - at - PNG_FRAMING) {
        return;
      }
      CRC32 checksum = new CRC32();
      checksum.update(file.slice(at + Integer.BYTES, Integer.BYTES + length));
      at += PNG_FRAMING + length;
      file.putInt(at - Integer.BYTES, (int) checksum.getValue());
    }
  }

  /** Fletcher's two sums over big-endian words, modulo 65535, with 65535 in place of 0. */
  private static void mendLerc(ByteBuffer blob) {
    int size = blob.limit() < LERC_SIZE_AT + Integer.BYTES ? 0 : blob.getInt(LERC_SIZE_AT);
    if (size <= LERC_FIELDS_AT || size > blob.limit()) {
      return;
    }
    long sum = 0xffff;
    long sumOfSums = 0xffff;
    for (int at = LERC_FIELDS_AT; at < size; at += 2) {
      sum += (blob.get(at) & 0xff) << 8 | (at + 1 < size ? blob.get(at + 1) & 0xff : 0);
      sumOfSums += sum;
    }
    blob.putInt(
        LERC_CHECKSUM_AT, (int) ((sumOfSums - 1) % 0xffff + 1 << 16 | (sum - 1) % 0xffff + 1));
  }
}

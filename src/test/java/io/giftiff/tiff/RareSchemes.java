package io.giftiff.tiff;

import static io.giftiff.tiff.OnePage.bits;
import static io.giftiff.tiff.OnePage.bytes;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Samples;
import io.giftiff.testing.Pictures;
import io.giftiff.testing.Plugins;
import io.giftiff.tiff.compression.Compression;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** Small pages in schemes that no encoder at hand writes, for the tests and as fuzzing seeds. */
public final class RareSchemes {
  private RareSchemes() {}

  public static List<byte[]> all() throws IOException {
    return List.of(
        thunderScan(),
        next(),
        uncompressedFax(),
        oldJpegInPlanes(),
        webpWithPlainAlpha(3, new byte[75 * 27]));
  }

  /** The rows 9 9 9 10 9 12 9 and 0 0 0 15 15 15 15. */
  static byte[] thunderScan() {
    return packed(7, 2, 4, Compression.THUNDERSCAN)
        .strips(
            bits(
                "11 001001  00 000010  01 01 10 11  10 011 101"
                    + "00 000011  10 100 111  00 000010  11 001111"));
  }

  /** A stored row, a white row with one stored byte, and a row of runs. */
  static byte[] next() {
    return packed(8, 3, 2, Compression.NEXT)
        .strips(bytes(0x00, 0x1b, 0xe4, 0x40, 0, 1, 0, 1, 0x06, 0x43, 0x85));
  }

  /**
   * Group 4 whose first row is 0101 0000 0110 0011, mostly as plain bits. The second repeats it.
   */
  static byte[] uncompressedFax() {
    return packed(16, 2, 1, Compression.GROUP_4)
        .with(Tags.PHOTOMETRIC, 0)
        .with(Tags.T6_OPTIONS, 2)
        .strips(bits("0000001111 01 01 000001 1 1 00000001 0  001 0111 11" + "1111 1111"));
  }

  /** Flat planes of 40, 120 and 200, with a scan for each. */
  static byte[] oldJpegInPlanes() throws IOException {
    byte[][] strips = new byte[3][];
    byte[] tables = {};
    for (int plane = 0; plane < 3; plane++) {
      BufferedImage gray = new BufferedImage(16, 16, BufferedImage.TYPE_BYTE_GRAY);
      Arrays.fill(
          ((DataBufferByte) gray.getRaster().getDataBuffer()).getData(), (byte) (40 + 80 * plane));
      byte[] jpeg = Plugins.JDK.write("jpeg", gray, null);
      int scan = indexOf(jpeg, 0xda);
      jpeg[scan + 5] = (byte) (plane + 1); // the component
      strips[plane] = Arrays.copyOfRange(jpeg, scan, jpeg.length - 2);
      String hex = HexFormat.of().formatHex(jpeg, 0, scan);
      tables =
          HexFormat.of()
              .parseHex(
                  hex.replace(
                      "ffc0000b080010001001011100", "ffc00011080010001003011100021100031100"));
    }
    strips[0] =
        ByteBuffer.allocate(tables.length + strips[0].length).put(tables).put(strips[0]).array();
    return oldJpeg(16, 16)
        .with(Tags.PLANAR_CONFIGURATION, 2)
        .with(Tags.YCBCR_SUBSAMPLING, 1, 1)
        .strips(strips);
  }

  /** A page whose interchange stream is its first strip. */
  static OnePage oldJpeg(int width, int height) {
    return new OnePage(width, height)
        .with(Tags.COMPRESSION, Compression.OLD_JPEG.code())
        .with(Tags.PHOTOMETRIC, Photometric.YCBCR.code())
        .with(Tags.SAMPLES_PER_PIXEL, 3)
        .with(Tags.BITS_PER_SAMPLE, 8, 8, 8)
        .with(Field.ofLongs(Tags.JPEG_INTERCHANGE, 8));
  }

  /**
   * The colours of a sample's first strip, with an alpha plane that is filtered but not compressed.
   */
  static byte[] webpWithPlainAlpha(int filter, byte[] plane) throws IOException {
    byte[] sample = Files.readAllBytes(Pictures.TIFFS.resolve("lossy-webp-alpha.tif"));
    ByteBuffer colors = ByteBuffer.wrap(sample).order(ByteOrder.LITTLE_ENDIAN);
    int at = new String(sample, StandardCharsets.ISO_8859_1).indexOf("VP8 ");
    int length = 8 + (colors.getInt(at + 4) + 1 & -2);
    int size = 12 + 18 + 8 + (plane.length + 2 & -2) + length;
    ByteBuffer webp = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    webp.put(ascii("RIFF")).putInt(size - 8).put(ascii("WEBPVP8X")).putInt(10);
    webp.put(bytes(0x10, 0, 0, 0, 74, 0, 0, 26, 0, 0));
    webp.put(ascii("ALPH")).putInt(plane.length + 1).put((byte) (filter << 2)).put(plane);
    webp.put(size - length, sample, at, length);
    return new OnePage(75, 27)
        .with(Tags.COMPRESSION, Compression.WEBP.code())
        .with(Tags.PHOTOMETRIC, Photometric.RGB.code())
        .with(Tags.SAMPLES_PER_PIXEL, 4)
        .with(Tags.BITS_PER_SAMPLE, 8, 8, 8, 8)
        .with(Tags.EXTRA_SAMPLES, Samples.UNASSOCIATED_ALPHA)
        .strips(webp.array());
  }

  static OnePage packed(int width, int height, int depth, Compression compression) {
    return new OnePage(width, height)
        .with(Tags.BITS_PER_SAMPLE, depth)
        .with(Tags.COMPRESSION, compression.code());
  }

  /** Where a JPEG's first marker of a kind stands. */
  static int indexOf(byte[] jpeg, int marker) {
    return new String(jpeg, StandardCharsets.ISO_8859_1).indexOf("\377" + (char) marker);
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}

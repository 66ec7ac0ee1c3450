package consumer;

import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFTag;

/** A TIFF of two by two gray pixels in lossless JPEG (ITU T.81, annex H), which no peer writes. */
final class LosslessJpeg {
  private static final int LEVEL = 200;
  private static final int HEADER_BYTES = 8;

  private static final String FRAME = "ffc3000b080002000201011100";

  /** The codeword 0 stands for no difference, and 10 for one of seven bits. */
  private static final String TABLE = "ffc40015000101" + "00".repeat(14) + "0007";

  /** The first pixel is 72 above the 128 that is predicted, and the others do not differ. */
  private static final String SCAN = "ffda0008010100010000" + "a40f";

  private LosslessJpeg() {}

  static BufferedImage picture() {
    BufferedImage image = new BufferedImage(2, 2, BufferedImage.TYPE_BYTE_GRAY);
    image.getRaster().setPixels(0, 0, 2, 2, new int[] {LEVEL, LEVEL, LEVEL, LEVEL});
    return image;
  }

  static byte[] tiff() {
    byte[] jpeg = HexFormat.of().parseHex("ffd8" + FRAME + TABLE + SCAN + "ffd9");
    int[][] fields = {
      {BaselineTIFFTagSet.TAG_IMAGE_WIDTH, 2},
      {BaselineTIFFTagSet.TAG_IMAGE_LENGTH, 2},
      {BaselineTIFFTagSet.TAG_BITS_PER_SAMPLE, 8},
      {BaselineTIFFTagSet.TAG_COMPRESSION, BaselineTIFFTagSet.COMPRESSION_JPEG},
      {
        BaselineTIFFTagSet.TAG_PHOTOMETRIC_INTERPRETATION,
        BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_BLACK_IS_ZERO
      },
      {BaselineTIFFTagSet.TAG_STRIP_OFFSETS, HEADER_BYTES},
      {BaselineTIFFTagSet.TAG_STRIP_BYTE_COUNTS, jpeg.length}
    };
    ByteBuffer file = ByteBuffer.allocate(256);
    file.put(new byte[] {'M', 'M', 0, 42}).putInt(HEADER_BYTES + jpeg.length).put(jpeg);
    file.putShort((short) fields.length);
    for (int[] field : fields) {
      file.putShort((short) field[0]).putShort((short) TIFFTag.TIFF_SHORT).putInt(1);
      file.putShort((short) field[1]).putShort((short) 0);
    }
    return file.array();
  }
}

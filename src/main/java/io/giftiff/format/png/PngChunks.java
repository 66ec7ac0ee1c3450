package io.giftiff.format.png;

import io.giftiff.color.Rgb;
import io.giftiff.format.Captions;
import io.giftiff.metadata.Resolution;
import io.giftiff.picture.ColorKind;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Profile;
import io.giftiff.picture.Step;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Stream;

/** Writes the chunks of a PNG. */
record PngChunks(OutputStream out) {
  /**
   * Writes all that comes before the pixels of {@code picture}, which are stored in {@code format}.
   */
  void begin(Picture picture, PixelFormat format, Step.Context context) throws IOException {
    boolean indexed = format.color() == ColorKind.PALETTE;
    int colorType =
        (indexed ? PngHeader.INDEXED : 0)
            | (format.isGray() ? 0 : PngHeader.COLOR)
            | (format.hasAlphaChannel() ? PngHeader.ALPHA : 0);
    new PngHeader(picture.size(), format.depth(), colorType, /* interlaced= */ false).write(out);
    Profile profile = picture.meaning().profile();
    if (profile != null) {
      chunk("iCCP", latin1("ICC profile\0\0"), FilteredRows.deflate(profile.bytes()));
    }
    writeResolution(picture.meaning().resolution().inInches());
    if (indexed) {
      writePalette(format);
    }
    writeCaptions(Captions.of(picture, Integer.MAX_VALUE, context));
  }

  private void writeResolution(Resolution resolution) throws IOException {
    if (resolution.hasUnit() || !resolution.isSquare()) {
      // Without a unit only the ratio counts, which larger numbers keep better.
      double scale = resolution.hasUnit() ? 1 : 1000 / resolution.down();
      chunk(
          "pHYs",
          ByteBuffer.allocate(9)
              .putInt(Resolution.toPerMetre(scale * resolution.across()))
              .putInt(Resolution.toPerMetre(scale * resolution.down()))
              .put((byte) (resolution.hasUnit() ? 1 : 0))
              .array());
    }
  }

  private void writePalette(PixelFormat format) throws IOException {
    int[] palette = format.palette();
    ByteBuffer colors = ByteBuffer.allocate(3 * palette.length);
    byte[] alphas = new byte[palette.length];
    int translucent = 0;
    for (int i = 0; i < palette.length; i++) {
      colors.put((byte) Rgb.red(palette[i])).putShort((short) palette[i]);
      alphas[i] = (byte) (palette[i] >> 24);
      translucent = alphas[i] == -1 ? translucent : i + 1;
    }
    chunk("PLTE", colors.array());
    if (translucent > 0) {
      chunk("tRNS", Arrays.copyOf(alphas, translucent));
    }
  }

  private void writeCaptions(Captions captions) throws IOException {
    if (captions.exif().length > 0) {
      chunk("eXIf", captions.exif());
    }
    if (captions.xmp().length > 0) {
      chunk("iTXt", latin1(PngMeaning.XMP_KEYWORD + "\0\0\0\0\0"), captions.xmp());
    }
    if (captions.iptc().length > 0) {
      String digits = HexFormat.of().formatHex(captions.iptc());
      String text = "\niptc\n" + captions.iptc().length + "\n" + digits + "\n";
      chunk(
          "zTXt", latin1(PngMeaning.RAW_PROFILE + "iptc\0\0"), FilteredRows.deflate(latin1(text)));
    }
  }

  void chunk(String type, byte[]... parts) throws IOException {
    PngFile.writeChunk(out, type, Stream.of(parts).map(ByteBuffer::wrap).toList());
  }

  private static byte[] latin1(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }
}

package io.giftiff.convert;

import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import io.giftiff.plugin.support.Allocation;
import io.giftiff.plugin.support.RandomInput;
import io.giftiff.tiff.directory.Field;
import io.giftiff.tiff.directory.FieldType;
import io.giftiff.tiff.directory.Fields;
import io.giftiff.tiff.directory.Tags;
import io.giftiff.tiff.pixel.DeviceCmyk;
import io.giftiff.tiff.pixel.Tone;
import io.giftiff.tiff.pixel.YCbCr;
import io.giftiff.tiff.write.Resolution;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import javax.imageio.IIOException;

/**
 * A JPEG with its samples as they are. The JDK would convert them by the ICC profile and could not
 * read CMYK, so the application segments are read here, and kept from it.
 */
final class JpegSource implements PageSource {
  static final String ICC_LABEL = "ICC_PROFILE\0";

  private static final String EXIF_LABEL = "Exif\0\0";
  private static final int START_OF_SCAN = 0xffda;
  private static final int ADOBE_YCCK = 2;

  private final RandomInput input;
  private final ConvertOptions options;
  private final Reporter reporter;

  JpegSource(RandomInput input, ConvertOptions options, Reporter reporter) {
    this.input = input;
    this.options = options;
    this.reporter = reporter;
  }

  @Override
  public Picture read(int index) throws IOException {
    byte[] file = Allocation.bytes(input.size(), options.limits, "the file");
    input.stream().readFully(file);
    Segments segments = new Segments();
    segments.parse(file);
    Set<String> warnings = new LinkedHashSet<>();
    BufferedImage image =
        JdkCodecs.read(
            Format.JPEG,
            new ByteArrayImageInputStream(file),
            options.limits,
            reader -> {
              reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
              return segments.components == 4
                  ? inks((WritableRaster) reader.readRaster(0, null), segments.adobeTransform)
                  : reader.read(0);
            });
    for (String warning : warnings) {
      if (!options.salvages && warning.matches("(?i).*(premature end|bad Huffman).*")) {
        throw new IIOException(
            "this JPEG is cut off or corrupt (" + warning + "); --salvage keeps what is there");
      }
    }
    warnings.forEach(reporter::warn);
    return new Picture(image, segments.fields, null);
  }

  /** Adobe stores inks inverted, and YCCK is the YCbCr of those inks' inverses. */
  private static BufferedImage inks(WritableRaster raster, int adobeTransform) {
    if (adobeTransform == ADOBE_YCCK) {
      YCbCr.jfif(8).apply(raster, 0, raster.getHeight());
    }
    if (adobeTransform >= 0) {
      Tone.of(
              (row, at) -> {
                for (int ink = adobeTransform == ADOBE_YCCK ? 3 : 0; ink < 4; ink++) {
                  row[at + ink] ^= 0xff;
                }
              })
          .apply(raster, 0, raster.getHeight());
    }
    return new BufferedImage(
        Images.model(DeviceCmyk.INSTANCE, false, DataBuffer.TYPE_BYTE), raster, false, null);
  }

  /** What the segments before the first scan say. */
  private final class Segments {
    private final Fields fields = new Fields();
    private final Fields jfif = new Fields();
    private final ByteArrayOutputStream profile = new ByteArrayOutputStream();
    private int components;
    private int adobeTransform = -1;

    void parse(byte[] bytes) throws IOException {
      ByteBuffer file = ByteBuffer.wrap(bytes);
      for (int at = 2;
          at + 4 <= file.limit() && file.get(at) == -1 && file.getChar(at) != START_OF_SCAN; ) {
        int marker = file.get(at + 1) & 0xff;
        int end =
            marker == 0xff
                ? at + 1
                : at + 2 + Math.min(Math.max(2, file.getChar(at + 2)), file.limit() - at - 2);
        if (marker != 0xff && take(marker, Arrays.copyOfRange(bytes, at + 4, end))) {
          file.put(at + 1, (byte) 0xfe); // now a comment, which the JDK passes over
        }
        at = end;
      }
      fields.putAll(jfif);
      if (profile.size() > 0) {
        fields.put(Field.ofBytes(Tags.ICC_PROFILE, FieldType.UNDEFINED, profile.toByteArray()));
      }
    }

    /** Returns whether to keep the segment from the JDK. */
    private boolean take(int marker, byte[] body) throws IOException {
      String text = new String(body, StandardCharsets.ISO_8859_1);
      ByteBuffer words = ByteBuffer.wrap(body);
      if (marker >= 0xc0 && marker <= 0xc2 && body.length > 5) {
        components = body[5];
      } else if (marker == 0xe0
          && text.startsWith("JFIF\0")
          && body.length >= 12
          && body[7] > 0
          && words.getChar(8) * words.getChar(10) != 0) {
        double toInches = body[7] == 2 ? 2.54 : 1;
        Resolution.putDpi(jfif, words.getChar(8) * toInches, words.getChar(10) * toInches);
      } else if (marker == 0xe1 && text.startsWith(EXIF_LABEL)) {
        Exif.read(
            Arrays.copyOfRange(body, EXIF_LABEL.length(), body.length),
            fields,
            options.limits,
            reporter);
      } else if (marker == 0xe2
          && text.startsWith(ICC_LABEL)
          && body.length > ICC_LABEL.length() + 2) {
        profile.write(body, ICC_LABEL.length() + 2, body.length - ICC_LABEL.length() - 2);
        return true;
      } else if (marker == 0xee && text.startsWith("Adobe") && body.length >= 12) {
        adobeTransform = body[11];
      }
      return false;
    }
  }
}

package io.giftiff.format.jpeg;

import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import io.giftiff.format.Concatenation;
import io.giftiff.format.Reading;
import io.giftiff.io.RandomInput;
import io.giftiff.jpeg.JpegParser;
import io.giftiff.jpeg.Segments;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.XmpAttachments;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.RefusedException.Remedy;
import io.giftiff.plugin.support.Findings;
import io.giftiff.tiff.read.TiffFile;
import java.awt.Dimension;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.imageio.IIOException;

/**
 * Classifies the JPEGs that follow the first in a file. Previews, depth maps and gain maps belong
 * to the photo. The other views of a stereo pair, or the next file in a pipe, are separate
 * pictures.
 */
final class TrailingPictures {
  static final String LABEL = "MPF\0";

  /** The tag that lists a file's pictures, 16 bytes for each (CIPA DC-007 section 5.2.3.3). */
  private static final int PICTURE_ENTRIES = 0xb002;

  private static final int ENTRY_BYTES = 16;

  /** The class of the views of a stereo pair or a panorama, as against previews and gain maps. */
  private static final int OTHER_VIEW = 2;

  private final RandomInput input;
  private final Reading reading;

  /** How many JPEGs the first one declares, itself included. */
  private int declared = 1;

  private boolean hasOtherViews;
  private boolean hasExif;

  TrailingPictures(RandomInput input, Reading reading) {
    this.input = input;
    this.reading = reading;
  }

  /** Reads the MPF segment after its label, which has the form of a {@code tiff} without pixels. */
  void takeList(byte[] tiff) throws IOException {
    try (TiffFile file = new TiffFile(new ByteArrayImageInputStream(tiff), 0, Findings.IGNORED)) {
      Field field = file.page(0, reading.limits()).directory().field(PICTURE_ENTRIES);
      ByteBuffer entries =
          ByteBuffer.wrap(field == null ? new byte[0] : field.bytes()).order(file.flavor().order());
      declared = Math.max(declared, entries.limit() / ENTRY_BYTES);
      for (int at = ENTRY_BYTES; at + ENTRY_BYTES <= entries.limit(); at += ENTRY_BYTES) {
        hasOtherViews |= (entries.getInt(at) >> Short.SIZE & 0xff) == OTHER_VIEW;
      }
    } catch (FormatException broken) {
      // It declares nothing.
    }
  }

  void noteExif() {
    hasExif = true;
  }

  /**
   * Reports to {@link Reading#missing} any separate picture that follows the first.
   *
   * @param end the index in {@code file} of the first picture's end marker
   * @param size the first picture's size
   * @param xmp its XMP, in which Android lists the pictures that follow
   */
  void check(byte[] file, int end, Dimension size, byte[] xmp) throws IOException {
    if (hasOtherViews) {
      reading.missing(
          "it holds several views, as a stereo pair does, and only the first is read",
          Remedy.CHOOSE_PAGE_OR_SALVAGE);
      return;
    }
    int at = end + 2;
    if (findJpeg(file, at) >= 0) {
      declared = Math.max(declared, XmpAttachments.countJpegs(xmp));
    }
    for (int count = 1; ; count++) {
      // Cameras pad freely before the pictures that they declare.
      int start = count < declared ? findJpeg(file, at) : (int) Concatenation.next(input, at);
      int next =
          start < 0 || start != findJpeg(file, start)
              ? -1
              : endOfCompanion(file, start, count < declared, size);
      if (next < 0) {
        break;
      }
      at = next + 2;
    }
    Concatenation.check(input, at, reading);
  }

  /**
   * The end of the JPEG at {@code start}, or -1 if it is a separate picture. Older cameras do not
   * declare their preview, but it is smaller than the photo and has no Exif.
   */
  private int endOfCompanion(byte[] file, int start, boolean isDeclared, Dimension photo)
      throws IOException {
    AtomicBoolean ownExif = new AtomicBoolean();
    JpegParser parser =
        new JpegParser(
            file,
            start,
            (marker, body) ->
                ownExif.compareAndSet(false, Segments.hasLabel(body, JpegSource.EXIF_LABEL)));
    try {
      Dimension size = parser.data().size();
      boolean preview =
          hasExif && !ownExif.get() && size.width < photo.width && size.height < photo.height;
      return isDeclared || preview ? parser.end() : -1;
    } catch (IIOException damaged) {
      return isDeclared ? parser.end() : -1;
    }
  }

  private static int findJpeg(byte[] file, int from) {
    for (int at = from; at + 2 < file.length; at++) {
      if (file[at] == -1 && file[at + 1] == (byte) Segments.START_OF_IMAGE && file[at + 2] == -1) {
        return at;
      }
    }
    return -1;
  }
}

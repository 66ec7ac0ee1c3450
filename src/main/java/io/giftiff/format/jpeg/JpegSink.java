package io.giftiff.format.jpeg;

import io.giftiff.format.Captions;
import io.giftiff.format.FileFormat;
import io.giftiff.format.Losses;
import io.giftiff.format.Selection;
import io.giftiff.format.Sink;
import io.giftiff.io.Output;
import io.giftiff.jpeg.JpegData;
import io.giftiff.jpeg.JpegOrigin;
import io.giftiff.jpeg.Segments;
import io.giftiff.metadata.Orientation;
import io.giftiff.metadata.Resolution;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Profile;
import io.giftiff.picture.Render;
import io.giftiff.picture.Step;
import io.giftiff.picture.ToSrgb;
import io.giftiff.picture.Upright;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes one picture as a JPEG. A picture that is a JPEG already is copied, unless a quality is
 * asked for.
 */
public final class JpegSink implements Sink {

  private static final int MOST_PROFILE_SEGMENTS = 255;

  private final OutputStream out;
  private final float quality;
  private final boolean editsMetadata;

  /** The data of a picture that was left rotated. Finding it decodes it, so it is found once. */
  private @Nullable JpegData rotatedData;

  /**
   * For a {@code quality} from 0 to 1, or NaN if none was asked for. If {@code editsMetadata}, data
   * that can be copied keeps its Orientation tag, because rotating it would lose quality.
   */
  public JpegSink(Output output, float quality, boolean editsMetadata) {
    this.out = output.stream();
    this.quality = quality;
    this.editsMetadata = editsMetadata;
  }

  @Override
  public List<Step> stepsFor(Picture picture, Selection selection) {
    return List.of(
        Losses.of(FileFormat.JPEG),
        this::uprightUnlessCopied,
        Render.FULL_8,
        ToSrgb.ifCmyk(),
        Losses.ofTransparency(FileFormat.JPEG));
  }

  private Picture uprightUnlessCopied(Picture picture, Step.Context context) throws IOException {
    boolean rotated = picture.meaning().orientation() != Orientation.UPRIGHT;
    rotatedData = rotated && editsMetadata ? stored(picture) : null;
    return rotatedData != null ? picture : new Upright().apply(picture, context);
  }

  @Override
  public void add(Picture picture, Selection selection, Step.Context context) throws IOException {
    JpegEncoding.checkSize(picture);
    JpegData stored = rotatedData != null && picture.asStored() ? rotatedData : stored(picture);
    Segments.writeMarker(out, Segments.START_OF_IMAGE);
    writeJfif(picture.meaning().resolution().inInches());
    writeCaptions(
        Captions.of(picture, Segments.LARGEST_BODY - JpegSource.EXIF_LABEL.length(), context));
    Profile profile = picture.meaning().profile();
    if (profile != null) {
      writeProfile(profile.bytes(), context);
    }
    if (stored != null) {
      stored.writeBody(out);
    } else {
      JpegEncoding.writeBody(picture, quality, context.parallelism(), out);
    }
  }

  /** The data to copy: one JPEG in the gray or YCbCr that JFIF asks for, if no quality is given. */
  private @Nullable JpegData stored(Picture picture) throws IOException {
    List<JpegOrigin.Piece> pieces = Float.isNaN(quality) ? JpegOrigin.piecesOf(picture) : List.of();
    JpegData data = pieces.size() == 1 ? pieces.get(0).data() : null;
    return data != null
            && data.size().equals(picture.size())
            && (data.transformed() || data.components() == 1)
        ? data
        : null;
  }

  private void writeJfif(Resolution resolution) throws IOException {
    double longer = Math.max(resolution.across(), resolution.down());
    boolean inches =
        resolution.hasUnit()
            && longer <= 0xffff
            && Math.min(resolution.across(), resolution.down()) >= 1;
    // Without a unit the two numbers tell only the shape of a pixel.
    double scale = inches ? 1 : (resolution.isSquare() ? 1 : 10_000) / longer;
    ByteBuffer body =
        ByteBuffer.allocate(9)
            .put((byte) 1)
            .put((byte) 2)
            .put((byte) (inches ? 1 : 0))
            .putChar((char) Math.max(1, Math.round(scale * resolution.across())))
            .putChar((char) Math.max(1, Math.round(scale * resolution.down())));
    Segments.write(out, Segments.APP0, JpegSource.JFIF_LABEL, body.array());
  }

  private void writeCaptions(Captions captions) throws IOException {
    if (captions.exif().length > 0) {
      Segments.write(out, Segments.APP1, JpegSource.EXIF_LABEL, captions.exif());
    }
    if (captions.xmp().length > 0) {
      ExtendedXmp.write(captions.xmp(), out);
    }
    for (byte[] part :
        parts(captions.resources(), Segments.LARGEST_BODY - JpegSource.PHOTOSHOP_LABEL.length())) {
      Segments.write(out, Segments.APP13, JpegSource.PHOTOSHOP_LABEL, part);
    }
  }

  /** ICC.1 annex B.4: each segment has its number and their count. */
  private void writeProfile(byte[] profile, Step.Context context) throws IOException {
    List<byte[]> parts = parts(profile, Segments.LARGEST_BODY - JpegSource.ICC_LABEL.length() - 2);
    if (parts.size() > MOST_PROFILE_SEGMENTS) {
      context.warn("the ICC profile is left out, since it is too large for a JPEG");
      return;
    }
    for (int i = 0; i < parts.size(); i++) {
      Segments.write(
          out,
          Segments.APP2,
          JpegSource.ICC_LABEL + (char) (i + 1) + (char) parts.size(),
          parts.get(i));
    }
  }

  private static List<byte[]> parts(byte[] bytes, int most) {
    List<byte[]> parts = new ArrayList<>();
    for (int at = 0; at < bytes.length; at += most) {
      parts.add(Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + most)));
    }
    return parts;
  }
}

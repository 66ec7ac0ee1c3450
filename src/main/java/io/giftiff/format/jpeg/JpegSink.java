package io.giftiff.format.jpeg;

import io.giftiff.format.Captions;
import io.giftiff.format.FileFormat;
import io.giftiff.format.Losses;
import io.giftiff.format.Selection;
import io.giftiff.format.Sink;
import io.giftiff.format.Strips;
import io.giftiff.io.Output;
import io.giftiff.jpeg.JpegData;
import io.giftiff.jpeg.JpegJoiner;
import io.giftiff.jpeg.JpegOrigin;
import io.giftiff.jpeg.JpegParser;
import io.giftiff.jpeg.Segments;
import io.giftiff.metadata.Resolution;
import io.giftiff.picture.Band;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Profile;
import io.giftiff.picture.Render;
import io.giftiff.picture.Samples;
import io.giftiff.picture.Step;
import io.giftiff.picture.ToSrgb;
import io.giftiff.picture.Upright;
import io.giftiff.plugin.Parallelism;
import io.giftiff.plugin.RefusedException;
import io.giftiff.plugin.RefusedException.Remedy;
import io.giftiff.plugin.support.Pipeline;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.Layout;
import io.giftiff.tiff.write.PageOptions;
import java.awt.Dimension;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes one picture as a JPEG. Strips of it are encoded in parallel and then joined. A picture
 * that is a JPEG already is copied, unless a quality is asked for.
 */
public final class JpegSink implements Sink {
  private static final int STRIP_BYTES = 1 << 20;

  /** The side of the largest MCU. A strip's height is a multiple of it. */
  private static final int UNIT = 16;

  private static final int MOST_PROFILE_SEGMENTS = 255;

  private final OutputStream out;
  private final float quality;

  /** For a {@code quality} from 0 to 1, or NaN if none was asked for. */
  public JpegSink(Output output, float quality) {
    this.out = output.stream();
    this.quality = quality;
  }

  @Override
  public List<Step> stepsFor(Picture picture) {
    return List.of(
        Losses.of(FileFormat.JPEG),
        new Upright(),
        Render.FULL_8,
        ToSrgb.ifCmyk(),
        Losses.ofTransparency(FileFormat.JPEG));
  }

  @Override
  public void add(Picture picture, Selection selection, Step.Context context) throws IOException {
    if (Math.max(picture.width(), picture.height()) > JpegJoiner.LARGEST_SIDE) {
      throw new RefusedException(
          "a JPEG is at most " + JpegJoiner.LARGEST_SIDE + " pixels wide and high", Remedy.RESIZE);
    }
    JpegData stored = Float.isNaN(quality) ? stored(picture) : null;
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
      encode(picture, context.parallelism());
    }
  }

  /** The picture's own data, if that is one JPEG in the gray or YCbCr that JFIF asks for. */
  private static @Nullable JpegData stored(Picture picture) throws IOException {
    List<JpegOrigin.Piece> pieces = JpegOrigin.piecesOf(picture);
    JpegData data = pieces.size() == 1 ? pieces.get(0).data() : null;
    return data != null
            && data.size().equals(picture.size())
            && (data.transformed() || data.components() == 1)
        ? data
        : null;
  }

  private void encode(Picture picture, Parallelism parallelism) throws IOException {
    int byBytes = (int) (STRIP_BYTES / picture.format().rowBytes(picture.width()));
    int byUnits = 8 * (JpegJoiner.LONGEST_INTERVAL / Layout.ceilDiv(picture.width(), 8));
    int rows = Math.max(1, Math.min(byBytes, byUnits) / UNIT) * UNIT;
    JpegJoiner joiner = new JpegJoiner(out, picture.height());
    try (Pipeline<JpegData> pipeline =
        new Pipeline<>(rows < picture.height() ? parallelism : Parallelism.none(), joiner::add)) {
      picture.scan(rows, band -> pipeline.submit(2L * STRIP_BYTES, () -> encode(band)));
      pipeline.finish();
    }
    joiner.finish();
  }

  /** A strip of a TIFF is a whole JPEG, so one encoder and one rule on chroma serve both. */
  private JpegData encode(Band band) throws IOException {
    ByteArrayOutputStream strip = new ByteArrayOutputStream();
    Samples samples = PixelFormat.of(band.format().color(), Byte.SIZE).samples();
    Strips.encode(
        band.bytes(),
        new Dimension(band.width(), band.height()),
        samples,
        PageOptions.of(Compression.JPEG).withQuality(quality),
        strip);
    return JpegParser.parse(new byte[0], strip.toByteArray());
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

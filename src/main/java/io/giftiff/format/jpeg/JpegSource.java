package io.giftiff.format.jpeg;

import io.giftiff.format.Description;
import io.giftiff.format.FileFormat;
import io.giftiff.format.JdkCodecs;
import io.giftiff.format.MeaningBuilder;
import io.giftiff.format.Reading;
import io.giftiff.format.Source;
import io.giftiff.io.RandomInput;
import io.giftiff.jpeg.BlockMeans;
import io.giftiff.jpeg.JdkJpeg;
import io.giftiff.jpeg.JpegData;
import io.giftiff.jpeg.JpegOrigin;
import io.giftiff.jpeg.JpegParser;
import io.giftiff.jpeg.Segments;
import io.giftiff.metadata.Resolution;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Band;
import io.giftiff.picture.ColorKind;
import io.giftiff.picture.Meaning;
import io.giftiff.picture.Picture;
import io.giftiff.picture.PixelFormat;
import io.giftiff.picture.Rasters;
import io.giftiff.picture.Use;
import io.giftiff.plugin.RefusedException;
import io.giftiff.plugin.RefusedException.Remedy;
import io.giftiff.text.Text;
import io.giftiff.tiff.pixel.Channels;
import io.giftiff.tiff.pixel.YCbCr;
import java.awt.Dimension;
import java.awt.Point;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A JPEG with its samples as they are. The JDK's reader would convert them by the ICC profile and
 * could not read CMYK, so it gets only the coded data, and the other segments are read here.
 */
public final class JpegSource implements Source, JpegOrigin {
  static final String JFIF_LABEL = "JFIF\0";
  static final String EXIF_LABEL = "Exif\0\0";
  static final String XMP_LABEL = "http://ns.adobe.com/xap/1.0/\0";
  static final String ICC_LABEL = "ICC_PROFILE\0";
  static final String PHOTOSHOP_LABEL = "Photoshop 3.0\0";

  private final Reading reading;
  private final MeaningBuilder builder;

  /** The parts of the profile by their numbers, which need not come in order. */
  private final Map<Integer, byte[]> profileParts = new TreeMap<>();

  private final ByteArrayOutputStream resources = new ByteArrayOutputStream();
  private final ExtendedXmp extendedXmp = new ExtendedXmp();
  private byte[] xmp = {};
  private final TrailingPictures trailing;
  private final byte[] file;
  private final int end;
  private final JpegData data;
  private final PixelFormat format;
  private final Meaning meaning;

  public JpegSource(RandomInput input, Reading reading) throws IOException {
    this.reading = reading;
    this.builder = new MeaningBuilder(reading);
    this.trailing = new TrailingPictures(input, reading);
    this.file = input.readAll(reading.limits());
    JpegParser parser = new JpegParser(file, 0, this::take);
    this.data = parser.data();
    this.end = parser.end();
    ColorKind color =
        switch (data.components()) {
          case 1 -> ColorKind.GRAY;
          case 3 -> ColorKind.RGB;
          case 4 -> ColorKind.CMYK;
          default ->
              throw JdkCodecs.damaged(
                  FileFormat.JPEG, "it has " + data.components() + " components", null);
        };
    if (data.size().width == 0 || data.size().height == 0) {
      throw JdkCodecs.damaged(FileFormat.JPEG, "its header gives no size", null);
    }
    this.format = PixelFormat.of(color, 8);
    ByteArrayOutputStream profile = new ByteArrayOutputStream();
    profileParts.values().forEach(profile::writeBytes);
    builder.profile(profile.toByteArray());
    xmp = extendedXmp.mergeInto(xmp, reading);
    builder.xmp(xmp);

    builder.iptcOrResources(resources.toByteArray());
    this.meaning = builder.build(format);
  }

  private void take(int marker, byte[] body) throws IOException {
    if (marker == Segments.APP0 && Segments.hasLabel(body, JFIF_LABEL) && body.length >= 12) {
      ByteBuffer words = ByteBuffer.wrap(body);
      Resolution.Unit unit =
          body[7] == 1
              ? Resolution.Unit.INCH
              : body[7] == 2 ? Resolution.Unit.CENTIMETRE : Resolution.Unit.NONE;
      builder.resolution(Resolution.of(words.getChar(8), words.getChar(10), unit).inInches());
    } else if (marker == Segments.APP1 && Segments.hasLabel(body, EXIF_LABEL)) {
      builder.exif(body, /* orients= */ true);
      trailing.noteExif();
    } else if (marker == Segments.APP1 && Segments.hasLabel(body, XMP_LABEL)) {
      xmp = xmp.length > 0 ? xmp : after(XMP_LABEL.length(), body);
    } else if (marker == Segments.APP1 && Segments.hasLabel(body, ExtendedXmp.LABEL)) {
      extendedXmp.add(after(ExtendedXmp.LABEL.length(), body));
    } else if (marker == Segments.APP2
        && Segments.hasLabel(body, ICC_LABEL)
        && body.length > ICC_LABEL.length() + 2) {
      profileParts.putIfAbsent(
          body[ICC_LABEL.length()] & 0xff, after(ICC_LABEL.length() + 2, body));
    } else if (marker == Segments.APP2 && Segments.hasLabel(body, TrailingPictures.LABEL)) {
      trailing.takeList(after(TrailingPictures.LABEL.length(), body));
    } else if (marker == Segments.APP13 && Segments.hasLabel(body, PHOTOSHOP_LABEL)) {
      resources.writeBytes(after(PHOTOSHOP_LABEL.length(), body));
    } else if (marker == Segments.COMMENT) {
      builder.text(Tags.DESCRIPTION, Text.decode(body));
    }
  }

  private static byte[] after(int count, byte[] body) {
    return Arrays.copyOfRange(body, count, body.length);
  }

  @Override
  public void checkEnd() throws IOException {
    trailing.check(file, end, data.size(), xmp);
  }

  @Override
  public long pixels(int index) {
    return (long) data.size().width * data.size().height;
  }

  @Override
  public Picture read(int index) {
    return Picture.onDemand(data.size(), format, this::decode).with(meaning).from(this);
  }

  @Override
  public Description describe() {
    return Description.ofStill(data.size(), "JPEG", format.bits(), meaning);
  }

  @Override
  public @Nullable Picture overview(Dimension least) throws IOException {
    boolean suffices =
        reading.use() == Use.DISPLAY
            && format.color() != ColorKind.CMYK
            && BlockMeans.suffice(data.size(), least);
    Band means = suffices ? BlockMeans.of(data, format) : null;
    if (means != null && data.transformed()) {
      YCbCr.jfif(8).apply(Rasters.interleaved(means), 0, means.height());
    }
    return means == null ? null : Picture.of(means);
  }

  /** None under salvage, since a copy of damaged data would pass the damage on. */
  @Override
  public List<Piece> jpegPieces() throws IOException {
    if (reading.param().isSalvage()) {
      return List.of();
    }
    decode();
    return List.of(new Piece(data, new Point(), format.color() == ColorKind.CMYK));
  }

  private Band decode() throws IOException {
    // A progressive file's coefficients are all held, outside the heap.
    JdkCodecs.checkSize(data.size(), 4, reading.limits());
    Set<String> warnings = new LinkedHashSet<>();
    Band band =
        JdkCodecs.read(
            FileFormat.JPEG,
            data.toBytes(),
            reader -> {
              reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
              return switch (format.color()) {
                case CMYK -> inks((WritableRaster) reader.readRaster(0, null));
                case RGB -> rgb(reader.read(0));
                default -> Rasters.toBand(reader.readRaster(0, null), format);
              };
            });
    for (String warning : warnings) {
      if (JdkJpeg.meansDamage(warning) && !reading.param().isSalvage()) {
        throw new RefusedException(
            "this JPEG is cut off or corrupt (" + warning + ")", Remedy.SALVAGE);
      }
    }
    warnings.forEach(reading::warn);
    return band;
  }

  /** The JDK gives blue first. Swapping in place spares a copy of the whole picture. */
  private Band rgb(BufferedImage image) throws IOException {
    if (image.getType() != BufferedImage.TYPE_3BYTE_BGR) {
      return Rasters.toBand(image.getRaster(), format);
    }
    byte[] bytes = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
    Channels.reverse(bytes, 0, bytes, 0, bytes.length / 3, 3);
    return new Band(format, image.getWidth(), image.getHeight(), bytes);
  }

  /**
   * Photoshop stores inks inverted, and browsers take every file to do so. YCCK is the YCbCr of the
   * first three inks as they are, and so leaves only black to invert.
   */
  private Band inks(WritableRaster raster) throws IOException {
    if (data.transformed()) {
      YCbCr.jfif(8).apply(raster, 0, raster.getHeight());
    }
    Band band = Rasters.toBand(raster, format);
    byte[] bytes = band.bytes();
    int step = data.transformed() ? 4 : 1;
    for (int i = step - 1; i < bytes.length; i += step) {
      bytes[i] = (byte) ~bytes[i];
    }
    return band;
  }
}

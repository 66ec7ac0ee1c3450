package io.giftiff.tiff.imageio;

import io.giftiff.metadata.Field;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.MakerNote;
import io.giftiff.metadata.Resolution;
import io.giftiff.metadata.TagSets;
import io.giftiff.metadata.TagTable;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.Photometric;
import io.giftiff.picture.Picture;
import io.giftiff.tiff.TiffWriteParam;
import io.giftiff.tiff.compression.Compression;
import io.giftiff.tiff.directory.Conformer;
import io.giftiff.tiff.write.Chunking;
import io.giftiff.tiff.write.ImagePictures;
import io.giftiff.tiff.write.PageOptions;
import io.giftiff.tiff.write.PageWriter;
import io.giftiff.tiff.write.PredictorChoice;
import io.giftiff.tiff.write.TiffOutput;
import java.awt.Dimension;
import java.awt.color.ColorSpace;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.IIOException;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.metadata.IIOMetadata;
import org.jspecify.annotations.Nullable;

/**
 * One page as ImageIO's caller asks for it, through an image, a param and metadata. Each setting is
 * honoured, refused, or named in a warning.
 */
final class PageRequest {
  /** Fields that decide what the pixels mean. If one cannot be met, a warning is not enough. */
  private static final List<Integer> DECISIVE =
      List.of(Tags.COMPRESSION, Tags.PHOTOMETRIC, Tags.SAMPLE_FORMAT);

  /** TIFF 6.0 section 15: a tile's sides are multiples of this. */
  private static final int TILE_UNIT = 16;

  private final ParamSettings settings;
  private final GivenFields given;
  private final @Nullable ColorModel colors;
  private final Picture picture;
  private final Compression compression;
  private final List<String> warnings = new ArrayList<>();
  private final List<String> losses = new ArrayList<>();

  private PageRequest(
      ParamSettings settings, @Nullable ColorModel colors, Compression compression, Picture pixels)
      throws IIOException {
    this.settings = settings;
    this.given = settings.given();
    this.colors = colors;
    this.compression = compression;
    this.picture = given.shape(given.underOwnProfile(pixels), colors, compression);
  }

  /** The request to write an image. */
  static PageRequest of(
      RenderedImage image, @Nullable IIOMetadata metadata, @Nullable ImageWriteParam param)
      throws IOException {
    ParamSettings settings = settings(metadata, param);
    ColorModel colors = colorsToWrite(image.getColorModel(), settings.given());
    Compression wanted = settings.wantedCompression();
    Picture pixels = ImagePictures.of(image, colors, param, wanted);
    Compression compression = settings.compressionFor(pixels);
    if (compression != wanted) {
      pixels = ImagePictures.of(image, colors, param, compression);
    }
    PageRequest request = new PageRequest(settings, colors, compression, pixels);
    if (colors != null && colors.hasAlpha() != image.getColorModel().hasAlpha()) {
      request.losses.add("a TIFF's palette has no transparency, so its colours are written opaque");
    }
    if (param != null) {
      request.checkDestinationType(image, param);
    }
    request.dropOldPictures(image);
    return request;
  }

  /**
   * A reader's metadata may hold thumbnails or layers, which would show what has been painted over.
   */
  private void dropOldPictures(RenderedImage image) {
    Fields fields = given.fields();
    boolean whole = picture.size().equals(new Dimension(image.getWidth(), image.getHeight()));
    if (given.isFromFile() && !(whole && UntouchedImages.isUntouched(image, fields))) {
      Fields kept = TagTable.withoutOldPictures(fields, losses::add);
      fields.removeIf(tag -> !kept.has(tag));
      fields.putAll(kept);
    } else if (given.isFromFile()) {
      // ImageIO's metadata does not say where a note stood, so no offset in it can be moved.
      MakerNote.dropUnlessMovable(fields, losses::add);
    }
  }

  private static @Nullable ColorModel colorsToWrite(
      @Nullable ColorModel colors, GivenFields given) {
    return colors instanceof IndexColorModel palette
            && palette.hasAlpha()
            && given.insistsOnPalette()
        ? ImagePictures.opaque(palette)
        : colors;
  }

  /** The JDK ignores a type with another number of bands, so that gets a warning and no error. */
  private void checkDestinationType(RenderedImage image, ImageWriteParam param) {
    ImageTypeSpecifier type = param.getDestinationType();
    if (type == null || ImagePictures.takesDestinationType(image, param)) {
      return;
    }
    if (type.getNumComponents() == image.getSampleModel().getNumBands()
        && !type.getColorModel().isCompatibleSampleModel(image.getSampleModel())) {
      throw new IllegalArgumentException("the destination type does not fit the image's samples");
    }
    warnings.add("the destination type is ignored: its bands are not the image's");
  }

  /** The request that an image of {@code type}, and of its sample model's size, would make. */
  static PageRequest of(
      ImageTypeSpecifier type, @Nullable IIOMetadata metadata, @Nullable ImageWriteParam param)
      throws IOException {
    ParamSettings settings = settings(metadata, param);
    Dimension size =
        new Dimension(type.getSampleModel().getWidth(), type.getSampleModel().getHeight());
    Compression wanted = settings.wantedCompression();
    Compression compression = settings.compressionFor(ImagePictures.blank(type, size, wanted));
    return new PageRequest(
        settings, type.getColorModel(), compression, ImagePictures.blank(type, size, compression));
  }

  /** The request for a blank page, which is uncompressed so that its pixels can be replaced. */
  static PageRequest blank(
      ImageTypeSpecifier type,
      Dimension size,
      @Nullable IIOMetadata metadata,
      @Nullable ImageWriteParam param)
      throws IOException {
    ParamSettings settings = settings(metadata, param);
    Compression chosen = settings.chosenCompression();
    Compression asked = chosen != null ? chosen : settings.given().compression();
    PageRequest request =
        new PageRequest(
            settings,
            type.getColorModel(),
            Compression.NONE,
            ImagePictures.blank(type, size, Compression.NONE));
    settings.given().fields().removeIf(tag -> tag == Tags.COMPRESSION);
    // Our default metadata names LZW, so finding it there does not mean that the caller chose it.
    if (asked != null
        && asked != Compression.NONE
        && (chosen != null || asked != Compression.LZW)) {
      request.warnings.add("an empty image is not compressed, so that its pixels can be replaced");
    }
    return request;
  }

  /** The metadata's fields with the param's resolution. */
  static Fields fields(@Nullable IIOMetadata metadata, @Nullable ImageWriteParam param)
      throws IOException {
    Fields fields = ImageMetadata.fields(metadata);
    if (param instanceof TiffWriteParam ours && ours.getDpiAcross() > 0) {
      Resolution.dpi(ours.getDpiAcross(), ours.getDpiDown()).putIn(fields);
    }
    return fields;
  }

  private static ParamSettings settings(
      @Nullable IIOMetadata metadata, @Nullable ImageWriteParam param) throws IOException {
    return new ParamSettings(
        param != null ? param : new TiffWriteParam(), new GivenFields(fields(metadata, param)));
  }

  /** The fields that the page would get, as metadata that asks for the same page again. */
  Fields describe() throws IOException {
    Compression held =
        PageOptions.canHold(compression, picture.format().samples())
            ? compression
            : Compression.NONE;
    PageOptions options = settings.of(picture, held);
    Fields fields =
        keepStatedDefaults(PageWriter.describe(picture, options, given.withProfileOf(picture)));
    fields.put(Field.ofShorts(Tags.COMPRESSION, compression.code()));
    if (options.tile() == null) {
      long rowBits = (long) picture.width() * picture.format().samples().bitsPerPixel();
      int asked = options.rowsPerStrip();
      fields.put(
          Field.ofLongs(
              Tags.ROWS_PER_STRIP,
              asked > 0 ? asked : Chunking.usualStripRows(rowBits, compression)));
    }
    return fields;
  }

  /** Checks the request, and notes its {@link #warnings}. Nothing is written yet. */
  PageWriter writer(TiffOutput output) throws IOException {
    PageOptions options = settings.of(picture, compression);
    if (given.fields().size() > 0) {
      checkFields(
          keepStatedDefaults(PageWriter.describe(picture, options, given.withProfileOf(picture))));
    }
    checkParamAndImage();
    return new PageWriter(output, picture, options, given.withProfileOf(picture));
  }

  /** What the image or its metadata holds and the file will not. */
  List<String> losses() {
    return losses;
  }

  /** The ways of storing the page that were asked for and are not followed. */
  List<String> warnings() {
    return warnings;
  }

  /**
   * Adds to {@code written} the given fields that only state a default, since some readers insist
   * on them.
   */
  Fields keepStatedDefaults(Fields written) {
    for (int tag : new int[] {Tags.FILL_ORDER, Tags.SAMPLE_FORMAT, Tags.PREDICTOR}) {
      boolean applies = tag != Tags.PREDICTOR || compression.takesPredictor();
      if (applies && given.fields().integer(tag, 0) == 1 && !written.has(tag)) {
        int count = tag == Tags.SAMPLE_FORMAT ? picture.format().samples().count() : 1;
        written.put(Field.ofShorts(tag, IntStream.generate(() -> 1).limit(count).toArray()));
      }
    }
    return written;
  }

  private void checkFields(Fields written) throws IIOException {
    List<Integer> unmet = new ArrayList<>(UnmetFields.between(given.fields(), written));
    unmet.removeIf(settings::overrules);
    // A date that is left out is among those, but a field inside Exif is not.
    Conformer.warnOfLosses(given.fields().copy().remove(Tags.DATE_TIME), warnings::add);
    for (int tag : unmet) {
      if (DECISIVE.contains(tag) && isDeliberate(tag)) {
        throw new IIOException(
            "the metadata's "
                + TagSets.name(TagSets.PAGE, tag)
                + " of "
                + given.fields().integer(tag, 0)
                + " cannot be written for this image");
      }
    }
    if (!unmet.isEmpty()) {
      warnings.add(
          "these fields of the metadata do not hold for the page, and are changed or left out: "
              + unmet.stream()
                  .map(tag -> TagSets.name(TagSets.PAGE, tag))
                  .collect(Collectors.joining(", ")));
    }
  }

  /**
   * Whether the caller must have set {@code tag} by hand. It may instead have been read from a
   * file, or be part of the default metadata for another image type or compression.
   */
  private boolean isDeliberate(int tag) {
    if (given.isFromFile() || !given.describes(picture.format().samples())) {
      return false;
    }
    long value = given.fields().integer(tag, 0);
    boolean usual = value == Photometric.BLACK_IS_ZERO.code() || value == Photometric.RGB.code();
    return switch (tag) {
      case Tags.PHOTOMETRIC ->
          !(colors instanceof IndexColorModel)
              && value != Photometric.PALETTE.code()
              && compression != Compression.JPEG
              && given.compression() != Compression.JPEG
              && (!usual || !given.fields().has(Tags.EXTRA_SAMPLES));
      case Tags.SAMPLE_FORMAT -> !(colors instanceof IndexColorModel);
      default -> true;
    };
  }

  private void checkParamAndImage() {
    Dimension tile = settings.chosenTile();
    if (tile != null && (tile.width % TILE_UNIT != 0 || tile.height % TILE_UNIT != 0)) {
      warnings.add("the tile size is rounded up to multiples of " + TILE_UNIT);
    }
    PredictorChoice predictor = settings.chosenPredictor();
    if (!compression.takesPredictor()
        && (predictor == PredictorChoice.HORIZONTAL || predictor == PredictorChoice.FLOAT)) {
      warnings.add("the predictor has no effect under " + compression.title() + " compression");
    }
    if (colors != null && colors.hasAlpha() && compression.isFax()) {
      losses.add("a fax has no transparency, so the palette's colours are written opaque");
    }
    int space = colors == null ? ColorSpace.TYPE_RGB : colors.getColorSpace().getType();
    if (space != ColorSpace.TYPE_RGB
        && space != ColorSpace.TYPE_GRAY
        && space != ColorSpace.TYPE_CMYK) {
      losses.add("the image's colour space is not recorded in the file");
    }
  }
}

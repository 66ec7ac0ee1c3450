package io.giftiff.format.any;

import io.giftiff.format.Reading;
import io.giftiff.format.tiff.TiffPageSource;
import io.giftiff.io.RandomInput;
import io.giftiff.metadata.Field;
import io.giftiff.metadata.Fields;
import io.giftiff.metadata.Metadata;
import io.giftiff.metadata.Tags;
import io.giftiff.metadata.Xml;
import io.giftiff.picture.Meaning;
import io.giftiff.picture.NoDataColor;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Sampling;
import io.giftiff.picture.Use;
import io.giftiff.plugin.FormatException;
import io.giftiff.plugin.RefusedException;
import io.giftiff.plugin.RefusedException.Remedy;
import io.giftiff.tiff.read.RealPage;
import io.giftiff.tiff.read.StoredPage;
import java.awt.Dimension;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.BoundedReader;
import org.jspecify.annotations.Nullable;

/**
 * The sidecar files in which GIS programs keep an image's georeferencing, no-data value or mask.
 */
public final class Sidecars implements Closeable {
  /**
   * Far more than a world file has, and than the part of GDAL's XML that comes before its
   * histograms.
   */
  private static final int MOST_BYTES = 1 << 20;

  private static final int WORLD_FILE_NUMBERS = 6;

  private final Path image;
  private final Reading reading;
  private @Nullable RandomInput maskFile;

  public Sidecars(Path image, Reading reading) {
    this.image = image;
    this.reading = reading;
  }

  /**
   * The image's first {@code picture}, with the georeferencing from its world file and the mask
   * from its mask file. The mask can be read until this is closed.
   */
  public Picture applyTo(Picture picture) throws IOException {
    Meaning meaning = picture.meaning();
    Metadata tags = meaning.metadata();
    Path world = tags.isGeoreferenced() ? null : find(worldFileNames());
    Dimension page = pageSize(picture);
    Fields place = world == null ? null : readWorldFile(world, page, picture.size());
    if (place != null) {
      tags = tags.with(place);
      meaning = meaning.withMetadata(tags);
    }
    Path mask =
        meaning.mask() != null && !NoDataColor.masks(meaning)
            ? null
            : find(List.of(image.getFileName() + ".msk"));
    if (mask != null) {
      Picture whole = readMask(mask, page);
      meaning =
          meaning.withMask(
              whole == null
                  ? null
                  : Sampling.NEAREST.scale(whole, picture.size(), reading.context()));
    }
    Path auxiliary = find(List.of(image.getFileName() + ".aux.xml"));
    if (auxiliary != null) {
      checkAuxiliary(auxiliary, tags);
    }
    return picture.with(meaning);
  }

  /**
   * The size of the first page, which the files describe even if {@code picture} is its overview.
   */
  private Dimension pageSize(Picture picture) throws IOException {
    StoredPage overview = reading.overview() == 0 ? null : StoredPage.of(picture);
    if (overview == null) {
      return picture.size();
    }
    try (RealPage page = overview.real().file().get(0)) {
      return new Dimension(page.page().width(), page.page().height());
    }
  }

  /** GDAL's mask file is a TIFF. One with a band for each of the image's is not supported. */
  private @Nullable Picture readMask(Path file, Dimension size) throws IOException {
    IOUtils.close(maskFile);
    maskFile = RandomInput.of(file);
    String fault = "is not one mask of the image's size";
    try {
      Picture mask =
          new TiffPageSource(
                  maskFile, new Reading(reading.param(), reading.use(), reading.reporter()))
              .read(0);
      if (mask.size().equals(size) && mask.format().channels() == 1) {
        return mask.asMask();
      }
    } catch (FormatException e) {
      fault = "cannot be read: " + e.getMessage();
    }
    reading.missing(file.getFileName() + " beside it " + fault, Remedy.SALVAGE);
    return null;
  }

  /**
   * A world file's suffix is the first and last letters of its image's, or all of them, and a "w".
   */
  private List<String> worldFileNames() {
    String name = String.valueOf(image.getFileName());
    int dot = name.lastIndexOf('.');
    if (dot <= 0 || dot == name.length() - 1) {
      return List.of();
    }
    String suffix = name.substring(dot + 1);
    List<String> names = new ArrayList<>();
    for (String own :
        List.of(
            "" + suffix.charAt(0) + suffix.charAt(suffix.length() - 1) + 'w',
            suffix + 'w',
            "wld")) {
      names.add(name.substring(0, dot + 1) + own.toLowerCase(Locale.ROOT));
      names.add(name.substring(0, dot + 1) + own.toUpperCase(Locale.ROOT));
    }
    return names;
  }

  /**
   * The GeoTIFF fields for a picture of {@code size} that covers the {@code page} which a world
   * file describes. Its six numbers are the x and y of a step along a row, of a step down a column,
   * and of the first pixel's centre.
   */
  private @Nullable Fields readWorldFile(Path file, Dimension page, Dimension size)
      throws IOException {
    double[] world = new double[WORLD_FILE_NUMBERS];
    // Some programs write a decimal comma, which GDAL accepts too.
    String[] words = text(file).strip().replace(',', '.').split("\\s+", WORLD_FILE_NUMBERS + 1);
    Arrays.setAll(world, i -> i < words.length ? Xml.number(words[i]) : Double.NaN);
    if (!Arrays.stream(world).allMatch(Double::isFinite)
        || world[0] * world[3] == world[1] * world[2]) {
      reading.missing(
          file.getFileName() + " beside it is not the six numbers of a world file", Remedy.SALVAGE);
      return null;
    }
    double left = world[4] - (world[0] + world[2]) / 2;
    double top = world[5] - (world[1] + world[3]) / 2;
    for (int i = 0; i < 4; i++) {
      world[i] *= i < 2 ? page.getWidth() / size.width : page.getHeight() / size.height;
    }
    if (world[1] == 0 && world[2] == 0 && world[0] > 0 && world[3] < 0) {
      return new Fields()
          .put(Field.ofDoubles(Tags.MODEL_PIXEL_SCALE, world[0], -world[3], 0))
          .put(Field.ofDoubles(Tags.MODEL_TIEPOINT, 0, 0, 0, left, top, 0));
    }
    double[] matrix = {
      world[0], world[2], 0, left, world[1], world[3], 0, top, 0, 0, 0, 0, 0, 0, 0, 1
    };
    return new Fields().put(Field.ofDoubles(Tags.MODEL_TRANSFORMATION, matrix));
  }

  /**
   * GDAL and ArcGIS leave this file beside most images, though it seldom has more than statistics.
   */
  private void checkAuxiliary(Path file, Metadata tags) throws IOException {
    String xml = text(file).strip();
    Set<String> elements = Xml.elementNames(new StringReader(xml));
    boolean places =
        (elements.contains("GeoTransform") || elements.contains("GCPList"))
            && !tags.isGeoreferenced();
    boolean projects = elements.contains("SRS") && !tags.fields().has(Tags.GEO_KEY_DIRECTORY);
    if (elements.contains("NoDataValue") && !tags.fields().has(Tags.GDAL_NO_DATA)
        || xml.contains("NODATA_VALUES") && !tags.fields().has(Tags.GDAL_METADATA)) {
      missing(file, "its no-data value");
    } else if ((places || projects) && reading.use() == Use.DATA) {
      missing(file, places ? "its place on the map" : "its coordinate system");
    } else {
      reading.warn(file.getFileName() + " beside it is not read or copied");
    }
  }

  private void missing(Path file, String what) throws RefusedException {
    reading.missing(
        file.getFileName() + " beside it holds " + what + ", and is not read", Remedy.SALVAGE);
  }

  private static String text(Path file) throws IOException {
    try (Reader in =
        new InputStreamReader(
            BOMInputStream.builder().setPath(file).get(), StandardCharsets.UTF_8)) {
      return IOUtils.toString(new BoundedReader(in, MOST_BYTES));
    }
  }

  private @Nullable Path find(List<String> names) {
    try {
      for (String name : names) {
        if (Files.isRegularFile(image.resolveSibling(name))) {
          return image.resolveSibling(name);
        }
      }
      return null;
    } catch (InvalidPathException unspellable) {
      return null;
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(maskFile);
  }
}

package io.giftiff.info;

import io.giftiff.format.Description;
import io.giftiff.format.FileFormat;
import io.giftiff.format.Reading;
import io.giftiff.format.Reporter;
import io.giftiff.format.Source;
import io.giftiff.format.any.Formats;
import io.giftiff.io.RandomInput;
import io.giftiff.metadata.Resolution;
import io.giftiff.plugin.Limits;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;

/**
 * What a file holds, as the source that would convert it sees it.
 *
 * @param warnings at most the first 100
 */
public record FileInfo(
    FileFormat format, long bytes, Description description, List<String> warnings) {
  private static final int MOST_WARNINGS = 100;
  private static final int MAP_DIGITS = 13;

  /**
   * Describes {@code input}, which must stay open while the result is used. A page with invalid
   * tags does not affect the others.
   */
  public static FileInfo of(RandomInput input, Limits limits) throws IOException {
    List<String> warnings = new ArrayList<>();

    Reporter reporter =
        Reporter.ofEveryFinding(
            message -> {
              if (warnings.size() < MOST_WARNINGS) {
                warnings.add(message);
              }
            });
    try (Source source = Formats.open(input, Reading.toDescribe(limits, reporter))) {
      Description description = source.describe();
      // A first pass keeps nothing, and raises every warning and failure before a line is printed.
      description.images().forEach(image -> subfiles(image).forEach(subfile -> {}));
      return new FileInfo(
          FileFormat.ofContent(input.start()), input.size(), description, List.copyOf(warnings));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** The masks, overviews and other images that belong to {@code page}. */
  static List<Description.Image> subfiles(Description.Image page) {
    Description.Directory directory = page.directory();
    return directory == null ? List.of() : directory.subfiles();
  }

  /** The sum of the frames' delays, as the file states them. */
  long durationMillis() {
    return description.images().stream()
        .map(Description.Image::frame)
        .filter(Objects::nonNull)
        .map(Description.Frame::delay)
        .reduce(Duration.ZERO, Duration::plus)
        .toMillis();
  }

  /** Dots per inch across and down, to two places; empty if the image does not say. */
  static List<Object> dpi(Description.Image image) {
    Resolution resolution = image.resolution().inInches();
    return resolution.hasUnit()
        ? List.of(
            number(Math.round(resolution.across() * 100) / 100.0),
            number(Math.round(resolution.down() * 100) / 100.0))
        : List.of();
  }

  /**
   * The least x and y of {@code extent}, and then the greatest, without the noise of a double's
   * last digits.
   */
  static List<Object> corners(Rectangle2D extent) {
    return DoubleStream.of(extent.getMinX(), extent.getMinY(), extent.getMaxX(), extent.getMaxY())
        .mapToObj(
            value ->
                number(
                    Double.isFinite(value)
                        ? new BigDecimal(value, new MathContext(MAP_DIGITS)).doubleValue()
                        : value))
        .toList();
  }

  /** Whole numbers lose their ".0", and what JSON cannot hold becomes text. */
  static Object number(Object value) {
    if (!(value instanceof Double real)) {
      return value;
    }
    return !Double.isFinite(real)
        ? real.toString()
        : real == real.longValue() ? (Object) real.longValue() : real;
  }
}

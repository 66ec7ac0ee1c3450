package io.giftiff.convert;

import io.giftiff.convert.ConvertOptions.Filter;
import io.giftiff.convert.ConvertOptions.Fit;
import io.giftiff.convert.Steps.Stage;
import io.giftiff.metadata.Dependency;
import io.giftiff.metadata.Resolution;
import io.giftiff.metadata.TagAddress;
import io.giftiff.metadata.TagEdits;
import io.giftiff.metadata.TagSets;
import io.giftiff.metadata.Tags;
import io.giftiff.picture.ChooseBands;
import io.giftiff.picture.Crop;
import io.giftiff.picture.Flatten;
import io.giftiff.picture.Flip;
import io.giftiff.picture.Rotate;
import io.giftiff.picture.Step;
import io.giftiff.picture.Threshold;
import io.giftiff.picture.ToEightBits;
import io.giftiff.picture.ToGray;
import io.giftiff.picture.ToSrgb;
import io.giftiff.tiff.write.TagValues;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The part of {@link ConvertOptions} that chooses the pictures and changes them, whatever the
 * output's format.
 */
abstract sealed class PictureOptions permits TimeOptions {
  private static final int ANY_LENGTH = Integer.MAX_VALUE;

  @Nullable PageSelection pages;
  int overview;
  Map<Stage, Step> steps = new EnumMap<>(Stage.class);
  @Nullable Dimension box;

  /** The factor of a resize that has no box; else 0. */
  double scale;

  Fit fit = Fit.SHRINK;
  @Nullable Filter filter;
  boolean stretches;
  double clip;
  @Nullable Resolution dpi;
  TagEdits tags = TagEdits.NONE;
  boolean stripsMetadata;

  /**
   * Takes the pages of each input that {@code selection} lists, such as "1,3-5", "2-" or "9-1".
   * They count from 1. Masks and overviews are not pages, and each plane of a stack is one.
   */
  public ConvertOptions pages(String selection) {
    pages = PageSelection.parse(selection);
    return self();
  }

  /**
   * Takes the overview with the given {@code number} in place of each chosen TIFF page, with its
   * mask and its georeferencing. 1 is the largest. A page without that overview is an error.
   */
  public ConvertOptions overview(int number) {
    require(number >= 1, "overviews count from 1");
    overview = number;
    return self();
  }

  /** Keeps an area of each upright page. Pages are cropped, then rotated, then resized. */
  public ConvertOptions crop(int x, int y, int width, int height) {
    require(
        x >= 0 && y >= 0 && width > 0 && height > 0,
        "an area needs a positive size, and a corner that is not negative");
    return take(Stage.CROP, new Crop(new Rectangle(x, y, width, height)));
  }

  /** Keeps an area in the middle of each upright page. */
  public ConvertOptions crop(int width, int height) {
    require(width > 0 && height > 0, "an area needs a positive size");
    return take(Stage.CROP, Crop.centred(new Dimension(width, height)));
  }

  /** Rotates each upright page clockwise by {@code degrees}, a multiple of 90. */
  public ConvertOptions rotate(int degrees) {
    require(degrees % 90 == 0, "a rotation must be 90, 180 or 270 degrees");
    return take(
        Stage.ROTATE, degrees % 360 == 0 ? null : new Rotate(Math.floorMod(degrees / 90, 4)));
  }

  /** Mirrors each page, after any rotation. */
  public ConvertOptions flip(ConvertOptions.Flip direction) {
    return take(
        Stage.FLIP, new Flip(Objects.requireNonNull(direction) == ConvertOptions.Flip.HORIZONTAL));
  }

  /**
   * Keeps the bands with the given {@code numbers}, from 1, in that order. The first three become
   * red, green and blue, and of fewer the first is gray.
   */
  public ConvertOptions bands(int... numbers) {
    require(
        numbers.length > 0 && IntStream.of(numbers).allMatch(number -> number >= 1),
        "bands count from 1");
    return take(
        Stage.BANDS,
        new ChooseBands(IntStream.of(numbers).mapToObj(number -> number - 1).toList()));
  }

  /**
   * Shrinks each page to fit within {@code width} by {@code height}, keeping its aspect ratio.
   * Smaller pages stay as they are, unless another {@link #fit} is set.
   */
  public ConvertOptions resize(int width, int height) {
    require(width > 0 && height > 0, "a size must be positive");
    box = new Dimension(width, height);
    scale = 0;
    return self();
  }

  /** Shrinks each page that is wider than {@code width}, keeping its aspect ratio. */
  public ConvertOptions resizeToWidth(int width) {
    return resize(width, ANY_LENGTH);
  }

  /** Shrinks each page that is higher than {@code height}, keeping its aspect ratio. */
  public ConvertOptions resizeToHeight(int height) {
    return resize(ANY_LENGTH, height);
  }

  /** Multiplies each page's sides by {@code factor}, which is at most 100. */
  public ConvertOptions resizeBy(double factor) {
    require(factor > 0 && factor <= 100, "a scale must be above 0% and at most 10000%");
    resize(ANY_LENGTH, ANY_LENGTH);
    scale = factor;
    return self();
  }

  /**
   * Sets how a page meets the size of a {@link #resize}. With only a width or a height, any but
   * {@code SHRINK} scales the page to that.
   */
  public ConvertOptions fit(Fit fit) {
    this.fit = Objects.requireNonNull(fit);
    return self();
  }

  /**
   * Sets the resampling filter of a resize. The default is {@code AREA} for TIFF and GIF, and
   * otherwise {@code LANCZOS}.
   */
  public ConvertOptions filter(Filter filter) {
    this.filter = Objects.requireNonNull(filter);
    return self();
  }

  /**
   * Composites each page over the colour {@code rgb}, such as 0x102030, so that nothing is
   * transparent.
   */
  public ConvertOptions background(int rgb) {
    return take(Stage.BACKGROUND, new Flatten(rgb & 0xffffff));
  }

  /**
   * Stretches the contrast, so that the lowest value of each page or stack is black and the highest
   * white.
   */
  public ConvertOptions stretch(boolean stretch) {
    stretches = stretch;
    return self();
  }

  /**
   * Lets a {@link #stretch} ignore the darkest {@code percent} of the samples and the brightest,
   * which is from 0 to under 50.
   */
  public ConvertOptions clip(double percent) {
    require(percent >= 0 && percent < 50, "the share to clip must be from 0 to under 50 percent");
    clip = percent / 100;
    return self();
  }

  /** Converts CMYK, Lab and the colours of an ICC profile to sRGB. The other metadata stays. */
  public ConvertOptions srgb(boolean srgb) {
    return take(Stage.SRGB, srgb ? ToSrgb.ifOtherSpace() : null);
  }

  /** Makes colour pages gray. */
  public ConvertOptions gray(boolean gray) {
    return take(Stage.GRAY, gray ? new ToGray() : null);
  }

  /** Gives every band the depth of {@code bits}, which must be 8. */
  public ConvertOptions depth(int bits) {
    require(bits == Byte.SIZE, "the depth can only be set to 8");
    return take(Stage.DEPTH, new ToEightBits());
  }

  /** Makes each page black and white: a gray above {@code level}, from 0 to 255, becomes white. */
  public ConvertOptions threshold(int level) {
    require(level >= 0 && level <= 255, "a threshold must be from 0 to 255");
    return take(Stage.THRESHOLD, Threshold.at(level));
  }

  /**
   * Makes each page black and white by comparing each pixel with the paper around it, so that faint
   * ink and shadows do no harm.
   */
  public ConvertOptions autoThreshold() {
    return take(Stage.THRESHOLD, Threshold.LOCAL);
  }

  /** Makes each page black and white, at the one level that Otsu's method finds for it. */
  public ConvertOptions otsuThreshold() {
    return take(Stage.THRESHOLD, Threshold.OTSU);
  }

  /** Sets the resolution in dots per inch. The pixels do not change. */
  public ConvertOptions dpi(double dpi) {
    return dpi(dpi, dpi);
  }

  /**
   * Sets a resolution that differs {@code across} and {@code down} the stored rows, as a fax's
   * does.
   */
  public ConvertOptions dpi(double across, double down) {
    dpi = Resolution.dpi(across, down);
    return self();
  }

  /**
   * Sets a tag of each page, or of its Exif or GPS IFD, and removes the old value's copies in XMP
   * and IPTC.
   *
   * @param name as {@code javax.imageio.plugins.tiff} has it, in any case, or the tag's number
   * @param value text, or numbers and fractions that are separated by commas
   */
  public ConvertOptions tag(String name, String value) {
    TagAddress tag = editable(TagAddress.of(name));
    tags = tags.with(tag, TagValues.parse(tag, value));
    return self();
  }

  /**
   * Removes the inputs' values of a tag, with their copies in XMP and IPTC.
   *
   * @param name as for {@link #tag}, or one of the groups GPS, Exif, XMP, IPTC, Photoshop and
   *     GeoTIFF
   */
  public ConvertOptions removeTag(String name) {
    tags = tags.without(TagAddress.allOf(name).stream().map(PictureOptions::editable).toList());
    return self();
  }

  private static TagAddress editable(TagAddress tag) {
    require(
        !tag.is(Tags.X_RESOLUTION) && !tag.is(Tags.Y_RESOLUTION) && !tag.is(Tags.RESOLUTION_UNIT),
        tag.name() + " is set by giving the dpi");
    require(
        !tag.is(Tags.NEW_SUBFILE_TYPE)
            && (tag.pointerTag() != TagSets.PAGE || !Dependency.STORAGE.binds(tag.tag())),
        tag.name() + " says how the pixels are stored, and cannot be changed");
    return tag;
  }

  /**
   * Keeps no metadata but resolution, orientation and the no-data value. The colours of a page with
   * a profile are first converted to sRGB, except in a TIFF, whose samples stay as they are.
   */
  public ConvertOptions stripMetadata(boolean strip) {
    stripsMetadata = strip;
    return self();
  }

  /** Whether a resize has a box that is bounded both ways. */
  final boolean hasWholeBox() {
    return box != null && box.width != ANY_LENGTH && box.height != ANY_LENGTH;
  }

  /** Sets the {@code step} of {@code stage}; null leaves the stage out. */
  private ConvertOptions take(Stage stage, @Nullable Step step) {
    steps.compute(stage, (same, old) -> step);
    return self();
  }

  final ConvertOptions self() {
    return (ConvertOptions) this;
  }

  static void require(boolean condition, String rule) {
    if (!condition) {
      throw new IllegalArgumentException(rule);
    }
  }
}

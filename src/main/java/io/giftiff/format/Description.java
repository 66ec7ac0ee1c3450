package io.giftiff.format;

import io.giftiff.metadata.Orientation;
import io.giftiff.metadata.Resolution;
import io.giftiff.picture.Meaning;
import java.awt.Dimension;
import java.awt.Point;
import java.awt.geom.Rectangle2D;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * What a file holds, as its source sees it.
 *
 * @param animation null unless the file is a GIF or an animated PNG
 * @param container null unless the file is a TIFF
 * @param images the real pages or the frames. They may be read from the input as they are asked
 *     for, so that must still be open
 */
public record Description(
    @Nullable Animation animation, @Nullable Container container, List<Image> images) {
  /**
   * What holds for all the frames.
   *
   * @param version of a GIF
   * @param repeats after the first play, with 0 for forever
   */
  public record Animation(
      @Nullable String version, Dimension canvas, OptionalInt repeats, List<String> comments) {}

  /** Whether a TIFF is BigTIFF, and its byte order. */
  public record Container(boolean big, ByteOrder order) {}

  /**
   * One page or frame.
   *
   * @param bits each sample's depth; empty if that cannot be told
   */
  public record Image(
      Dimension size,
      String compression,
      List<Integer> bits,
      Resolution resolution,
      Orientation orientation,
      @Nullable Frame frame,
      @Nullable Directory directory) {}

  /**
   * An image's part in an animation.
   *
   * @param colors the size of its palette, or 0
   */
  public record Frame(
      Point corner,
      Duration delay,
      String disposal,
      int colors,
      boolean transparent,
      boolean interlaced) {}

  /**
   * A TIFF's directory (IFD).
   *
   * @param index its place in the file's chain, from 0; -1 for a SubIFD or a later plane of a stack
   * @param storage null if the tags are invalid, and then {@code error} says why
   * @param role "page", "mask", "overview", "preview" or "other"
   * @param part its name in messages, such as "overview 1"; empty for a page
   * @param planes how many pages it stands for, which is more than 1 in some stacks
   * @param place null unless it is georeferenced
   * @param subfiles a page's masks, overviews and other images
   */
  public record Directory(
      int index,
      @Nullable Storage storage,
      @Nullable String error,
      String role,
      String part,
      boolean mask,
      List<Dimension> overviews,
      int planes,
      @Nullable Place place,
      List<Image> subfiles,
      List<Tag> tags) {}

  /**
   * Where a page lies on the map.
   *
   * @param extent the bounds of its outer corners, in map units; null if no transform gives them
   */
  public record Place(@Nullable Rectangle2D extent, OptionalInt epsgCode) {}

  /** How a TIFF's page is stored, in strips or tiles of the size {@code chunk}. */
  public record Storage(
      String photometric, String sampleFormat, boolean alpha, boolean tiled, Dimension chunk) {}

  /**
   * A field of a TIFF.
   *
   * @param values the first 16 values, as strings, longs or doubles
   * @param directories the IFDs that it points to, in place of values
   */
  public record Tag(
      int number,
      String name,
      String type,
      int count,
      List<Object> values,
      List<List<Tag>> directories) {}

  /** A file of one picture. */
  public static Description ofStill(
      Dimension size, String compression, int[] bits, Meaning meaning) {
    List<Integer> depths = Arrays.stream(bits).boxed().toList();
    Image still =
        new Image(
            size, compression, depths, meaning.resolution(), meaning.orientation(), null, null);
    return new Description(null, null, List.of(still));
  }
}

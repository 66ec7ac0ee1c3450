package io.giftiff.convert;

import io.giftiff.format.Description;
import io.giftiff.format.FileFormat;
import io.giftiff.format.Reading;
import io.giftiff.format.Reporter;
import io.giftiff.format.Source;
import io.giftiff.io.RandomInput;
import io.giftiff.picture.Playback;
import io.giftiff.picture.SquarePixels;
import io.giftiff.plugin.Limits;
import io.giftiff.plugin.RefusedException;
import io.giftiff.plugin.support.Interruption;
import java.awt.Dimension;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import javax.imageio.IIOException;

/**
 * What an image file is, found without decoding any pixels: its format, its pages and their sizes.
 */
public final class ImageInfo {
  private final Format format;
  private final List<Dimension> sizes = new ArrayList<>();
  private final Duration duration;
  private final boolean missingPages;

  private ImageInfo(Format format, Description description, boolean missingPages)
      throws IOException {
    this.format = format;
    this.missingPages = missingPages;
    Description.Animation animation = description.animation();
    Duration played = Duration.ZERO;
    for (Description.Image image : description.images()) {
      Dimension stored = animation != null ? animation.canvas() : image.size();
      if (stored.width < 1 || stored.height < 1) {
        throw new IIOException("page " + (sizes.size() + 1) + " has no valid size");
      }
      sizes.add(image.orientation().shown(SquarePixels.sizeOf(stored, image.resolution())));
      Description.Frame frame = image.frame();
      if (frame != null) {
        played = played.plus(new Playback(frame.delay(), OptionalInt.empty()).shown());
      }
    }
    this.duration = sizes.size() > 1 ? played : Duration.ZERO;
  }

  /** Identifies {@code input} under the default limits; see {@link #of(Input, Limits)}. */
  public static ImageInfo of(Input input) throws IOException {
    return of(input, Limits.defaults());
  }

  /**
   * Identifies {@code input}. Its pixel data may still prove damaged when it is decoded.
   *
   * @throws InputException if it is no GIF, TIFF, PNG, JPEG or BMP, has broken headers, or passes
   *     one of the {@code limits}
   * @throws java.io.InterruptedIOException if the thread is interrupted
   * @throws IllegalArgumentException if {@code input} is a Java image, which has no file format
   */
  public static ImageInfo of(Input input, Limits limits) throws IOException {
    if (input.isImage()) {
      throw new IllegalArgumentException("an image in memory has no file format");
    }
    return Interruption.ofCurrentThread().run(() -> identify(input, limits));
  }

  private static ImageInfo identify(Input input, Limits limits) throws IOException {
    Reading reading = Reading.toDescribe(limits, Reporter.silent());
    try (RandomInput bytes = input.open(limits);
        Source source = input.source(bytes, reading)) {
      Format format = Format.of(FileFormat.ofContent(bytes.start()));
      Description description = source.describe();
      reading.param().setSalvage(false);
      return new ImageInfo(format, description, endsEarly(source));
    } catch (UncheckedIOException e) {
      throw input.blame(Objects.requireNonNull(e.getCause()));
    } catch (IOException e) {
      throw input.blame(e);
    }
  }

  private static boolean endsEarly(Source source) throws IOException {
    try {
      source.checkEnd();
      return false;
    } catch (RefusedException missing) {
      return true;
    }
  }

  /** The file's format. */
  public Format format() {
    return format;
  }

  /** The number of real pages or frames. Masks and overviews are not pages. */
  public int pageCount() {
    return sizes.size();
  }

  /**
   * The size of the page at {@code index}, from 0, as it is shown: upright, with square pixels, and
   * for a frame the whole canvas. {@link Converter#render} gives this size under the default
   * options.
   *
   * @throws IndexOutOfBoundsException if there is no such page
   */
  public Dimension size(int index) {
    return new Dimension(sizes.get(index));
  }

  /** How long a browser takes to play the animation once; zero for a still image or a document. */
  public Duration duration() {
    return duration;
  }

  /**
   * Whether the file should have more pages than {@link #pageCount}: it is cut off, or further
   * files are joined to it. Converting all of such a file needs {@link ConvertOptions#salvage}.
   */
  public boolean hasMissingPages() {
    return missingPages;
  }

  @Override
  public String toString() {
    Dimension first = sizes.get(0);
    String pages = pageCount() + (pageCount() == 1 ? " page" : " pages");
    return format + ", " + first.width + "x" + first.height + ", " + pages;
  }
}

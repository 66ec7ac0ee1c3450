package io.giftiff.info;

import io.giftiff.format.Description;
import io.giftiff.metadata.Orientation;
import java.awt.Dimension;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.commons.io.function.IOConsumer;

/** A file's description as lines for a person. */
public record InfoText(FileInfo info, IOConsumer<String> lines) {
  /** A file of more frames or pages than this is summed up, unless every frame is asked for. */
  private static final int MOST_FRAMES_LISTED = 10;

  private static final int LONGEST_VALUE = 200;

  /**
   * Passes the description of the file {@code name} to {@code lines}.
   *
   * @param everyFrame whether a long animation or stack is listed, and not summed up
   */
  public void write(String name, boolean everyFrame) throws IOException {
    List<Description.Image> images = info.description().images();
    boolean animated = info.description().animation() != null;
    String unit = animated ? "frame" : "page";
    lines.accept(
        name + ": " + heading(images.size() + " " + unit + (images.size() == 1 ? "" : "s")));
    boolean isLong = !everyFrame && images.size() > MOST_FRAMES_LISTED;
    if (isLong && animated) {
      lines.accept("  frames 1 to " + images.size() + ": " + sumUp(images));
    } else if (isLong) {
      addRuns(images);
    } else {
      for (int i = 0; i < images.size(); i++) {
        addImage(unit + " " + (i + 1), images.get(i), "  ");
      }
    }
    for (String warning : info.warnings()) {
      lines.accept("  warning: " + warning);
    }
  }

  /**
   * Shows the first of each run of {@code pages} that are stored alike, and gives the rest of the
   * run one line.
   */
  private void addRuns(List<Description.Image> pages) throws IOException {
    for (int first = 0, end; first < pages.size(); first = end) {
      Description.Image page = pages.get(first);
      addImage("page " + (first + 1), page, "  ");
      String storage = describe(page);
      end = first + 1;
      while (end < pages.size() && describe(pages.get(end)).equals(storage)) {
        end++;
      }
      if (end > first + 1) {
        String run = end == first + 2 ? "page " + end : "pages " + (first + 2) + " to " + end;
        lines.accept(
            "  " + run + ": stored like page " + (first + 1) + "; --frames lists the tags");
      }
    }
  }

  private void addImage(String name, Description.Image image, String indent) throws IOException {
    Description.Directory directory = image.directory();
    String planes =
        directory != null && directory.planes() > 1 ? ", " + directory.planes() + " planes" : "";
    lines.accept(indent + name + ": " + describe(image) + planes);
    if (directory != null && directory.place() != null) {
      lines.accept(indent + "  map: " + describe(directory.place()));
    }
    addTags(directory == null ? List.of() : directory.tags(), indent + "  ");
    for (Description.Image subfile : FileInfo.subfiles(image)) {
      String part = Objects.requireNonNull(subfile.directory()).part();
      addImage(part.replace("the ", ""), subfile, indent + "  ");
    }
  }

  private String heading(String count) {
    Phrases phrases = new Phrases().add(info.format()).add(count).add(info.bytes() + " bytes");
    Description.Animation animation = info.description().animation();
    if (animation != null) {
      phrases
          .addIf(animation.version() != null, String.valueOf(animation.version()))
          .add(sides(animation.canvas()));
      animation
          .repeats()
          .ifPresent(
              repeats ->
                  phrases.add(repeats == 0 ? "loops forever" : "repeats " + repeats + " times"));
      phrases
          .add("duration " + info.durationMillis() + " ms")
          .addIf(!animation.comments().isEmpty(), "comments " + join(animation.comments(), "; "));
    }
    Description.Container container = info.description().container();
    if (container != null) {
      phrases.addIf(container.big(), "BigTIFF").add(words(container.order()));
    }
    return phrases.toString();
  }

  private static String sumUp(List<Description.Image> images) {
    List<Description.Frame> frames =
        images.stream().map(Description.Image::frame).filter(Objects::nonNull).toList();
    long transparent = frames.stream().filter(Description.Frame::transparent).count();
    long interlaced = frames.stream().filter(Description.Frame::interlaced).count();
    return new Phrases()
        .add("delay " + span(frames.stream().mapToLong(frame -> frame.delay().toMillis())) + " ms")
        .addIf(
            frames.get(0).colors() > 0,
            span(frames.stream().mapToLong(Description.Frame::colors)) + " colors")
        .add(
            "disposal "
                + join(
                    frames.stream().map(Description.Frame::disposal).distinct().toList(), " or "))
        .addIf(transparent > 0, transparent + " transparent")
        .addIf(interlaced > 0, interlaced + " interlaced")
        .toString();
  }

  private static String span(LongStream values) {
    LongSummaryStatistics all = values.summaryStatistics();
    return all.getMin() == all.getMax()
        ? Long.toString(all.getMin())
        : all.getMin() + " to " + all.getMax();
  }

  private static String describe(Description.Image image) {
    Description.Directory directory = image.directory();
    Description.Storage storage = directory == null ? null : directory.storage();
    Phrases phrases = new Phrases().add(sides(image.size())).add(image.compression());
    if (storage != null) {
      phrases.add(storage.photometric());
    }
    phrases.addIf(
        !image.bits().isEmpty(),
        join(image.bits(), "+") + (image.bits().equals(List.of(1)) ? " bit" : " bits"));
    if (storage != null) {
      phrases
          .add(storage.sampleFormat())
          .addIf(storage.alpha(), "alpha")
          .add((storage.tiled() ? "tiles of " : "strips of ") + sides(storage.chunk()));
    }
    phrases.addIf(!FileInfo.dpi(image).isEmpty(), join(FileInfo.dpi(image), "x") + " dpi");
    Orientation orientation = image.orientation();
    phrases.addIf(
        orientation != Orientation.UPRIGHT,
        "orientation " + orientation.code() + " (" + words(orientation).replace('-', ' ') + ")");
    Description.Frame frame = image.frame();
    if (frame != null) {
      phrases
          .add("left " + frame.corner().x)
          .add("top " + frame.corner().y)
          .addIf(frame.colors() > 0, frame.colors() + " colors")
          .add("delay " + frame.delay().toMillis() + " ms")
          .add("disposal " + frame.disposal())
          .addIf(frame.transparent(), "transparent")
          .addIf(frame.interlaced(), "interlaced");
    }
    if (directory != null) {
      phrases
          .addIf(directory.role().equals("preview"), "role preview")
          .addIf(directory.mask(), "has a mask")
          .addIf(
              !directory.overviews().isEmpty(),
              "overviews "
                  + join(directory.overviews().stream().map(InfoText::sides).toList(), " "))
          .addIf(directory.error() != null, "error " + directory.error());
    }
    return phrases.toString();
  }

  private static String describe(Description.Place place) {
    Phrases phrases = new Phrases();
    place.epsgCode().ifPresent(code -> phrases.add("EPSG:" + code));
    if (place.extent() != null) {
      List<String> corners =
          FileInfo.corners(place.extent()).stream()
              .map(
                  value ->
                      value instanceof Double real
                          ? BigDecimal.valueOf(real).toPlainString()
                          : value.toString())
              .toList();
      phrases
          .add("x " + corners.get(0) + " to " + corners.get(2))
          .add("y " + corners.get(1) + " to " + corners.get(3));
    }
    return phrases.toString();
  }

  private void addTags(List<Description.Tag> tags, String indent) throws IOException {
    for (Description.Tag tag : tags) {
      for (List<Description.Tag> directory : tag.directories()) {
        lines.accept(indent + tag.name() + ":");
        addTags(directory, indent + "  ");
      }
      if (tag.directories().isEmpty()) {
        boolean partial = tag.values().size() < tag.count() && !tag.type().equals("ASCII");
        String rest = partial ? " ... (" + tag.count() + " values)" : "";
        lines.accept(indent + tag.name() + ": " + join(tag.values(), " ") + rest);
      }
    }
  }

  /** The name of {@code constant} in lower case with hyphens, as in "little-endian". */
  static String words(Object constant) {
    return constant.toString().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static String sides(Dimension size) {
    return size.width + "x" + size.height;
  }

  private static String join(List<?> values, String separator) {
    String text =
        values.stream()
            .map(value -> FileInfo.number(value).toString())
            .collect(Collectors.joining(separator));
    return text.length() > LONGEST_VALUE ? text.substring(0, LONGEST_VALUE) + "..." : text;
  }

  /** Builds a comma-separated list of phrases. */
  private static final class Phrases {
    private final StringJoiner text = new StringJoiner(", ");

    Phrases add(Object phrase) {
      text.add(phrase.toString());
      return this;
    }

    Phrases addIf(boolean holds, String phrase) {
      return holds ? add(phrase) : this;
    }

    @Override
    public String toString() {
      return text.toString();
    }
  }
}

package io.giftiff.convert;

import io.giftiff.convert.ConvertOptions.Filter;
import io.giftiff.convert.ConvertOptions.Fit;
import io.giftiff.format.FileFormat;
import io.giftiff.format.Losses;
import io.giftiff.format.animation.Timing;
import io.giftiff.picture.BlackAndWhite;
import io.giftiff.picture.EditTags;
import io.giftiff.picture.FitProfile;
import io.giftiff.picture.Pad;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Resize;
import io.giftiff.picture.Sampling;
import io.giftiff.picture.SetResolution;
import io.giftiff.picture.SquarePixels;
import io.giftiff.picture.Step;
import io.giftiff.picture.Stretch;
import io.giftiff.picture.StripMetadata;
import io.giftiff.picture.ToEightBits;
import io.giftiff.picture.ToSrgb;
import io.giftiff.picture.Upright;
import io.giftiff.picture.Use;
import java.awt.Dimension;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The steps that a conversion's options ask for, with those that follow from them, for an output in
 * {@code format}.
 */
record Steps(ConvertOptions options, FileFormat format) {
  /** The steps on the pixels, in the order in which they are taken. */
  enum Stage {
    CROP,
    ROTATE,
    FLIP,
    BANDS,
    STRETCH,
    RESIZE,
    UPRIGHT,
    PAD,
    BACKGROUND,
    SRGB,
    GRAY,
    DEPTH,
    THRESHOLD
  }

  /** All the steps but those that the sink adds for its format. */
  List<Step> all() {
    List<Step> steps = tagEdits();
    steps.add(new FitProfile());
    steps.addAll(onPixels());
    if (!format.holdsResolution() && options.box == null) {
      steps.add(new SquarePixels(sampling()));
    }
    if (options.stripsMetadata) {
      if (!format.holdsData()) {
        steps.add(ToSrgb.ifProfiled());
      }
      steps.add(new StripMetadata());
    }
    if (options.dpi != null) {
      steps.add(new SetResolution(options.dpi));
      steps.add(Losses.ofResolution(format));
    }
    if (!options.tags.isEmpty()) {
      steps.add(new EditTags(options.tags)::after);
    }
    return steps;
  }

  /**
   * The steps that a video's frame takes before all others. Players make its pixels square, where
   * viewers of images would not. A resize for display does that too, and saves resampling twice.
   */
  List<Step> forVideo() {
    boolean resizes = options.box != null && use() == Use.DISPLAY && !has(Stage.CROP);
    return resizes ? List.of() : List.of(new SquarePixels(Sampling.LANCZOS));
  }

  /** The steps that decide which samples a picture's range is measured on. */
  List<Step> beforeMeasuring() {
    List<Step> steps = tagEdits();
    Stream.of(Stage.CROP, Stage.BANDS)
        .map(options.steps::get)
        .filter(Objects::nonNull)
        .forEach(steps::add);
    return steps;
  }

  Timing timing() {
    return options.timing(format);
  }

  /** Whether a resize blends pixels, so that colours do not stay exact anyway. */
  boolean blends() {
    return options.box != null && sampling() != Sampling.NEAREST;
  }

  Use use() {
    return format.holdsData() ? Use.DATA : Use.DISPLAY;
  }

  boolean editMetadata() {
    return options.stripsMetadata || options.dpi != null || !options.tags.isEmpty();
  }

  /** Whether neither the pixels nor the tags are to change. */
  boolean areNone() {
    return onPixels().isEmpty() && options.tags.isEmpty();
  }

  /** Whether a resize that only shrinks has left {@code result} smaller than was asked. */
  boolean fallShortIn(Picture result) {
    Dimension shown = result.shownSize();
    return options.box != null
        && options.scale == 0
        && options.fit == Fit.SHRINK
        && shown.width < options.box.width
        && shown.height < options.box.height;
  }

  private List<Step> tagEdits() {
    List<Step> steps = new ArrayList<>();
    if (!options.tags.isEmpty()) {
      steps.add(new EditTags(options.tags)::before);
    }
    return steps;
  }

  private List<Step> onPixels() {
    Map<Stage, Step> steps = new EnumMap<>(options.steps);
    if (options.stretches) {
      steps.put(Stage.STRETCH, new Stretch(options.clip, use()));
    }
    if (options.box != null) {
      steps.put(Stage.RESIZE, resize(options.box));
      if (options.fit == Fit.PAD && options.hasWholeBox()) {
        steps.put(Stage.PAD, pad(options.box));
      }
    }
    boolean covers = options.fit == Fit.COVER && options.hasWholeBox();
    if (covers
        || Stream.of(Stage.CROP, Stage.ROTATE, Stage.FLIP, Stage.PAD)
            .anyMatch(steps::containsKey)) {
      steps.put(Stage.UPRIGHT, new Upright());
    }
    return new ArrayList<>(steps.values());
  }

  private Step resize(Dimension box) {
    List<Step> parts = new ArrayList<>();
    if (format == FileFormat.TIFF
        && options.tiff.isFax()
        && options.preferred.isEmpty()
        && !has(Stage.THRESHOLD)) {
      parts.add(new BlackAndWhite()); // or the resize would make grays of it
    } else if (has(Stage.GRAY) || has(Stage.DEPTH) || has(Stage.THRESHOLD)) {
      parts.add(ToEightBits::widen); // so that the resize can make grays
    }
    Resize.Fit fit =
        switch (options.hasWholeBox() ? options.fit : Fit.CONTAIN) {
          case SHRINK, CONTAIN, PAD -> Resize.Fit.WITHIN;
          case COVER -> Resize.Fit.COVER;
          case EXACT -> Resize.Fit.EXACT;
        };
    double most =
        options.scale > 0
            ? options.scale
            : options.fit == Fit.SHRINK ? 1 : Double.POSITIVE_INFINITY;
    parts.add(new Resize(box, fit, most, sampling(), use()));
    return (picture, context) -> context.apply(picture, parts);
  }

  /**
   * The margin is transparent where that can show, except around a TIFF's black and white, which
   * has no need of a mask.
   */
  private Step pad(Dimension box) {
    return (picture, context) -> {
      boolean white =
          !format.showsTransparency() || format.holdsData() && picture.format().isBilevel();
      return new Pad(box, white && !has(Stage.BACKGROUND)).apply(picture, context);
    };
  }

  /** Data must not overshoot, and a GIF would spend its colours and its bytes on the ringing. */
  private Sampling sampling() {
    Filter usual =
        format == FileFormat.TIFF || format == FileFormat.GIF ? Filter.AREA : Filter.LANCZOS;
    return Sampling.valueOf(Objects.requireNonNullElse(options.filter, usual).name());
  }

  private boolean has(Stage stage) {
    return options.steps.containsKey(stage);
  }
}

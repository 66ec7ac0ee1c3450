package io.giftiff.convert;

import io.giftiff.format.FileFormat;
import io.giftiff.format.Losses;
import io.giftiff.picture.BlackAndWhite;
import io.giftiff.picture.FitProfile;
import io.giftiff.picture.Resize;
import io.giftiff.picture.Sampling;
import io.giftiff.picture.SetResolution;
import io.giftiff.picture.SquarePixels;
import io.giftiff.picture.Step;
import io.giftiff.picture.StripMetadata;
import io.giftiff.picture.ToSrgb;
import io.giftiff.picture.Upright;
import java.awt.Dimension;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The steps that a conversion's options ask for, with those that follow from them. */
final class Steps {
  /** The steps on the pixels, in the order in which they are taken. */
  enum Stage {
    CROP,
    ROTATE,
    STRETCH,
    RESIZE,
    UPRIGHT,
    BACKGROUND,
    THRESHOLD
  }

  private Steps() {}

  /**
   * The steps on the pixels, for an output in {@code format}. Its sink adds those that the format
   * needs.
   */
  static List<Step> onPixels(ConvertOptions options, FileFormat format) {
    Map<Stage, Step> steps = new EnumMap<>(options.steps);
    if (options.box != null) {
      steps.put(Stage.RESIZE, resize(options.box, options, format));
    }
    if (steps.containsKey(Stage.CROP) || steps.containsKey(Stage.ROTATE)) {
      steps.put(Stage.UPRIGHT, new Upright());
    }
    return new ArrayList<>(steps.values());
  }

  private static Step resize(Dimension box, ConvertOptions options, FileFormat format) {
    List<Step> parts = new ArrayList<>();
    boolean fax = options.tiff.isFax();
    if (format == FileFormat.TIFF && fax && !options.steps.containsKey(Stage.THRESHOLD)) {
      parts.add(new BlackAndWhite()); // or the resize would make grays of it
    }
    if (!format.holdsResolution()) {
      parts.add(new SquarePixels(sampling(options))); // before the picture is fitted to its box
    }
    parts.add(new Resize(box, options.mostScale, sampling(options)));
    return (picture, context) -> context.apply(picture, parts);
  }

  static Sampling sampling(ConvertOptions options) {
    return options.filter == ConvertOptions.Filter.NEAREST ? Sampling.NEAREST : Sampling.AREA;
  }

  /** All the steps but the sink's. */
  static List<Step> all(ConvertOptions options, FileFormat format) {
    List<Step> steps = onPixels(options, format);
    steps.add(0, new FitProfile());
    if (!format.holdsResolution() && options.box == null) {
      steps.add(new SquarePixels(sampling(options)));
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
    return steps;
  }
}

package io.giftiff.convert;

import io.giftiff.format.FileFormat;
import io.giftiff.format.Reading;
import io.giftiff.format.Reporter;
import io.giftiff.format.Selection;
import io.giftiff.format.Source;
import io.giftiff.format.animation.Timeline;
import io.giftiff.format.animation.Timeline.Shown;
import io.giftiff.format.animation.Timing;
import io.giftiff.format.any.Sidecars;
import io.giftiff.io.RandomInput;
import io.giftiff.picture.Picture;
import io.giftiff.picture.Playback;
import io.giftiff.picture.Step;
import io.giftiff.picture.Use;
import io.giftiff.plugin.LimitException;
import io.giftiff.plugin.RefusedException.Remedy;
import io.giftiff.plugin.support.Interruption;
import io.giftiff.plugin.support.Pipeline;
import io.giftiff.plugin.support.Remedies;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.imageio.IIOException;
import org.jspecify.annotations.Nullable;

/** One conversion: takes each picture from its source, through the steps, to the destination. */
final class Conversion {
  private final Inputs inputs;
  private final Destination destination;
  private final FileFormat format;
  private final ConvertOptions options;
  private final ConvertListener listener;
  private final Steps plan;
  private final List<Step> steps;
  private final RepeatedWarnings warnings;
  private final Timing timing;
  private final Timeline timeline;
  private final Interruption interruption = Interruption.ofOperation();
  private @Nullable PageSelection pages;
  private @Nullable Stacks stacks;
  private double progress;

  /** The failure of the first input or picture that salvage skipped. */
  private @Nullable InputException skipped;

  private boolean hasPictures;

  /** Whether the pictures so far have become frames of an animation. */
  private boolean animates;

  /**
   * Whether a resize has left every picture so far smaller than was asked; null before the first.
   */
  private @Nullable Boolean fallsShort;

  Conversion(Inputs inputs, Destination destination, Steps plan, ConvertListener listener) {
    this.inputs = inputs;
    this.destination = destination;
    this.format = plan.format();
    this.options = plan.options();
    this.listener = listener;
    this.plan = plan;
    this.steps = plan.all();
    this.timing = plan.timing();
    this.timeline = new Timeline(timing);
    this.warnings = new RepeatedWarnings(inputs, listener);
  }

  void run() throws IOException {
    try (warnings) {
      convertAll();
    }
    if (inputs.size() == 1 && Boolean.TRUE.equals(fallsShort)) {
      listener.notEnlarged(inputs.get(0).name());
    }
  }

  private void convertAll() throws IOException {
    pages = options.pages;
    if (pages != null && pages.goesPastFirst() && destination.joins() && isFolderOfStills()) {
      chooseFiles(pages);
      pages = null;
    }
    for (int index = 0; index < inputs.size() && !destination.isFull(); index++) {
      int input = index;
      try {
        inputs.open(input, file -> convertInput(file, input), video -> convertVideo(video, input));
        inputs.done(input);
        warnings.done(input);
      } catch (IOException e) {
        throw destination.threw(e) ? e : inputs.get(input).blame(e);
      }
    }
    if (!hasPictures && skipped != null) {
      throw skipped;
    }
    try {
      timeline.requireAnyKept();
    } catch (IIOException e) {
      throw inputs.get(inputs.size() - 1).blame(e);
    }
    interruption.check();
    destination.finish(share -> reach(readingShare() + (1 - readingShare()) * share));
    reach(1);
  }

  /** Whether the input is one folder of single pictures, in which page numbers count the files. */
  private boolean isFolderOfStills() throws IOException {
    AtomicBoolean stills = new AtomicBoolean(inputs.isOneFolder());
    Reading quiet = new Reading(options.readParam(), Use.DATA, Reporter.silent());
    for (int index = 0; index < inputs.size() && stills.get(); index++) {
      Input input = inputs.get(index);
      try {
        inputs.open(
            index,
            file -> {
              try (Source source = input.source(file, quiet)) {
                stills.set(source.count() == 1);
              }
            });
      } catch (IOException unreadable) {
        interruption.check(); // otherwise it fails the conversion only if it is chosen
      }
    }
    return stills.get();
  }

  private void chooseFiles(PageSelection files) throws IOException {
    try {
      inputs.choose(files.indexes(inputs.size()));
    } catch (IOException e) {
      throw new InputException(String.valueOf(Path.of(inputs.get(0).name()).getParent()), e);
    }
  }

  private void convertInput(RandomInput file, int input) throws IOException {
    Reading reading = reading(input);
    try (Source source =
        unlessSkipped(
            () -> inputs.get(input).source(file, reading), input, inputs.size() > 1, reading)) {
      if (source == null) {
        return;
      }
      // The end is checked first, so that a file that is cut off says so, and not that it lacks a
      // page. Only a trim must choose first, to learn whether it reaches the end.
      boolean wantsEnd = pages == null || pages.goesPast(source.count());
      if (wantsEnd && timeline.ahead().to() == null) {
        source.checkEnd();
      }
      List<Shown> shown = timeline.choose(source, chosenPages().indexes(source.count()));
      if (wantsEnd && timeline.ahead().to() != null && !timeline.isOver()) {
        source.checkEnd();
      }
      List<Integer> chosen = shown.stream().map(Shown::index).toList();
      Selection selection =
          asOutput(Selection.of(chosen, source.count(), inputs.size() > 1), source.isAnimation());
      source.checkPixels(chosen, file.size(), options.limits);
      Path path = inputs.get(input).path();
      try (Sidecars sidecars = path == null ? null : new Sidecars(path, reading)) {
        convertPages(source, sidecars, selection, shown, input, reading);
      }
    }
  }

  private PageSelection chosenPages() {
    return Objects.requireNonNullElse(pages, PageSelection.ALL);
  }

  /** The {@code selection} from an input that is {@code timed} or not, as the output takes it. */
  private Selection asOutput(Selection selection, boolean timed) {
    // Pages that were never meant to play do not become an animated PNG unasked.
    animates |=
        selection.isSeveral()
            && format.holdsAnimation()
            && destination.keepsAnimations()
            && (format == FileFormat.GIF || timed || timing.impliesAnimation());
    return animates ? selection.asAnimation() : selection;
  }

  private void convertPages(
      Source source,
      @Nullable Sidecars sidecars,
      Selection selection,
      List<Shown> shown,
      int input,
      Reading reading)
      throws IOException {
    // The frames of an animation are one stack, whichever inputs they come from.
    boolean acrossInputs = selection.animated() && inputs.size() > 1;
    if (stacks == null || !acrossInputs) {
      stacks = new Stacks(inputs, input, acrossInputs ? inputs.size() : input + 1, reading, plan);
    }
    int count = shown.size();
    for (int position = 0; position < count && !destination.isFull(); position++) {
      double done = position;
      int index = shown.get(position).index();
      Picture picture =
          unlessSkipped(() -> source.read(index), input, selection.isSeveral(), reading);
      hasPictures |= picture != null;
      if (picture == null || !destination.wants(selection, position)) {
        continue;
      }
      picture = sidecars != null && index == 0 ? sidecars.applyTo(picture) : picture;
      picture = acrossInputs || source.count() > 1 ? stacks.withRange(picture, input) : picture;
      picture = picture.watched(share -> advance(input, (done + share) / count));
      picture = changed(picture, selection, shown.get(position).time(), reading);
      if (!(format.holdsData() && picture.asStored()) && source.hasAttachedPictures()) {
        reading.missing("its other images, such as those in SubIFDs, are left out", Remedy.SALVAGE);
      }
      destination.add(picture, input, selection, position, reading.context());
      advance(input, (done + 1) / count);
    }
  }

  private void convertVideo(Video video, int input) throws IOException {
    if (timeline.isOver()) {
      return;
    }
    Reading reading = reading(input);
    if (options.stretches) {
      reading.warn("each frame of a video is stretched by its own range");
    }
    AtomicBoolean followsOthers = new AtomicBoolean(inputs.size() > 1);
    video.play(
        chosenPages(),
        timeline,
        timing.fps() / timing.speed(),
        /* last= */ input == inputs.size() - 1,
        reading,
        (frame, time, indexes, share) -> {
          Selection selection =
              asOutput(
                  Selection.of(indexes, /* available= */ 0, followsOthers.getAndSet(true)),
                  /* timed= */ true);
          hasPictures = true;
          if (destination.wants(selection, 0)) {
            Picture square =
                reading.context().apply(frame.on(options.parallelism), plan.forVideo());
            destination.add(
                changed(square, selection, time, reading), input, selection, 0, reading.context());
          }
          advance(input, share);
          return !destination.isFull();
        });
  }

  /** The {@code picture} after the steps, and with its {@code time} if it is to be a frame. */
  private Picture changed(Picture picture, Selection selection, Duration time, Reading reading)
      throws IOException {
    Picture result = reading.context().apply(picture.on(options.parallelism), steps);
    fallsShort = !Boolean.FALSE.equals(fallsShort) && plan.fallShortIn(result);
    if (!selection.animated()) {
      return result;
    }
    Playback own = picture.meaning().playback();
    return result.with(
        result
            .meaning()
            .withPlayback(new Playback(time, own == null ? OptionalInt.of(0) : own.repeats())));
  }

  /**
   * Runs {@code opening}, which opens an input or one of its pictures. Returns null if that is
   * unreadable and salvage skips it.
   *
   * @param hasOthers whether the output would still have a picture if this one were skipped
   */
  private <T> @Nullable T unlessSkipped(
      Pipeline.Task<T> opening, int input, boolean hasOthers, Reading reading) throws IOException {
    try {
      return opening.run();
    } catch (LimitException e) {
      throw e;
    } catch (IIOException e) {
      interruption.check();
      if (!hasOthers) {
        throw e;
      }
      if (!options.salvages) {
        throw Remedies.offerSalvage(e);
      }
      reading.warn(e.getMessage() + "; it is left out");
      skipped = skipped != null ? skipped : new InputException(inputs.get(input).name(), e);
      return null;
    }
  }

  private Reading reading(int input) {
    // After an interrupt, a decoder may blame the input for the read that was cut short.
    Reporter reporter =
        new Reporter(
            message -> {
              if (!interruption.isPending()) {
                warnings.warn(input, message);
              }
            });
    boolean firstFrameOnly =
        pages == null
            && timing.trim().isAll()
            && destination.joins()
            && !format.holdsManyPages()
            && !format.holdsAnimation();
    return new Reading(options.readParam(), plan.use(), reporter, options.overview, firstFrameOnly);
  }

  private void advance(int input, double share) {
    reach(readingShare() * (input + share) / inputs.size());
  }

  /** The share of the work that is done once the destination has the last picture. */
  private double readingShare() {
    return 1 - destination.shareOfFinish();
  }

  /** Some steps read a picture more than once, and progress never goes back. */
  private void reach(double reached) {
    if (reached > progress) {
      progress = reached;
      listener.progress(reached);
    }
  }
}
